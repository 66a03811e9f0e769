package whokeyed.sim.sensor;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import whokeyed.sim.wire.Sentences;
import whokeyed.sim.world.Motion;
import whokeyed.sim.world.Place;
import whokeyed.sim.world.World;

/** Own ship's compass (HDT) and GPS (RMC), exact but for rounding. */
public record Navigator(SensorClock clock, double headingRateHz, double fixRateHz, Place start) implements Sensor {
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
        BigDecimal heading = Fields.angle(headingDeg);
        return new Message(
                timeS, Sentences.sentence("HEHDT," + heading + ",T"), new Reading.Heading(heading.doubleValue()));
    }

    /** What a GPS that has lost its satellites sends in place of this fix: the time and the date, with status V. */
    static Message withoutFix(Message fix) {
        String[] fields = new String(fix.bytes(), StandardCharsets.US_ASCII).split(",", -1);
        String body = "GPRMC," + fields[RMC_TIME] + ",V,,,,,,," + fields[RMC_DATE] + ",,,N";
        return new Message(fix.readyS(), Sentences.sentence(body), new Reading.NoFix());
    }

    private Message fix(Motion ship, double timeS) {
        Place place = start.sailedTo(ship.positionAt(timeS));
        long latitude = Math.round(place.latitudeDeg() * UNITS_PER_DEGREE);
        long longitude = Math.round(place.longitudeDeg() * UNITS_PER_DEGREE);
        BigDecimal knots = Fields.decimal(ship.speedMpsAt(timeS) / Fields.MPS_PER_KNOT, 1);
        BigDecimal course = Fields.angle(ship.courseDegAt(timeS));
        String body = String.join(
                ",",
                "GPRMC",
                Fields.TIME.format(clock.utc(timeS)),
                "A",
                String.format(Locale.ROOT, "%02d", Math.abs(latitude) / UNITS_PER_DEGREE) + minutes(latitude),
                latitude < 0 ? "S" : "N",
                String.format(Locale.ROOT, "%03d", Math.abs(longitude) / UNITS_PER_DEGREE) + minutes(longitude),
                longitude < 0 ? "W" : "E",
                knots.toString(),
                course.toString(),
                Fields.DATE.format(clock.utc(timeS)),
                ",,A");
        Reading reading = new Reading.Fix(
                (double) latitude / UNITS_PER_DEGREE,
                (double) longitude / UNITS_PER_DEGREE,
                knots.doubleValue() * Fields.MPS_PER_KNOT,
                course.doubleValue());
        return new Message(timeS, Sentences.sentence(body), reading);
    }

    private static String minutes(long coordinate) {
        long units = Math.abs(coordinate) % UNITS_PER_DEGREE;
        return String.format(Locale.ROOT, "%02d.%04d", units / UNITS_PER_MINUTE, units % UNITS_PER_MINUTE);
    }
}
