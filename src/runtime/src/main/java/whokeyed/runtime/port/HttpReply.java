package whokeyed.runtime.port;

import java.util.function.IntConsumer;

/**
 * Reads one HTTP/1 reply as its bytes come, and passes on those of its body. The body may be of a stated length, in
 * chunks, or run until the connection closes.
 */
final class HttpReply {
    /** Head and body together. Sixteen channels of a KrakenSDR take 37 kB. */
    static final int LARGEST_BYTES = 1 << 20;

    static final int NOT_FOUND = 404;
    private static final int OK = 200;

    /** What comes next. The last four are how a reply ends. */
    enum State {
        STATUS,
        HEADER,
        BODY,
        CHUNK_SIZE,
        CHUNK,
        CHUNK_END,
        TRAILER,
        WHOLE,
        ERROR,
        MALFORMED,
        TOO_LARGE
    }

    private static final String VERSION = "http/1.";
    private static final String LENGTH = "content-length:";
    private static final int UNSTATED = -1;

    private final IntConsumer body;

    /** The start of a line, in lower case and without blanks. */
    private final byte[] line = new byte[64];

    private State state = State.STATUS;
    private int lineLength;
    private int bytes;
    private int status;
    private int left;
    private boolean chunked;
    private boolean keepsAlive;

    HttpReply(IntConsumer body) {
        this.body = body;
    }

    void begin() {
        state = State.STATUS;
        lineLength = 0;
        bytes = 0;
        left = UNSTATED;
        chunked = false;
    }

    State state() {
        return state;
    }

    int status() {
        return status;
    }

    boolean hasBegun() {
        return bytes > 0;
    }

    boolean hasEnded() {
        return state.compareTo(State.WHOLE) >= 0;
    }

    /** Whether the connection may carry another request. */
    boolean keepsAlive() {
        return state == State.WHOLE && keepsAlive;
    }

    void take(byte[] buffer, int count) {
        int at = 0;
        while (at < count && !hasEnded()) {
            take(buffer[at++] & 0xFF);
        }
        keepsAlive &= at == count;
    }

    /** The server has closed the connection. */
    void closed() {
        keepsAlive = false;
        if (state == State.BODY && left == UNSTATED) {
            state = State.WHOLE;
        }
    }

    private void take(int b) {
        if (++bytes > LARGEST_BYTES) {
            state = State.TOO_LARGE;
        } else if (state == State.BODY || state == State.CHUNK) {
            body.accept(b);
            if (left != UNSTATED && --left == 0) {
                state = state == State.BODY ? State.WHOLE : State.CHUNK_END;
            }
        } else if (b == '\n') {
            state = afterLine();
            lineLength = 0;
        } else if (b > ' ' && lineLength < line.length) {
            line[lineLength++] = (byte) (b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b);
        }
    }

    private State afterLine() {
        if (state == State.STATUS) {
            return afterStatus();
        } else if (state == State.HEADER) {
            return lineLength > 0 ? afterHeader() : afterHead();
        } else if (state == State.CHUNK_SIZE) {
            left = number(0, lineLength, 16);
            return left < 0 ? State.MALFORMED : left == 0 ? State.TRAILER : State.CHUNK;
        } else if (state == State.CHUNK_END) {
            return lineLength > 0 ? State.MALFORMED : State.CHUNK_SIZE;
        }
        return lineLength > 0 ? State.TRAILER : State.WHOLE;
    }

    private State afterStatus() {
        int code = VERSION.length() + 1;
        status = startsWith(VERSION) ? number(code, Math.min(lineLength, code + 3), 10) : -1;
        keepsAlive = line[code - 1] == '1';
        return status < 0 ? State.MALFORMED : status == OK ? State.HEADER : State.ERROR;
    }

    private State afterHeader() {
        chunked |= startsWith("transfer-encoding:chunked");
        keepsAlive &= !startsWith("connection:close");
        if (startsWith(LENGTH)) {
            left = number(LENGTH.length(), lineLength, 10);
            return left < 0 ? State.MALFORMED : left > LARGEST_BYTES ? State.TOO_LARGE : State.HEADER;
        }
        return State.HEADER;
    }

    private State afterHead() {
        return chunked ? State.CHUNK_SIZE : left == 0 ? State.WHOLE : State.BODY;
    }

    /** The digits that begin {@code line[from, to)}, or -1 if there are none. It stops just above the largest size. */
    private int number(int from, int to, int radix) {
        int value = -1;
        for (int at = from; at < to && Character.digit(line[at], radix) >= 0; at++) {
            value = Math.min(LARGEST_BYTES + 1, Math.max(0, value) * radix + Character.digit(line[at], radix));
        }
        return value;
    }

    private boolean startsWith(String start) {
        int at = 0;
        while (at < start.length() && at < lineLength && line[at] == start.charAt(at)) {
            at++;
        }
        return at == start.length();
    }
}
