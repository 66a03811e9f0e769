package whokeyed.runtime.decode;

/**
 * Sentences with no checksum, from a port that has never sent one.
 *
 * <pre>$HEHDT,37.0,T</pre>
 */
final class UncheckedSentences implements LineFormat {
    private final SentenceFraming framing;

    UncheckedSentences(SentenceFraming framing) {
        this.framing = framing;
    }

    @Override
    public boolean isMark(byte b) {
        return b == '$' || b == '!';
    }

    @Override
    public int probe(InputLine line) {
        return line.binary ? NOT_FOUND : framing.lastStart(line.bytes, line.end);
    }

    @Override
    public void read(InputLine line, int start) {
        int end = line.end;
        if (line.portSendsChecksums || !line.ended || line.bytes[end - 1] == '*' || line.bytes[end - 2] == '*') {
            line.refuse(Refusal.CUT);
        } else if (hasDamagedChecksum(line.bytes, start, end)) {
            line.refuse(Refusal.CHECKSUM);
        } else if (isNoisy(line.bytes, start, end)) {
            line.refuse(Refusal.GARBAGE);
        } else {
            framing.read(line, start, end, end);
        }
    }

    /** Whether it has a checksum after all: one with something after it, or one whose star has become another character. */
    private static boolean hasDamagedChecksum(byte[] line, int start, int end) {
        int field = start;
        for (int at = start; at < end; at++) {
            if (line[at] == '*' && at + 2 < end && Fields.hexPair(line, at + 1) >= 0) {
                return true;
            }
            field = line[at] == ',' ? at + 1 : field;
        }
        int star = end - 3;
        if (star < field
                || Fields.hexPair(line, star + 1) < 0
                || Fields.billionths(line, field, end) != Fields.MALFORMED) {
            return false;
        }
        boolean inWord = Fields.isDigit(line[star]) || (line[star] >= 'A' && line[star] <= 'Z') || line[star] == ' ';
        return !inWord && (star - field <= 1 || Fields.billionths(line, field, star) != Fields.MALFORMED);
    }

    /** With no checksum, only its bytes can give noise away. Other makers' names may go beyond ASCII; ours have none. */
    private static boolean isNoisy(byte[] line, int start, int end) {
        boolean ours = end - start > 3 && line[start + 1] == 'P' && line[start + 2] == 'W' && line[start + 3] == 'K';
        for (int at = start; at < end; at++) {
            if (line[at] < 0 ? ours : line[at] < ' ' && line[at] != '\t') {
                return true;
            }
        }
        return false;
    }
}
