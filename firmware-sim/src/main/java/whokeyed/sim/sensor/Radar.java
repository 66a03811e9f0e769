package whokeyed.sim.sensor;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * A scanning radar that sends a TTM for each vessel at the moment its beam passes. It starts out pointing ahead.
 *
 * @param correlationS how long the error in a vessel's bearing lasts from scan to scan
 * @param unit which of the station's radars it is, from 1
 * @param talker the two letters before TTM
 */
public record Radar(
        SensorClock clock,
        double periodS,
        double sigmaDeg,
        double correlationS,
        double rangeSigmaM,
        boolean relative,
        int unit,
        String talker)
        implements Sensor {
    /** No target's bearing can change by half a turn within so small a part of a scan, short of a collision. */
    private static final int SECTORS = 16;

    private static final double SPEED_SIGMA_MPS = 0.1;
    private static final double COURSE_SIGMA_DEG = 2;

    /** A station's first radar. */
    public Radar(
            SensorClock clock,
            double periodS,
            double sigmaDeg,
            double correlationS,
            double rangeSigmaM,
            boolean relative) {
        this(clock, periodS, sigmaDeg, correlationS, rangeSigmaM, relative, 1, "RA");
    }

    @Override
    public List<Message> observe(World world, Random noise) {
        double[] timesS = clock.ticks(SECTORS / periodS, world);
        List<Message> messages = new ArrayList<>();
        for (Vessel vessel :
                world.vessels().stream().filter(each -> each.numberOn(unit) > 0).toList()) {
            GaussMarkov error = new GaussMarkov(correlationS);
            for (int i = 0; i + 1 < timesS.length; i++) {
                double before = aheadOfBeamDeg(world, vessel, timesS[i], i);
                double after = aheadOfBeamDeg(world, vessel, timesS[i + 1], i + 1);
                if (before >= 0 && after < 0) {
                    double timeS = timesS[i] + (timesS[i + 1] - timesS[i]) * before / (before - after);
                    messages.add(plot(world, vessel, timeS, error, noise));
                }
            }
        }
        return messages;
    }

    private static double aheadOfBeamDeg(World world, Vessel vessel, double timeS, int sector) {
        double beamDeg = world.ownShip().courseDegAt(timeS) + sector * 360.0 / SECTORS;
        return Math.IEEEremainder(world.bearingDeg(vessel, timeS) - beamDeg, 360);
    }

    private Message plot(World world, Vessel vessel, double timeS, GaussMarkov error, Random noise) {
        double zeroDeg = relative ? world.ownShip().courseDegAt(timeS) : 0;
        double rangeM = Math.abs(world.rangeM(vessel, timeS) + rangeSigmaM * noise.nextGaussian());
        double speedMps = Math.abs(vessel.motion().speedMps() + SPEED_SIGMA_MPS * noise.nextGaussian());
        BigDecimal bearing =
                NmeaFields.angle(world.bearingDeg(vessel, timeS) - zeroDeg + sigmaDeg * error.next(timeS, noise));
        BigDecimal course =
                NmeaFields.angle(vessel.motion().courseDegAt(timeS) + COURSE_SIGMA_DEG * noise.nextGaussian());
        BigDecimal miles = NmeaFields.decimal(rangeM / NmeaFields.METRES_PER_NM, 3);
        BigDecimal knots = NmeaFields.decimal(speedMps / NmeaFields.MPS_PER_KNOT, 1);
        String body = String.format(
                Locale.ROOT,
                "%sTTM,%02d,%s,%s,%s,%s,%s,T,,,N,,T,,%s,A",
                talker,
                vessel.numberOn(unit),
                miles,
                bearing,
                NmeaFields.reference(relative),
                knots,
                course,
                NmeaFields.TIME.format(clock.utc(timeS)));
        SensorReading reading = new SensorReading.Plot(
                unit,
                vessel.numberOn(unit),
                bearing.doubleValue(),
                relative,
                miles.doubleValue() * NmeaFields.METRES_PER_NM,
                knots.doubleValue() * NmeaFields.MPS_PER_KNOT,
                course.doubleValue());
        return new Message(timeS, NmeaFraming.sentence(body), reading);
    }
}
