package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

/** What own ship's instruments say: position, motion, heading and time. */
final class ShipSentences {
    private final Fields fields;
    private final Reports reports;

    ShipSentences(Fields fields, Reports reports) {
        this.fields = fields;
        this.reports = reports;
    }

    /** RMC: 1 UTC, 2 A/V, 3-6 position, 7 knots, 8 course, 9 ddmmyy, 10-11 variation. */
    Outcome rmc() {
        if (fields.letter(2) != 'A') {
            return Outcome.IGNORED;
        }
        int date = fields.whole(9, 311299);
        int year = date % 100;
        utc(date < 0 ? ABSENT : day(year + (year < 80 ? 2000 : 1900), date / 100 % 100, date / 10_000), 1);
        if (!position(3)) {
            return Outcome.BAD_FIELD;
        }
        motion(fields.knots(7), fields.compass(8));
        if (fields.eastward(10) != ABSENT) {
            reports.variation(fields.eastward(10));
        }
        return Outcome.USED;
    }

    /** HDT: 1 true heading. */
    Outcome hdt() {
        if (fields.billionths(1) == ABSENT) {
            return Outcome.IGNORED;
        }
        if (fields.compass(1) == ABSENT) {
            return Outcome.BAD_FIELD;
        }
        reports.heading(fields.compass(1), North.TRUE);
        return Outcome.USED;
    }

    private void utc(long day, int field) {
        long time = fields.timeOfDay(field);
        if (time != ABSENT) {
            reports.utc(day, time);
        }
    }

    private boolean position(int field) {
        long lat = fields.latitude(field);
        long lon = fields.longitude(field + 2);
        if (lat == ABSENT || lon == ABSENT) {
            return false;
        }
        reports.position(lat, lon);
        return true;
    }

    /** A receiver leaves the course empty at rest, where its speed is only noise. */
    private void motion(long speed, long course) {
        if (speed != ABSENT) {
            reports.motion(course == ABSENT ? 0 : speed, course == ABSENT ? 0 : course);
        }
    }

    /** Days since 1970, counting years from March so that the leap day comes last. */
    private static long day(int year, int month, int dayOfMonth) {
        if (month < 1 || month > 12 || dayOfMonth < 1 || dayOfMonth > 31) {
            return ABSENT;
        }
        long years = month <= 2 ? year - 1 : year;
        int months = (month + 9) % 12;
        return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + dayOfMonth - 719_469;
    }
}
