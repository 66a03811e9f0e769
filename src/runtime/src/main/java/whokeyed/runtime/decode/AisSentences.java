package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * VDM and VDO: 1 fragment count, 2 fragment number, 3 sequence, 4 channel, 5 payload of six bits a character.
 * Positions are read from messages 1 to 4, 9, 18 and 19, and names and sizes from 5, 19 and 24.
 */
final class AisSentences {
    /** One for each sequence number, and one for none. */
    private static final int SEQUENCES = 11;

    /** Channels A and B each count their own sequences. A message of one fragment has the slot after them. */
    private static final int SINGLE = 2 * SEQUENCES;

    /** Nothing that is read lies beyond bit 301, so the rest of a long message is not kept. */
    private static final int KEPT_CHARACTERS = 51;

    private static final int PER_DEGREE = 600_000;
    private static final int NO_SPEED = 1023;
    private static final int NO_COURSE = 3600;
    private static final int NO_HEIGHT = 4095;
    private static final int NAME_CHARACTERS = 20;

    /** A craft whose MMSI starts so gives its mother ship's MMSI in place of a size. */
    private static final int AUXILIARY = 98;

    private final Fields fields;
    private final Reports reports;
    private final TargetReport report = new TargetReport();
    private final byte[][] payloads = new byte[SINGLE + 1][KEPT_CHARACTERS];
    private final int[] lengths = new int[SINGLE + 1];
    private final int[] fragments = new int[SINGLE + 1];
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
        boolean onB = fields.letter(4) == 'B' || fields.letter(4) == '2';
        slot = count == 1 ? SINGLE : fields.whole(3, 9) + 1 + (onB ? SEQUENCES : 0);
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
            case 1, 2, 3 -> motion(50, 10) && heading(128, own);
            case 4 -> coastStation();
            case 5 -> name(112) && size(240);
            case 9 -> rescueAircraft();
            case 18 -> motion(46, 10) && heading(124, own);
            case 19 -> motion(46, 10) && heading(124, own) && name(143) && size(271);
            case 24 ->
                bits(38, 2) == 0 ? name(40) : bits(38, 2) != 1 || report.number / 10_000_000 == AUXILIARY || size(132);
            default -> true;
        };
        if (!complete) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (report.lat == ABSENT && report.name.length() == 0 && report.reach == ABSENT && report.heading == ABSENT) {
            return DecodeOutcome.IGNORED;
        }
        if (own) {
            reports.ownReport(report);
        } else {
            reports.target(report);
        }
        return DecodeOutcome.USED;
    }

    private boolean coastStation() {
        report.speed = 0;
        return position(79);
    }

    private boolean rescueAircraft() {
        if (!motion(50, 1)) {
            return false;
        }
        report.aircraft = true;
        report.height = bits(38, 12) == NO_HEIGHT ? ABSENT : bits(38, 12) * Q32.ONE;
        return true;
    }

    /** From {@code at}: speed 10 bits, accuracy 1, a position, course 12. */
    private boolean motion(int at, int perKnot) {
        if (!has(at + 78)) {
            return false;
        }
        int speed = bits(at, 10);
        int course = bits(at + 66, 12);
        report.speed = speed == NO_SPEED ? ABSENT : speed * Fields.METRES_PER_SECOND_PER_KNOT / perKnot;
        report.course = course >= NO_COURSE ? ABSENT : course * Q32.ONE / 10;
        return position(at + 11);
    }

    /** From {@code at}: longitude 28 bits, latitude 27. */
    private boolean position(int at) {
        if (!has(at + 55)) {
            return false;
        }
        int lon = (bits(at, 28) << 4) >> 4;
        int lat = (bits(at + 28, 27) << 5) >> 5;
        if (Math.abs(lon) <= 180 * PER_DEGREE && Math.abs(lat) <= 90 * PER_DEGREE) {
            report.lon = lon * Q32.ONE / PER_DEGREE;
            report.lat = lat * Q32.ONE / PER_DEGREE;
        }
        return true;
    }

    /** Whole degrees in 9 bits. A message that ends before them is still good. */
    private boolean heading(int at, boolean own) {
        if (own && has(at + 9) && bits(at, 9) < 360) {
            report.heading = bits(at, 9) * Q32.ONE;
        }
        return true;
    }

    /** Metres to the bow and stern in 9 bits each, and to port and starboard in 6. These too may be left off. */
    private boolean size(int at) {
        if (has(at + 30)) {
            report.size(bits(at, 9), bits(at + 9, 9), bits(at + 18, 6), bits(at + 24, 6));
        }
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
