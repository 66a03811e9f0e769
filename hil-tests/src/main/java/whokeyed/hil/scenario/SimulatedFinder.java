package whokeyed.hil.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/**
 * One direction finder of a scenario.
 *
 * @param name empty for that of {@code [df]}, in a scenario with no {@code [finder.NAME]}
 * @param line the name of the line that it talks on
 * @param mast null if it is on own ship. Otherwise a ship at rest whose bow points to true north at its own place, so
 *     that what {@code sensor} measures from the bow is a true bearing.
 * @param learned whether the processor is told nothing of its errors
 */
public record SimulatedFinder(
        String name,
        String line,
        int baud,
        DirectionFinder sensor,
        @Nullable ShipMotion mast,
        Impairments impairments,
        boolean learned) {
    /** The line of {@code [df]}, which tagged finders share. */
    static final String COMMON_LINE = "df";

    /** Whether the line of this name carries bearings. */
    public static boolean isLine(String line) {
        return line.startsWith(COMMON_LINE);
    }

    /** The world, with what carries this finder in the place of own ship. */
    public World carriedIn(World world) {
        return mast == null ? world : new World(world.durationS(), mast, world.vessels(), world.transmissions());
    }

    boolean hasOwnLine() {
        return !line.equals(COMMON_LINE);
    }

    /** All that it says, in order. The truth behind each sentence goes to {@code truth}. */
    List<Message> observe(List<SimulatedChannel> channels, Random noise, Consumer<HeardBearing> truth) {
        List<HeardBearing> bearings = new ArrayList<>();
        for (int channel = 0; channel < channels.size(); channel++) {
            for (HeardBearing bearing : listen(channels.get(channel).world(), channel, noise)) {
                if (impairments.isTunedTo(channel, channels.size(), bearing.timeS())) {
                    bearings.add(bearing);
                }
            }
        }
        bearings.sort(Comparator.comparingDouble(HeardBearing::timeS));
        List<Message> messages = new ArrayList<>();
        double arrivalS = 0;
        for (HeardBearing bearing : bearings) {
            SimulatedChannel channel = channels.get(bearing.channel());
            // As over TCP, nothing overtakes.
            arrivalS = Math.max(arrivalS, bearing.timeS() + impairments.drawDelayS(noise));
            if (arrivalS < channel.world().durationS()) {
                Message message =
                        new Message(arrivalS, sentence(bearing.reading(), channel.frequencyHz()), bearing.reading());
                messages.add(name.isEmpty() || hasOwnLine() ? message : message.from(name));
                truth.accept(bearing);
            }
        }
        return messages;
    }

    private List<HeardBearing> listen(World world, int channel, Random noise) {
        List<HeardBearing> bearings = new ArrayList<>();
        IdentityHashMap<Transmission, Integer> counts = new IdentityHashMap<>();
        for (Message message : sensor.observe(carriedIn(impairments.heard(world, noise)), noise)) {
            Transmission keyed = world.transmissionAt(message.readyS()).orElseThrow();
            boolean repeat = (counts.merge(keyed, 1, Integer::sum) - 1)
                            % sensor.perBearing().hold()
                    > 0;
            bearings.add(new HeardBearing(
                    this, channel, keyed, message.readyS(), repeat, (SensorReading.Bearing) message.reading()));
        }
        return bearings;
    }

    private byte[] sentence(SensorReading.Bearing bearing, long frequencyHz) {
        return NmeaFraming.sentence("PWKYB," + BigDecimal.valueOf(Math.round(10 * bearing.bearingDeg()), 1)
                + (bearing.relative() && mast == null ? ",R," : ",T,") + (frequencyHz == 0 ? "" : "," + frequencyHz));
    }
}
