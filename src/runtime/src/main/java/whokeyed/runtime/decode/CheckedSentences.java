package whokeyed.runtime.decode;

/**
 * Lines with a checksum, and comments, which may quote one. A line whose checksum fails is refused here, so that no
 * format with less to guard it takes the remains.
 *
 * <pre>$HEHDT,37.0,T*1B    # a comment</pre>
 */
final class CheckedSentences implements LineFormat {
    private static final int CHECKSUM_LENGTH = 3;

    private final SentenceFraming framing;
    private boolean holds;

    CheckedSentences(SentenceFraming framing) {
        this.framing = framing;
    }

    @Override
    public boolean isMark(byte b) {
        return b == '*' || b == '#';
    }

    @Override
    public int probe(InputLine line) {
        int star = line.star();
        int start = star < 0 ? -1 : framing.checkedStart(line.bytes, 0, star);
        holds = start >= 0;
        return holds ? start : star >= 0 || line.bytes[0] == '#' ? 0 : NOT_FOUND;
    }

    @Override
    public void read(InputLine line, int start) {
        if (line.bytes[0] == '#' && isText(line.bytes, start)) {
            return;
        }
        if (holds) {
            line.portSendsChecksums = true;
            line.portBarsBareNumbers = true;
            framing.read(line, start, line.star(), line.star() + CHECKSUM_LENGTH);
        } else if (line.binary) {
            line.refuse(Refusal.FRAME);
        } else {
            line.refuse(framing.lastStart(line.bytes, line.end) < 0 ? Refusal.GARBAGE : Refusal.CHECKSUM);
        }
    }

    @Override
    public boolean endsAtCr(byte[] bytes, int end) {
        int star = end - CHECKSUM_LENGTH;
        if (star <= 0 || bytes[star] != '*' || Fields.hexPair(bytes, star + 1) < 0) {
            return false;
        }
        // A sentence holds no CR. Looking no further back than the last keeps a flood of them from costing its square.
        int from = star;
        while (from > 0 && bytes[from - 1] != '\r') {
            from--;
        }
        return framing.checkedStart(bytes, from, star) >= 0;
    }

    private static boolean isText(byte[] line, int end) {
        for (int at = 0; at < end; at++) {
            if (line[at] < ' ' && line[at] != '\t') {
                return false;
            }
        }
        return true;
    }
}
