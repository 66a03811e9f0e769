package whokeyed.runtime.decode;

/** The line that a port's formats are probing, what the port has carried before it, and the reports common to all. */
final class InputLine {
    private static final int NOT_SOUGHT = -2;

    private final Reports reports;
    private int star;

    byte[] bytes = new byte[0];
    int length;

    /** The length without trailing blanks. */
    int end;

    /** Whether it holds the sync bytes of a frame. */
    boolean binary;

    /** Whether its line end was seen, without which only a checksum can vouch for it. */
    boolean ended;

    /** Whether a sentence with no checksum would, on this port, be one that has lost it. */
    boolean portSendsChecksums;

    /** Whether bare numbers on this port would be pieces of something else. */
    boolean portBarsBareNumbers;

    /** Whether a message has begun since the serial plotter, which trusts a line by those before it, last looked. */
    boolean followsMessage;

    /** Whether a line has been refused since then, and since that message. */
    boolean followsGarbage;

    InputLine(Reports reports) {
        this.reports = reports;
    }

    void wrap(byte[] line, int lineLength, boolean hasSync, boolean hasLineEnd) {
        bytes = line;
        length = lineLength;
        binary = hasSync;
        ended = hasLineEnd;
        star = NOT_SOUGHT;
        end = withoutBlanks(lineLength);
    }

    void restart() {
        portSendsChecksums = false;
        portBarsBareNumbers = false;
        followsMessage = false;
        followsGarbage = false;
    }

    /** Where a sentence's {@code *hh} stands, or -1. Loggers add fields after it; a tag block's is not it. */
    int star() {
        if (star == NOT_SOUGHT) {
            star = findStar(bytes, end);
        }
        return star;
    }

    /** Announces the message in {@code [start, to)}, after reading what stands before it. */
    void begin(int start, int to) {
        followsMessage = true;
        followsGarbage = false;
        readPrefix(start);
        reports.whole(bytes, start, to);
    }

    /** Announces a message that has no checksum and runs to the line's end, or refuses it if that was not seen. */
    boolean beginIfEnded(int start) {
        if (ended) {
            begin(start, end);
        } else {
            refuse(Refusal.CUT);
        }
        return ended;
    }

    /** Reports what became of the message in {@code [start, to)}. */
    void conclude(DecodeOutcome outcome, int start, int to) {
        if (outcome == DecodeOutcome.IGNORED) {
            reports.ignored(bytes, start, to);
        } else if (outcome != DecodeOutcome.USED && outcome != DecodeOutcome.PART) {
            reports.refused(outcome == DecodeOutcome.TOO_MANY ? Refusal.TOO_MANY : Refusal.FIELD, bytes, start, to);
        }
    }

    /** Refuses the whole line. */
    void refuse(Refusal why) {
        followsGarbage = true;
        reports.refused(why, bytes, 0, end);
    }

    /** Reads the tag blocks before a message, and refuses anything else that stands there. */
    void readPrefix(int start) {
        int rest = withoutBlanks(TagBlock.readBefore(bytes, start, reports));
        if (rest > 0 && !isCovered(start)) {
            reports.refused(Refusal.GARBAGE, bytes, 0, rest);
        }
    }

    private int withoutBlanks(int to) {
        int at = to;
        while (at > 0 && Fields.isBlank(bytes[at - 1])) {
            at--;
        }
        return at;
    }

    /** Some chart plotters nest old text in a sentence. It is not noise if the checksum holds from the line's start. */
    private boolean isCovered(int start) {
        int sum = 0;
        for (int at = 1; at <= start; at++) {
            sum ^= bytes[at];
        }
        return sum == 0 && bytes[0] == '$' && bytes[start] == '$';
    }

    private static int findStar(byte[] line, int end) {
        for (int at = end - 3; at >= 0; at--) {
            if (line[at] == '*' && Fields.hexPair(line, at + 1) >= 0) {
                return at + 3 == end || endsChecksum(line[at + 3]) ? at : -1;
            }
        }
        return -1;
    }

    private static boolean endsChecksum(byte c) {
        return c == ',' || c == ';' || c == '"' || c == '<' || Fields.isBlank(c);
    }
}
