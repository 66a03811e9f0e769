package whokeyed.sim.sensor;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.Antenna;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/** A DF that sends $PWKYB while someone transmits, and is silent between calls. */
public record DirectionFinder(
        SensorClock clock,
        double rateHz,
        FinderBias bias,
        CallError perCall,
        BearingError perBearing,
        boolean relative,
        Antenna antenna)
        implements Sensor {
    @Override
    public List<Message> observe(World world, Random noise) {
        Map<Transmission, List<Double>> ticks = new LinkedHashMap<>();
        for (double timeS : clock.ticks(rateHz, world)) {
            world.transmissionAt(timeS)
                    .ifPresent(call ->
                            ticks.computeIfAbsent(call, c -> new ArrayList<>()).add(timeS));
        }
        Map<Vessel, GaussMarkov> sites = new HashMap<>();
        List<Message> messages = new ArrayList<>();
        ticks.forEach((call, timesS) -> {
            GaussMarkov site = sites.computeIfAbsent(call.caller(), v -> new GaussMarkov(perCall.correlationS()));
            double sharedDeg = perCall.sigmaDeg()
                            * site.next(call.startS(), noise)
                            * (happens(perCall.wideShare(), noise) ? CallError.WIDE : 1)
                    + (happens(perCall.reversedShare(), noise) ? 180 : 0);
            if (call.caller().isOverhead(world.ownShip().positionAt(call.startS()), call.startS())) {
                sharedDeg += 360 * noise.nextDouble();
            }
            GaussMarkov scatter = new GaussMarkov(perBearing.correlationS());
            double bearingDeg = 0;
            for (int i = 0; i < timesS.size(); i++) {
                double timeS = timesS.get(i);
                if (i % perBearing.hold() == 0) {
                    double errorDeg = sharedDeg + perBearing.sigmaDeg() * scatter.next(timeS, noise);
                    bearingDeg = measure(world, call.caller(), timeS, errorDeg + blunderDeg(noise));
                }
                messages.add(message(timeS, bearingDeg));
            }
        });
        return messages;
    }

    private double blunderDeg(Random noise) {
        if (happens(perBearing.outlierShare(), noise)) {
            return 360 * noise.nextDouble();
        }
        return happens(perBearing.reversedShare(), noise) ? 180 : 0;
    }

    /** An error that a finder lacks draws nothing, so that a new kind leaves the bytes of older scenarios as they were. */
    private static boolean happens(double share, Random noise) {
        return share > 0 && noise.nextDouble() < share;
    }

    private double measure(World world, Vessel caller, double timeS, double errorDeg) {
        double headingDeg = world.ownShip().courseDegAt(timeS);
        double trueDeg = antenna.bearingDeg(world, caller.radioAt(timeS), timeS);
        double readDeg = trueDeg + bias.degAt(trueDeg - headingDeg, timeS) + errorDeg;
        double stepDeg = perBearing.stepDeg();
        if (stepDeg > 0) {
            readDeg = headingDeg + stepDeg * Math.rint(Math.IEEEremainder(readDeg - headingDeg, 360) / stepDeg);
        }
        return relative ? readDeg - headingDeg : readDeg;
    }

    private Message message(double timeS, double bearingDeg) {
        BigDecimal bearing = NmeaFields.angle(bearingDeg);
        return new Message(
                timeS,
                NmeaFraming.sentence("PWKYB," + bearing + "," + NmeaFields.reference(relative) + ","),
                new SensorReading.Bearing(bearing.doubleValue(), relative));
    }
}
