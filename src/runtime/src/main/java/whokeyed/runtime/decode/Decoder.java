package whokeyed.runtime.decode;

import java.util.Map;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.Frames;

/**
 * Cuts one port's bytes into lines and reports what they say. The result does not depend on how the bytes were split
 * into reads. A line ends at CR or LF, except that a binary frame may contain CR. Noise that only looks like the start
 * of a frame ends at the first CR that follows a whole message of text.
 */
public final class Decoder {
    static final int MAX_LINE = 8192;

    /** The sign of an entry in {@link #marks}: the byte may end a line or start a frame. */
    private static final long NOTABLE = Long.MIN_VALUE;

    /** For each byte, the formats that it marks. The search for a line's end thus also finds which to probe. */
    private final long[] marks = new long[256];

    private final byte[] line = new byte[MAX_LINE];
    private final Reports reports;
    private final Lines lines;
    private int length;
    private long marked;
    private boolean binary;
    private boolean overflowed;
    private boolean afterCr;
    private long linesEnded;

    /** A decoder of the formats that need no settings. */
    public Decoder(Reports reports) {
        this(reports, new Settings(Map.of()));
    }

    /** A decoder for a port that no finder's table names. */
    public Decoder(Reports reports, Settings settings) {
        this(reports, settings, "");
    }

    /** A decoder for the port with this label. */
    public Decoder(Reports reports, Settings settings, String port) {
        this.reports = reports;
        this.lines = new Lines(reports, settings, port);
        for (int i = 0; i < marks.length; i++) {
            byte b = (byte) i;
            marks[i] = lines.formatsMarkedBy(b) | (b == '\n' || b == '\r' || b == Frames.SYNC_SECOND ? NOTABLE : 0);
        }
    }

    /** The number of the line that is being reported, from 1, as an editor counts them. */
    public long lineNumber() {
        return linesEnded + 1;
    }

    /** Takes {@code bytes[from, to)}. */
    public void feed(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            at = feedLine(bytes, at, to);
        }
    }

    /** Takes bytes up to and including the first line end, and returns the index of the next. */
    public int feedLine(byte[] bytes, int from, int to) {
        for (int at = takePlain(bytes, from, to); at < to; at = takePlain(bytes, at + 1, to)) {
            byte b = bytes[at];
            if (b == '\n' || (b == '\r' && (!binary || lines.endsInText(line, length)))) {
                boolean secondOfPair = b == '\n' && afterCr && length == 0;
                endLine(true);
                linesEnded += secondOfPair ? 0 : 1;
                afterCr = b == '\r';
                return at + 1;
            }
            if (length == MAX_LINE) {
                makeRoom();
            }
            binary |= b == Frames.SYNC_SECOND && length > 0 && line[length - 1] == Frames.SYNC_FIRST;
            marked |= marks[b & 0xFF];
            line[length++] = b;
        }
        return to;
    }

    /** The input has ended, or the line has been lost. What is left is read only if a checksum vouches for it. */
    public void finish() {
        boolean begun = length > 0;
        endLine(false);
        linesEnded += begun ? 1 : 0;
        lines.restart();
    }

    /** Copies the bytes that can neither end a line nor start a frame, while they fit. Returns the index of the next. */
    private int takePlain(byte[] bytes, int from, int to) {
        int end = from + Math.min(to - from, MAX_LINE - length);
        int at = from;
        long seen = 0;
        for (; at < end; at++) {
            long mark = marks[bytes[at] & 0xFF];
            if (mark < 0) {
                break;
            }
            seen |= mark;
        }
        marked |= seen;
        if (at > from) {
            System.arraycopy(bytes, from, line, length, at - from);
            length += at - from;
        }
        return at;
    }

    private void endLine(boolean terminated) {
        if (length > 0) {
            lines.read(line, length, marked, binary, terminated);
        }
        length = 0;
        marked = 0;
        binary = false;
        overflowed = false;
    }

    /** Keeps the newer half, where a good message may just have begun. */
    private void makeRoom() {
        if (!overflowed) {
            reports.refused(Refusal.TOO_LONG, line, 0, length);
        }
        overflowed = true;
        length = MAX_LINE / 2;
        System.arraycopy(line, length, line, 0, length);
        binary = false;
        for (int at = 1; at < length; at++) {
            binary |= line[at - 1] == Frames.SYNC_FIRST && line[at] == Frames.SYNC_SECOND;
        }
    }
}
