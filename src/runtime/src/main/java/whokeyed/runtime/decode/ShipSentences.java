package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

/** What own ship's instruments say: position, motion, heading and time. */
final class ShipSentences {
    private final Fields fields;
    private final Reports reports;
    private boolean hasGps;

    ShipSentences(Fields fields, Reports reports) {
        this.fields = fields;
        this.reports = reports;
    }

    /** RMC: 1 UTC, 2 A/V, 3-6 position, 7 knots, 8 course, 9 ddmmyy, 10-11 variation. */
    DecodeOutcome rmc() {
        if (fields.letter(2) != 'A') {
            return noFix();
        }
        int date = fields.whole(9, 311299);
        utc(date < 0 ? ABSENT : day(date % 100, date / 100 % 100, date / 10_000), 1);
        if (!position(3)) {
            return DecodeOutcome.BAD_FIELD;
        }
        motion(fields.knots(7), fields.compass(8));
        variation(10);
        return DecodeOutcome.USED;
    }

    /** GGA: 1 UTC, 2-5 position, 6 quality, of which 0 is no fix. */
    DecodeOutcome gga() {
        return fields.letter(6) == '0' ? noFix() : fix(2, 1);
    }

    /** GLL: 1-4 position, 5 UTC, 6 A/V. The oldest receivers stop after the position. */
    DecodeOutcome gll() {
        return fields.letter(6) == 'V' ? noFix() : fix(1, 5);
    }

    /** ZDA: 1 UTC, 2 day, 3 month, 4 year, which some plotters give in two digits. */
    DecodeOutcome zda() {
        if (fields.timeOfDay(1) == ABSENT) {
            return fields.billionths(1) == ABSENT ? DecodeOutcome.IGNORED : DecodeOutcome.BAD_FIELD;
        }
        int year = fields.whole(4, 2999);
        utc(year < 0 ? ABSENT : day(year, fields.whole(3, 12), fields.whole(2, 31)), 1);
        return DecodeOutcome.USED;
    }

    /** VTG: 1 true course, 3 magnetic, 5 knots, 7 km/h, 9 mode. The older form is just those four numbers. */
    DecodeOutcome vtg() {
        int spacing = fields.count() > 5 || fields.letter(2) == 'T' ? 2 : 1;
        long knots = fields.knots(1 + 2 * spacing);
        long speed = knots != ABSENT ? knots : fields.speed(1 + 3 * spacing, 'K');
        boolean onlyMagnetic = fields.compass(1) == ABSENT && fields.compass(1 + spacing) != ABSENT;
        if (speed == ABSENT || onlyMagnetic || fields.letter(9) == 'N') {
            return DecodeOutcome.IGNORED;
        }
        motion(speed, fields.compass(1));
        return DecodeOutcome.USED;
    }

    /** OSD: 1 true heading, 2 A/V, 3 course, 5 speed, 9 unit. A GPS on the same port knows the motion better. */
    DecodeOutcome osd() {
        DecodeOutcome heading = fields.letter(2) == 'V' ? noHeading() : hdt();
        long speed = fields.speed(5, fields.letter(9));
        if (heading == DecodeOutcome.BAD_FIELD || hasGps || speed == ABSENT || fields.compass(3) == ABSENT) {
            return heading;
        }
        reports.motion(speed, fields.compass(3));
        return DecodeOutcome.USED;
    }

    /** HDT: 1 true heading. */
    DecodeOutcome hdt() {
        if (fields.compass(1) == ABSENT) {
            return withoutHeading();
        }
        reports.heading(fields.compass(1), North.TRUE);
        return DecodeOutcome.USED;
    }

    /** THS: 1 true heading, 2 mode, of which V is invalid. */
    DecodeOutcome ths() {
        return fields.letter(2) == 'V' ? noHeading() : hdt();
    }

    /**
     * HDG: 1 compass reading, 2-3 deviation, 4-5 variation. The variation is reported first and the heading as magnetic,
     * so that a gyro on the same ship is still preferred.
     */
    DecodeOutcome hdg() {
        if (fields.compass(1) == ABSENT) {
            return withoutHeading();
        }
        variation(4);
        long deviation = fields.eastward(2) == ABSENT ? 0 : fields.eastward(2);
        reports.heading(Fields.aroundCompass(fields.compass(1) + deviation), North.MAGNETIC);
        return DecodeOutcome.USED;
    }

    private DecodeOutcome withoutHeading() {
        return fields.billionths(1) == ABSENT ? noHeading() : DecodeOutcome.BAD_FIELD;
    }

    private DecodeOutcome noHeading() {
        reports.noHeading();
        return DecodeOutcome.IGNORED;
    }

    private DecodeOutcome noFix() {
        reports.noFix();
        return DecodeOutcome.IGNORED;
    }

    private DecodeOutcome fix(int positionField, int utcField) {
        if (fields.billionths(positionField) == ABSENT) {
            return noFix();
        }
        utc(ABSENT, utcField);
        return position(positionField) ? DecodeOutcome.USED : DecodeOutcome.BAD_FIELD;
    }

    private void variation(int field) {
        if (fields.eastward(field) != ABSENT) {
            reports.variation(fields.eastward(field));
        }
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
            hasGps = true;
            reports.motion(course == ABSENT ? 0 : speed, course == ABSENT ? 0 : course);
        }
    }

    /** Days since 1970, counting years from March so that the leap day comes last. */
    private static long day(int year, int month, int dayOfMonth) {
        if (month < 1 || month > 12 || dayOfMonth < 1 || dayOfMonth > 31) {
            return ABSENT;
        }
        int fullYear = year < 80 ? year + 2000 : year < 100 ? year + 1900 : year;
        long years = month <= 2 ? fullYear - 1 : fullYear;
        int months = (month + 9) % 12;
        return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + dayOfMonth - 719_469;
    }
}
