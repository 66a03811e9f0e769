package whokeyed.sim.sensor;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import whokeyed.sim.wire.Sentences;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/**
 * A DF that sends $PWKYB while someone transmits, and is silent between calls.
 *
 * @param sigmaDeg the error of one bearing
 * @param siteSigmaDeg the error that all bearings of a call share
 */
public record DirectionFinder(
        SensorClock clock, double rateHz, double sigmaDeg, double siteSigmaDeg, boolean relative, Antenna antenna)
        implements Sensor {
    @Override
    public List<Message> observe(World world, Random noise) {
        Map<Transmission, Double> siteErrorsDeg = new HashMap<>();
        List<Message> messages = new ArrayList<>();
        for (double timeS : clock.ticks(rateHz, world)) {
            world.transmissionAt(timeS).ifPresent(call -> {
                double errorDeg = siteErrorsDeg.computeIfAbsent(call, c -> siteSigmaDeg * noise.nextGaussian())
                        + sigmaDeg * noise.nextGaussian();
                double zeroDeg = relative ? world.ownShip().courseDegAt(timeS) : 0;
                messages.add(message(timeS, antenna.bearingDeg(world, call.caller(), timeS) - zeroDeg + errorDeg));
            });
        }
        return messages;
    }

    private Message message(double timeS, double bearingDeg) {
        BigDecimal bearing = Fields.angle(bearingDeg);
        return new Message(
                timeS,
                Sentences.sentence("PWKYB," + bearing + "," + Fields.reference(relative) + ","),
                new Reading.Bearing(bearing.doubleValue(), relative));
    }
}
