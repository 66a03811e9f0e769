package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.TargetReport.Status;

/** What a radar says of its targets. */
final class RadarSentences {
    private static final String OWN_MARK = "% TX";
    private static final int HIGHEST_NUMBER = 99_999;
    private static final long FARTHEST = 200_000 * Q32.ONE;

    private final Fields fields;
    private final Reports reports;
    private final TrackedTargetData data;
    private final TargetReport report = new TargetReport();

    RadarSentences(Fields fields, Reports reports) {
        this.fields = fields;
        this.reports = reports;
        data = new TrackedTargetData(fields, reports);
    }

    /** TTM: 1 number, 2 range, 3 bearing, 4 T/R, 5 speed, 6 course, 7 T/R, 10 unit, 11 name, 12 status, 14 UTC. */
    DecodeOutcome ttm() {
        int unitLetter = fields.letter(10);
        report.begin(false, fields.whole(1, HIGHEST_NUMBER));
        report.range = fields.distance(2, unitLetter);
        report.bearing = fields.compass(3);
        report.bearingFrom = fields.letter(4) == 'R' ? North.RELATIVE : North.TRUE;
        report.speed = fields.speed(5, unitLetter);
        report.course = fields.compass(6);
        report.relativeMotion = fields.letter(7) == 'R';
        fields.name(11, report.name);
        report.status = status(12);
        if (isOwnMark()) {
            return DecodeOutcome.IGNORED;
        }
        boolean placed = report.range != ABSENT && report.bearing != ABSENT;
        if (report.number < 0 || report.range > FARTHEST) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (!placed && report.status != Status.LOST) {
            boolean empty = fields.billionths(2) == ABSENT || fields.billionths(3) == ABSENT;
            return empty ? DecodeOutcome.IGNORED : DecodeOutcome.BAD_FIELD;
        }
        data.noteTtm(report);
        return send(14);
    }

    DecodeOutcome ttd(byte[] line) {
        return data.read(line);
    }

    /** TLL: 1 number, 2-5 position, 6 name, 7 UTC, 8 status. */
    DecodeOutcome tll() {
        report.begin(false, fields.whole(1, HIGHEST_NUMBER));
        report.status = status(8);
        fields.name(6, report.name);
        if (isOwnMark()) {
            return DecodeOutcome.IGNORED;
        }
        if (fields.latitude(2) != ABSENT && fields.longitude(4) != ABSENT) {
            report.lat = fields.latitude(2);
            report.lon = fields.longitude(4);
        } else if (report.status != Status.LOST) {
            return fields.billionths(2) == ABSENT ? DecodeOutcome.IGNORED : DecodeOutcome.BAD_FIELD;
        }
        return report.number < 0 ? DecodeOutcome.BAD_FIELD : send(7);
    }

    /** Whether the label starts as those do that whokeyed gives a chart plotter: one or two digits and "% TX". */
    private boolean isOwnMark() {
        Name label = report.name;
        int digits = 0;
        while (digits < label.length() && label.charAt(digits) >= '0' && label.charAt(digits) <= '9') {
            digits++;
        }
        boolean same = digits > 0 && label.length() >= digits + OWN_MARK.length();
        for (int i = 0; same && i < OWN_MARK.length(); i++) {
            same = label.charAt(digits + i) == OWN_MARK.charAt(i);
        }
        return same;
    }

    private DecodeOutcome send(int utcField) {
        long time = fields.timeOfDay(utcField);
        if (time != ABSENT && report.status != Status.LOST) {
            reports.utc(ABSENT, time);
        }
        reports.target(report);
        return DecodeOutcome.USED;
    }

    private Status status(int field) {
        int letter = fields.letter(field);
        return letter == 'L' ? Status.LOST : letter == 'Q' ? Status.ACQUIRING : Status.TRACKING;
    }
}
