package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

/** What own ship's instruments say: position, motion, heading and time. */
final class ShipSentences {
    private static final int LESSER_HEADINGS_BARRED = 30;

    private final Fields fields;
    private final Reports reports;
    private boolean hasGps;

    /** How many more HDM and VHW are passed over, since a better sentence has given the heading on this port. */
    private int lesserHeadingsBarred;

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
        utc(date < 0 ? ABSENT : LoggedTime.day(date % 100, date / 100 % 100, date / 10_000), 1);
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

    /** GNS: 1 UTC, 2-5 position, 6 a mode for each system, of which N is no fix. */
    DecodeOutcome gns() {
        return fields.holdsOnly(6, 'N') ? noFix() : fix(2, 1);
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
        utc(LoggedTime.day(year, fields.whole(3, 12), fields.whole(2, 31)), 1);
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
        lesserHeadingsBarred = LESSER_HEADINGS_BARRED;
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
        lesserHeadingsBarred = LESSER_HEADINGS_BARRED;
        variation(4);
        long deviation = fields.eastward(2) == ABSENT ? 0 : fields.eastward(2);
        reports.heading(Fields.aroundCompass(fields.compass(1) + deviation), North.MAGNETIC);
        return DecodeOutcome.USED;
    }

    /** HDM: 1 magnetic heading. */
    DecodeOutcome hdm() {
        if (fields.compass(1) == ABSENT) {
            return lesserHeadingsBarred > 0 ? DecodeOutcome.IGNORED : withoutHeading();
        }
        return lesserHeading(fields.compass(1), North.MAGNETIC);
    }

    /** VHW: 1 true heading, 3 magnetic. A speed log with no compass leaves them empty, or both zero. */
    DecodeOutcome vhw() {
        long trueHeading = fields.compass(1);
        long magnetic = fields.compass(3);
        if ((trueHeading == ABSENT && magnetic == ABSENT) || (trueHeading == 0 && magnetic == 0)) {
            return DecodeOutcome.IGNORED;
        }
        boolean isTrue = trueHeading != ABSENT && (trueHeading != 0 || magnetic == ABSENT);
        return isTrue ? lesserHeading(trueHeading, North.TRUE) : lesserHeading(magnetic, North.MAGNETIC);
    }

    /** $PGHP: 1 is 1 for a time, and 2-8 its year, month, day, hour, minute, second and millisecond. It is the next line's. */
    DecodeOutcome gatehouseTime() {
        long day = LoggedTime.day(fields.whole(2, 2999), fields.whole(3, 12), fields.whole(4, 31));
        long hour = fields.whole(5, 23);
        long minute = fields.whole(6, 59);
        long second = fields.whole(7, 60);
        long millisecond = fields.whole(8, 999);
        if (fields.whole(1, 1) != 1) {
            return DecodeOutcome.IGNORED;
        }
        if (day == ABSENT || (hour | minute | second | millisecond) < 0) {
            return DecodeOutcome.BAD_FIELD;
        }
        reports.tagTime(((((day * 24 + hour) * 60 + minute) * 60 + second) * 1000 + millisecond) * 1000);
        return DecodeOutcome.USED;
    }

    /** These mostly repeat the compass, later and more coarsely. */
    private DecodeOutcome lesserHeading(long degrees, North north) {
        if (lesserHeadingsBarred > 0) {
            lesserHeadingsBarred--;
            return DecodeOutcome.IGNORED;
        }
        reports.heading(degrees, north);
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
}
