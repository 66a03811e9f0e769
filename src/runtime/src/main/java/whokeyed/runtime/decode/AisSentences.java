package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * VDM and VDO: 1 fragment count, 2 fragment number, 3 sequence, 5 payload of six bits a character. Positions are read
 * from messages 1 to 3, 18 and 19, and names from 5, 19 and 24.
 */
final class AisSentences {
    /** One for each sequence number, and one for none. */
    private static final int SEQUENCES = 11;

    /** Nothing that is read lies beyond bit 263, so the rest of a long message is not kept. */
    private static final int KEPT_CHARACTERS = 44;

    private static final int PER_DEGREE = 600_000;
    private static final int NO_SPEED = 1023;
    private static final int NO_COURSE = 3600;
    private static final int NAME_CHARACTERS = 20;

    private final Fields fields;
    private final Reports reports;
    private final TargetReport report = new TargetReport();
    private final byte[][] payloads = new byte[SEQUENCES + 1][KEPT_CHARACTERS];
    private final int[] lengths = new int[SEQUENCES + 1];
    private final int[] fragments = new int[SEQUENCES + 1];
    private int slot;

    AisSentences(Fields fields, Reports reports) {
        this.fields = fields;
        this.reports = reports;
    }

    DecodeOutcome read(byte[] line, boolean own) {
        int count = fields.whole(1, 9);
        int number = fields.whole(2, 9);
        if (number < 1 || number > count) {
            return DecodeOutcome.BAD_FIELD;
        }
        slot = count == 1 ? SEQUENCES : fields.whole(3, 9) + 1;
        if (number == 1) {
            lengths[slot] = 0;
        } else if (fragments[slot] != number - 1) {
            // The rest of a message whose start was missed: no fault of this line's.
            return DecodeOutcome.IGNORED;
        }
        fragments[slot] = 0;
        if (!append(line)) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (number < count) {
            fragments[slot] = number;
            return DecodeOutcome.PART;
        }
        return message(own);
    }

    private boolean append(byte[] line) {
        int end = fields.end(5);
        for (int at = fields.start(5); at < end; at++) {
            int c = line[at];
            if (c < '0' || c > 'w' || (c > 'W' && c < '`')) {
                return false;
            }
            if (lengths[slot] < KEPT_CHARACTERS) {
                payloads[slot][lengths[slot]++] = (byte) (c > 'W' ? c - 56 : c - 48);
            }
        }
        return true;
    }

    private DecodeOutcome message(boolean own) {
        if (!has(40)) {
            return DecodeOutcome.IGNORED;
        }
        report.begin(true, bits(8, 30));
        boolean complete = switch (bits(0, 6)) {
            case 1, 2, 3 -> motion(50);
            case 18 -> motion(46);
            case 19 -> motion(46) && name(143);
            case 5 -> name(112);
            case 24 -> bits(38, 2) != 0 || name(40);
            default -> true;
        };
        if (!complete) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (report.lat == ABSENT && report.name.length() == 0) {
            return DecodeOutcome.IGNORED;
        }
        if (own) {
            reports.ownReport(report);
        } else {
            reports.target(report);
        }
        return DecodeOutcome.USED;
    }

    /** From {@code at}: speed 10 bits, accuracy 1, longitude 28, latitude 27, course 12. */
    private boolean motion(int at) {
        if (!has(at + 78)) {
            return false;
        }
        int speed = bits(at, 10);
        int lon = (bits(at + 11, 28) << 4) >> 4;
        int lat = (bits(at + 39, 27) << 5) >> 5;
        int course = bits(at + 66, 12);
        if (Math.abs(lon) <= 180 * PER_DEGREE && Math.abs(lat) <= 90 * PER_DEGREE) {
            report.lon = lon * Q32.ONE / PER_DEGREE;
            report.lat = lat * Q32.ONE / PER_DEGREE;
        }
        report.speed = speed == NO_SPEED ? ABSENT : speed * Fields.METRES_PER_SECOND_PER_KNOT / 10;
        report.course = course >= NO_COURSE ? ABSENT : course * Q32.ONE / 10;
        return true;
    }

    /** Six-bit text, which a zero ends. */
    private boolean name(int at) {
        for (int i = 0; i < NAME_CHARACTERS && has(at + 6 * i + 6) && bits(at + 6 * i, 6) != 0; i++) {
            int c = bits(at + 6 * i, 6);
            report.name.append(c < 32 ? c + 64 : c);
        }
        report.name.stripEnd();
        return has(at);
    }

    private boolean has(int bitCount) {
        return 6 * lengths[slot] >= bitCount;
    }

    private int bits(int from, int count) {
        long value = 0;
        int last = (from + count - 1) / 6;
        for (int i = from / 6; i <= last; i++) {
            value = (value << 6) | payloads[slot][i];
        }
        return (int) ((value >> (6 * last + 6 - from - count)) & ((1L << count) - 1));
    }
}
