package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** What own ship's instruments say on NMEA 2000. Each method gives the bytes at which its fields start. */
final class N2kShip {
    private static final int TRUE_NORTH = 0;
    private static final int MAGNETIC_NORTH = 1;
    private static final int NO_GNSS = 0;

    /** A day and a leap second, in 1e-4 s. */
    private static final long LONGEST_DAY = 864_010_000;

    private final N2kMessage message;
    private final Reports reports;
    private boolean knowsVariation;

    N2kShip(N2kMessage message, Reports reports, Settings settings) {
        this.message = message;
        this.reports = reports;
        knowsVariation = settings.has(Setting.VARIATION);
    }

    /** 1 reading, 3 deviation, 5 variation, 7 reference. */
    DecodeOutcome heading() {
        long reading = message.heading(1);
        if (message.length < 8 || (reading == ABSENT && message.unsigned(1, 2) != ABSENT)) {
            return DecodeOutcome.BAD_FIELD;
        }
        boolean gaveVariation = reportVariation(5);
        int reference = message.bits(7, 0, 2);
        if (reading == ABSENT || reference > MAGNETIC_NORTH) {
            reports.noHeading();
            return gaveVariation ? DecodeOutcome.USED : DecodeOutcome.IGNORED;
        }
        if (reference == TRUE_NORTH) {
            reports.heading(reading, North.TRUE);
        } else {
            long deviation = message.eastward(3) == ABSENT ? 0 : message.eastward(3);
            reports.heading(Fields.aroundCompass(reading + deviation), North.MAGNETIC);
        }
        return DecodeOutcome.USED;
    }

    /** 4 variation. */
    DecodeOutcome variation() {
        return message.length < 6
                ? DecodeOutcome.BAD_FIELD
                : reportVariation(4) ? DecodeOutcome.USED : DecodeOutcome.IGNORED;
    }

    /** 0 latitude, 4 longitude. */
    DecodeOutcome position() {
        return message.length < 8
                ? DecodeOutcome.BAD_FIELD
                : place(message.coordinate(0, 90), message.coordinate(4, 180));
    }

    /** 1 date and time, 7 latitude, 15 longitude, 31 method. Without a fix the time may be a guess too. */
    DecodeOutcome fix() {
        if (message.length < 32) {
            return DecodeOutcome.BAD_FIELD;
        }
        long lat = message.bits(31, 4, 4) == NO_GNSS ? ABSENT : message.fineCoordinate(7, 90);
        long lon = message.fineCoordinate(15, 180);
        if (lat != ABSENT && lon != ABSENT) {
            time(1);
        }
        return place(lat, lon);
    }

    /** 1 reference, 2 course, 4 speed. A receiver at rest may give no course. */
    DecodeOutcome motion() {
        if (message.length < 6) {
            return DecodeOutcome.BAD_FIELD;
        }
        long course = message.heading(2);
        long speed = message.speed(4, 100);
        if (speed == ABSENT || (course != ABSENT && message.bits(1, 0, 2) != TRUE_NORTH)) {
            return DecodeOutcome.IGNORED;
        }
        reports.motion(speed, course);
        return DecodeOutcome.USED;
    }

    /** From {@code at}: two bytes of days since 1970, which are 0 in a clock that has not been set, and four of 1e-4 s. */
    DecodeOutcome time(int at) {
        long day = message.unsigned(at, 2);
        long time = message.unsigned(at + 2, 4);
        if (message.length < at + 6 || time >= LONGEST_DAY) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (time == ABSENT || day == 0) {
            return DecodeOutcome.IGNORED;
        }
        reports.utc(day, time * 100);
        return DecodeOutcome.USED;
    }

    private DecodeOutcome place(long lat, long lon) {
        if (lat == ABSENT || lon == ABSENT) {
            reports.noFix();
            return DecodeOutcome.IGNORED;
        }
        reports.position(lat, lon);
        return DecodeOutcome.USED;
    }

    /** Some compasses send 0 for a variation that they have not been told, so 0 does not replace a known one. */
    private boolean reportVariation(int at) {
        long degrees = message.eastward(at);
        if (degrees == ABSENT || (degrees == 0 && knowsVariation)) {
            return false;
        }
        knowsVariation |= degrees != 0;
        reports.variation(degrees);
        return true;
    }
}
