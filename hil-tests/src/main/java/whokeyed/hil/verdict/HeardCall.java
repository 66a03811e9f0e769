package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import whokeyed.hil.scenario.HeardBearing;
import whokeyed.hil.scenario.SeaChart;
import whokeyed.hil.scenario.SimulatedFinder;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/**
 * One finder's bearings during one transmission, turned to the sea's north by the true heading.
 *
 * @param world with what carries the finder as own ship
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record HeardCall(SimulatedFinder finder, World world, double[] timesS, double[] bearingsDeg) {
    /** For each transmission, one for each finder that took any of these bearings during it. */
    static Map<Transmission, List<HeardCall>> group(List<HeardBearing> bearings, World world) {
        Map<Transmission, List<HeardCall>> calls = new HashMap<>();
        bearings.stream()
                .collect(Collectors.groupingBy(HeardBearing::keyed))
                .forEach((keyed, all) -> calls.put(
                        keyed,
                        all.stream()
                                .collect(Collectors.groupingBy(
                                        bearing -> bearing.finder().name(), TreeMap::new, Collectors.toList()))
                                .values()
                                .stream()
                                .map(own -> of(own, world))
                                .toList()));
        return calls;
    }

    private static HeardCall of(List<HeardBearing> own, World world) {
        SimulatedFinder finder = own.get(0).finder();
        World carried = finder.carriedIn(world);
        return new HeardCall(
                finder,
                carried,
                own.stream().mapToDouble(HeardBearing::timeS).toArray(),
                own.stream()
                        .mapToDouble(bearing -> bearing.reading().bearingDeg()
                                + (bearing.reading().relative()
                                        ? carried.ownShip().courseDegAt(bearing.timeS())
                                        : 0))
                        .toArray());
    }

    int size() {
        return timesS.length;
    }

    double middleS() {
        return timesS[size() / 2];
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

    /** Where the finder's antenna is at mid-call. */
    Position antenna() {
        Antenna antenna = finder.sensor().antenna();
        double headingDeg = world.ownShip().courseDegAt(middleS());
        Position ahead = SeaChart.polar(world.ownShip().positionAt(middleS()), headingDeg, antenna.forwardM());
        return SeaChart.polar(ahead, headingDeg + 90, antenna.starboardM());
    }

    /** The true bearing, at the time of each one taken, of a point that moves so. */
    double[] pathDeg(DoubleFunction<Position> point) {
        return Arrays.stream(timesS)
                .map(timeS -> finder.sensor().antenna().bearingDeg(world, point.apply(timeS), timeS))
                .toArray();
    }

    /** The bearings less what the finder would read for a caller on this path, turned by {@code turnDeg}. */
    double[] residualsDeg(double[] pathDeg, double turnDeg) {
        double[] residualsDeg = new double[size()];
        Arrays.setAll(residualsDeg, i -> bearingsDeg[i] - readDeg(pathDeg[i] + turnDeg, timesS[i]));
        return residualsDeg;
    }

    /** About the true bearing that the finder would read as it did. */
    double correctedMeanDeg() {
        double meanDeg = circularMeanDeg();
        return meanDeg - (readDeg(meanDeg, middleS()) - meanDeg);
    }

    double readDeg(double trueDeg, double timeS) {
        return trueDeg + finder.sensor().bias().degAt(trueDeg - world.ownShip().courseDegAt(timeS), timeS);
    }
}
