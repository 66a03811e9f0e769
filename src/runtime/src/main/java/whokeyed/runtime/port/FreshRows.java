package whokeyed.runtime.port;

import java.util.function.IntConsumer;

/**
 * Picks the rows that are news out of successive copies of a KrakenSDR's file.
 *
 * <p>The file is overwritten in place, so a copy may be empty, stop within a row, or end in the remains of a longer one.
 * While the squelch is closed it keeps its last rows, however old. A row is news if it is whole, has not been seen, and
 * was written after the first copy was taken. Its spectrum, which is not used, is left off.
 */
final class FreshRows implements IntConsumer {
    private static final int MOST_ROWS = 64;
    private static final int LONGEST_HEAD = 400;
    private static final int TIME_DIGITS = 13;

    /** The fields before the spectrum, and how many of them the decoder needs. */
    private static final int HEAD_FIELDS = 17;

    private static final int NEEDED_FIELDS = 12;

    /** The first rows in a file that was empty are believed if their time is so near to this machine's. */
    private static final long JUST_WRITTEN_MS = 5000;

    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    /** The heads of this copy's rows, each with its line end. {@link #finish} leaves only the news. */
    final byte[] text = new byte[(MOST_ROWS + 1) * (LONGEST_HEAD + 1)];

    private final int[] starts = new int[MOST_ROWS + 1];
    private final long[] seen = new long[2 * MOST_ROWS];
    private int rows;
    private int length;
    private int commas;
    private int firstByte;
    private boolean hadRows;
    private boolean wasEmpty;
    private long staleMs;

    /** The server has been out of reach, so what the file holds next is of unknown age. */
    void distrust() {
        hadRows = false;
        wasEmpty = false;
    }

    /** A copy begins. */
    void begin() {
        rows = 0;
        length = 0;
        commas = 0;
        firstByte = 0;
    }

    @Override
    public void accept(int b) {
        firstByte = firstByte == 0 ? b : firstByte;
        if (b == '\n') {
            if (commas >= NEEDED_FIELDS - 1 && rows < MOST_ROWS && timeMs(starts[rows]) > 0) {
                text[length++] = '\n';
                starts[++rows] = length;
            }
            length = starts[rows];
            commas = 0;
        } else {
            commas += b == ',' ? 1 : 0;
            if (commas < HEAD_FIELDS && length - starts[rows] < LONGEST_HEAD) {
                text[length++] = (byte) b;
            }
        }
    }

    /** Whether the copy is a web page or XML. */
    boolean isMarkup() {
        return firstByte == '<';
    }

    /** The copy has ended. Returns how many bytes of {@link #text} are news. */
    int finish(long nowMs) {
        long firstMs = timeMs(0);
        boolean stale = !hadRows && !(wasEmpty && Math.abs(nowMs - firstMs) <= JUST_WRITTEN_MS);
        // The rows of one frame share their time, so those that this copy lacks are known as well.
        staleMs = stale ? firstMs : staleMs;
        hadRows |= firstMs > 0;
        wasEmpty = !hadRows;
        int news = 0;
        for (int row = 0; row < rows; row++) {
            if (isFirstSight(row) && !stale && timeMs(starts[row]) != staleMs) {
                System.arraycopy(text, starts[row], text, news, starts[row + 1] - starts[row]);
                news += starts[row + 1] - starts[row];
            }
        }
        return news;
    }

    /** The most recently seen are kept first, so a row that stays in the file is never forgotten. */
    private boolean isFirstSight(int row) {
        long hash = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            hash = hash * GOLDEN + text[at];
        }
        int place = 0;
        while (place < seen.length - 1 && seen[place] != hash) {
            place++;
        }
        boolean first = seen[place] != hash;
        System.arraycopy(seen, 0, seen, 1, place);
        seen[0] = hash;
        return first;
    }

    /** The time that a row begins with, or 0. */
    private long timeMs(int start) {
        long value = 0;
        for (int at = start; at < start + TIME_DIGITS; at++) {
            if (at >= length || text[at] < '0' || text[at] > '9') {
                return 0;
            }
            value = value * 10 + text[at] - '0';
        }
        return value;
    }
}
