package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

/**
 * The parts of one line of Arduino serial plotter text.
 *
 * <pre>512    rssi:512,noise:31    512 31    rssi noise</pre>
 */
final class SerialPlotterParts {
    /** What a line turned out to be. */
    enum Kind {
        SAMPLES,
        LABELS,
        OTHER
    }

    /** What {@code Serial.print} writes for a float that has no digits. */
    private static final int NAN = 'n' << 16 | 'a' << 8 | 'n';

    private static final int INF = 'i' << 16 | 'n' << 8 | 'f';
    private static final int OVF = 'o' << 16 | 'v' << 8 | 'f';

    /** In billionths, or {@link Reports#ABSENT}. */
    final long[] values = new long[Reports.MAX_CHANNELS];

    /** A hash of each part's label. */
    final long[] labels = new long[Reports.MAX_CHANNELS];

    int count;
    boolean allLabelled;

    Kind parse(byte[] line, int from, int to) {
        count = 0;
        allLabelled = true;
        int words = 0;
        int at = skipBlanks(line, from, to);
        while (at < to) {
            int end = endOfWord(line, at, to);
            if (count == values.length || end < 0) {
                return Kind.OTHER;
            }
            boolean labelled = end > at && end < to && line[end] == ':' && isLetter(line[at]);
            allLabelled &= labelled;
            labels[count] = labelled ? hash(line, at, end) : 0;
            if (labelled) {
                at = skipBlanks(line, end + 1, to);
                end = endOfWord(line, at, to);
            }
            if (end < 0 || (end < to && line[end] == ':')) {
                return Kind.OTHER;
            }
            values[count] = value(line, at, end);
            if (values[count++] == Fields.MALFORMED) {
                if (labelled || !isLetter(line[at])) {
                    return Kind.OTHER;
                }
                words++;
            }
            at = skipBlanks(line, end, to);
            at = at < to && line[at] == ',' ? skipBlanks(line, at + 1, to) : at;
        }
        return count == 0 ? Kind.OTHER : words == 0 ? Kind.SAMPLES : words == count ? Kind.LABELS : Kind.OTHER;
    }

    private static long value(byte[] line, int from, int to) {
        int word = to - from == 3 ? line[from] << 16 | line[from + 1] << 8 | line[from + 2] : 0;
        return word == NAN || word == INF || word == OVF ? ABSENT : Fields.billionths(line, from, to);
    }

    /** The index of the next separator or colon, or -1 if a byte before it is not printable. */
    private static int endOfWord(byte[] line, int from, int to) {
        int at = from;
        for (; at < to && line[at] != ',' && line[at] != ':' && !Fields.isBlank(line[at]); at++) {
            if (line[at] < ' ') {
                return -1;
            }
        }
        return at;
    }

    private static int skipBlanks(byte[] line, int from, int to) {
        int at = from;
        while (at < to && Fields.isBlank(line[at])) {
            at++;
        }
        return at;
    }

    private static boolean isLetter(int c) {
        return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }

    private static long hash(byte[] line, int from, int to) {
        long hash = 0;
        for (int at = from; at < to; at++) {
            hash = hash * 131 + line[at];
        }
        return hash;
    }
}
