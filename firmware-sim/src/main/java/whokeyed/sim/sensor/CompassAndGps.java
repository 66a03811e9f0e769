package whokeyed.sim.sensor;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.World;

/** Own ship's compass (HDT) and GPS (RMC), exact but for rounding. */
public record CompassAndGps(SensorClock clock, double headingRateHz, double fixRateHz, GeodeticPoint start)
        implements Sensor {
    private static final int RMC_TIME = 1;
    private static final int RMC_DATE = 9;
    private static final long UNITS_PER_MINUTE = 10_000;
    private static final long UNITS_PER_DEGREE = 60 * UNITS_PER_MINUTE;

    @Override
    public List<Message> observe(World world, Random noise) {
        List<Message> messages = new ArrayList<>();
        for (double timeS : clock.ticks(headingRateHz, world)) {
            messages.add(heading(timeS, world.ownShip().courseDegAt(timeS)));
        }
        for (double timeS : clock.ticks(fixRateHz, world)) {
            messages.add(fix(world.ownShip(), timeS));
        }
        return messages;
    }

    static Message heading(double timeS, double headingDeg) {
        BigDecimal heading = NmeaFields.angle(headingDeg);
        return new Message(
                timeS,
                NmeaFraming.sentence("HEHDT," + heading + ",T"),
                new SensorReading.Heading(heading.doubleValue()));
    }

    /** What a GPS that has lost its satellites sends in place of this fix: the time and the date, with status V. */
    static Message withoutFix(Message fix) {
        String[] fields = new String(fix.bytes(), StandardCharsets.US_ASCII).split(",", -1);
        String body = "GPRMC," + fields[RMC_TIME] + ",V,,,,,,," + fields[RMC_DATE] + ",,,N";
        return new Message(fix.readyS(), NmeaFraming.sentence(body), new SensorReading.NoFix());
    }

    private Message fix(ShipMotion ship, double timeS) {
        GeodeticPoint place = start.sailedTo(ship.positionAt(timeS));
        long latitude = Math.round(place.latitudeDeg() * UNITS_PER_DEGREE);
        long longitude = Math.round(place.longitudeDeg() * UNITS_PER_DEGREE);
        BigDecimal knots = NmeaFields.decimal(ship.speedMpsAt(timeS) / NmeaFields.MPS_PER_KNOT, 1);
        BigDecimal course = NmeaFields.angle(ship.courseDegAt(timeS));
        String body = String.join(
                ",",
                "GPRMC",
                NmeaFields.TIME.format(clock.utc(timeS)),
                "A",
                String.format(Locale.ROOT, "%02d", Math.abs(latitude) / UNITS_PER_DEGREE) + minutes(latitude),
                latitude < 0 ? "S" : "N",
                String.format(Locale.ROOT, "%03d", Math.abs(longitude) / UNITS_PER_DEGREE) + minutes(longitude),
                longitude < 0 ? "W" : "E",
                knots.toString(),
                course.toString(),
                NmeaFields.DATE.format(clock.utc(timeS)),
                ",,A");
        SensorReading reading = new SensorReading.Fix(
                (double) latitude / UNITS_PER_DEGREE,
                (double) longitude / UNITS_PER_DEGREE,
                knots.doubleValue() * NmeaFields.MPS_PER_KNOT,
                course.doubleValue());
        return new Message(timeS, NmeaFraming.sentence(body), reading);
    }

    private static String minutes(long coordinate) {
        long units = Math.abs(coordinate) % UNITS_PER_DEGREE;
        return String.format(Locale.ROOT, "%02d.%04d", units / UNITS_PER_MINUTE, units % UNITS_PER_MINUTE);
    }
}
