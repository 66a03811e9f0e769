package whokeyed.hil.verdict;

import java.util.List;
import java.util.stream.IntStream;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/** The finder's bearings during one transmission, turned to true north by the true heading. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record HeardCall(double[] timesS, double[] bearingsDeg) {
    /** Takes every {@code stride}th of those among all the finder's {@code bearings}, which are in order of time. */
    static HeardCall of(Transmission keyed, List<Message> bearings, int stride, World world) {
        List<Message> heard = IntStream.iterate(
                        firstFrom(keyed.startS(), bearings),
                        i -> i < bearings.size() && bearings.get(i).readyS() < keyed.endS(),
                        i -> i + stride)
                .mapToObj(bearings::get)
                .toList();
        return new HeardCall(
                heard.stream().mapToDouble(Message::readyS).toArray(),
                heard.stream().mapToDouble(message -> trueDeg(message, world)).toArray());
    }

    private static int firstFrom(double timeS, List<Message> messages) {
        int low = 0;
        int high = messages.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (messages.get(middle).readyS() < timeS) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double trueDeg(Message message, World world) {
        SensorReading.Bearing bearing = (SensorReading.Bearing) message.reading();
        return bearing.bearingDeg() + (bearing.relative() ? world.ownShip().courseDegAt(message.readyS()) : 0);
    }

    int size() {
        return timesS.length;
    }

    double circularMeanDeg() {
        double east = 0;
        double north = 0;
        for (double bearingDeg : bearingsDeg) {
            east += Math.sin(Math.toRadians(bearingDeg));
            north += Math.cos(Math.toRadians(bearingDeg));
        }
        return Math.toDegrees(Math.atan2(east, north));
    }
}
