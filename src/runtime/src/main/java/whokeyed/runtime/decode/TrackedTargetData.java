package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * TTD: 1 fragment count and 2 number in hex, 3 sequence, 4 a payload of six bits a character. Each target takes 90 bits,
 * and may be followed by 42 of its closest approach, which are not used.
 */
final class TrackedTargetData {
    private static final int TARGET_CHARACTERS = 15;
    private static final int APPROACH_CHARACTERS = 7;
    private static final int NUMBERS = 1024;
    private static final int NO_VALUE = 4095;
    private static final int NO_DISTANCE = 16_383;
    private static final int TENTHS_IN_A_CIRCLE = 3600;
    private static final long METRES_PER_HUNDREDTH = Q32.of(18.52);

    private static final int ACQUIRING = 1;
    private static final int LOST = 2;
    private static final int LEAST_TRACKING = 4;

    private final Fields fields;
    private final Reports reports;
    private final TargetReport report = new TargetReport();

    /** The structure that is being gathered. It may go on in the next fragment. */
    private final byte[] sixes = new byte[TARGET_CHARACTERS];

    private int length;
    private int lastFragment;

    /** By number: whether TTM gives that target too, and more finely. */
    private final boolean[] onTtm = new boolean[NUMBERS];

    TrackedTargetData(Fields fields, Reports reports) {
        this.fields = fields;
        this.reports = reports;
    }

    /** A TTM has told of a target. */
    void noteTtm(TargetReport target) {
        if (target.number < NUMBERS) {
            onTtm[target.number] = target.status != TargetReport.Status.LOST;
        }
    }

    DecodeOutcome read(byte[] line) {
        int number = fields.hexByte(2);
        if (number < 1 || number > fields.hexByte(1) || !isSixBit(line)) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (number > 1 && number != lastFragment + 1) {
            // Without the fragment before, nothing shows where a target starts.
            lastFragment = 0;
            return DecodeOutcome.IGNORED;
        }
        length = number == 1 ? 0 : length;
        lastFragment = number == fields.hexByte(1) ? 0 : number;
        boolean used = false;
        for (int at = fields.start(4); at < fields.end(4); at++) {
            sixes[length++] = (byte) (line[at] > 'W' ? line[at] - 56 : line[at] - 48);
            int version = bits(0, 2);
            if (version > 1) {
                lastFragment = 0;
                break;
            }
            if (length == (version == 0 ? TARGET_CHARACTERS : APPROACH_CHARACTERS)) {
                used |= version == 0 && target();
                length = 0;
            }
        }
        return used ? DecodeOutcome.USED : DecodeOutcome.IGNORED;
    }

    private boolean isSixBit(byte[] line) {
        for (int at = fields.start(4); at < fields.end(4); at++) {
            if (line[at] < '0' || line[at] > 'w' || (line[at] > 'W' && line[at] < '`')) {
                return false;
            }
        }
        return true;
    }

    /** From bit 2: number 10, true bearing 12, speed 12, course 12, heading 12, status 3, test 1, distance 14, relative motion 1. */
    private boolean target() {
        int status = bits(60, 3);
        report.begin(false, bits(2, 10));
        report.status = status >= LEAST_TRACKING
                ? TargetReport.Status.TRACKING
                : status == ACQUIRING ? TargetReport.Status.ACQUIRING : TargetReport.Status.LOST;
        report.bearing = degrees(12);
        report.speed = bits(24, 12) == NO_VALUE ? ABSENT : bits(24, 12) * Fields.METRES_PER_SECOND_PER_KNOT / 10;
        report.course = degrees(36);
        report.range = bits(64, 14) == NO_DISTANCE ? ABSENT : bits(64, 14) * METRES_PER_HUNDREDTH;
        report.relativeMotion = bits(78, 1) == 1;
        boolean placed =
                report.status != TargetReport.Status.LOST && report.bearing != ABSENT && report.range != ABSENT;
        boolean wanted = (placed || status == LOST) && report.number > 0 && bits(63, 1) == 0 && !onTtm[report.number];
        if (wanted) {
            reports.target(report);
        }
        return wanted;
    }

    private long degrees(int from) {
        return bits(from, 12) >= TENTHS_IN_A_CIRCLE ? ABSENT : bits(from, 12) * Q32.ONE / 10;
    }

    private int bits(int from, int count) {
        int value = 0;
        for (int bit = from; bit < from + count; bit++) {
            value = value << 1 | (sixes[bit / 6] >> (5 - bit % 6) & 1);
        }
        return value;
    }
}
