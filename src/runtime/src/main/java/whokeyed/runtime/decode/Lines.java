package whokeyed.runtime.decode;

/**
 * Works out what one line is. A message is looked for from the line's end, so whatever came before it, a cut sentence
 * or the noise of a reset, costs only itself.
 */
final class Lines {
    private final Reports reports;
    private final Sentences sentences;
    private final BinaryFrames frames;
    private boolean sendsChecksums;

    Lines(Reports reports) {
        long[] samples = new long[Reports.MAX_SAMPLES];
        this.reports = reports;
        this.sentences = new Sentences(reports, samples);
        this.frames = new BinaryFrames(reports, samples);
    }

    /**
     * Reads {@code line[0, length)}.
     *
     * @param binary whether it holds the sync bytes of a frame
     * @param intact whether both its ends were seen, without which only a checksum can vouch for it
     */
    void read(byte[] line, int length, boolean binary, boolean intact) {
        int frame = binary ? frames.find(line, length) : -1;
        if (frame >= 0) {
            readPrefix(line, frame);
            frames.read(line, frame, length);
            return;
        }
        int end = length;
        while (end > 0 && isBlank(line[end - 1])) {
            end--;
        }
        int star = checksumAt(line, end);
        int start = star < 0 ? -1 : checkedStart(line, star);
        if (end == 0 || (line[0] == '#' && isText(line, Math.max(start, 0)))) {
            return;
        }
        if (start >= 0) {
            sendsChecksums = true;
            readSentence(line, start, star, star + 3);
        } else if (binary) {
            reports.refused(Refusal.FRAME, line, 0, end);
        } else {
            readUnchecked(line, end, star >= 0, intact);
        }
    }

    private void readUnchecked(byte[] line, int end, boolean hasChecksum, boolean intact) {
        int start = end - 1;
        while (start >= 0 && !startsSentence(line, start, end)) {
            start--;
        }
        if (start < 0) {
            reports.refused(Refusal.GARBAGE, line, 0, end);
        } else if (hasChecksum) {
            reports.refused(Refusal.CHECKSUM, line, 0, end);
        } else if (sendsChecksums || !intact || line[end - 1] == '*' || line[end - 2] == '*') {
            reports.refused(Refusal.CUT, line, 0, end);
        } else {
            readUnlessNoisy(line, start, end);
        }
    }

    private void readSentence(byte[] line, int start, int bodyEnd, int end) {
        readPrefix(line, start);
        reports.whole(line, start, end);
        Outcome outcome = sentences.read(line, start + 1, bodyEnd);
        if (outcome == Outcome.IGNORED) {
            reports.ignored(line, start, end);
        } else if (outcome != Outcome.USED && outcome != Outcome.PART) {
            reports.refused(outcome == Outcome.TOO_MANY ? Refusal.TOO_MANY : Refusal.FIELD, line, start, end);
        }
    }

    private void readPrefix(byte[] line, int start) {
        int rest = TagBlock.readBefore(line, start, reports);
        while (rest > 0 && isBlank(line[rest - 1])) {
            rest--;
        }
        if (rest > 0) {
            reports.refused(Refusal.GARBAGE, line, 0, rest);
        }
    }

    /** With no checksum, only its bytes can give noise away. Other makers' names may go beyond ASCII; ours have none. */
    private void readUnlessNoisy(byte[] line, int start, int end) {
        boolean ours = end - start > 3 && line[start + 1] == 'P' && line[start + 2] == 'W' && line[start + 3] == 'K';
        for (int at = start; at < end; at++) {
            if (line[at] < 0 ? ours : line[at] < ' ' && line[at] != '\t') {
                reports.refused(Refusal.GARBAGE, line, 0, end);
                return;
            }
        }
        readSentence(line, start, end, end);
    }

    /** Where the sentence's {@code *hh} stands, or -1. Loggers add fields after it; a tag block's is not it. */
    private static int checksumAt(byte[] line, int end) {
        for (int at = end - 3; at >= 0; at--) {
            if (line[at] == '*' && Fields.hexPair(line, at + 1) >= 0) {
                return at + 3 == end || line[at + 3] == ',' || isBlank(line[at + 3]) ? at : -1;
            }
        }
        return -1;
    }

    /** The start of the sentence that the checksum at {@code star} vouches for, or -1. */
    private static int checkedStart(byte[] line, int star) {
        int sum = Fields.hexPair(line, star + 1);
        for (int at = star - 1; at >= 0; at--) {
            if (sum == 0 && startsSentence(line, at, star)) {
                return at;
            }
            sum ^= line[at] & 0xFF;
        }
        return -1;
    }

    private static boolean startsSentence(byte[] line, int at, int end) {
        if (line[at] != '$' && line[at] != '!') {
            return false;
        }
        int next = at + 1;
        while (next < end
                && next < at + 12
                && (Fields.isDigit(line[next]) || (line[next] >= 'A' && line[next] <= 'Z'))) {
            next++;
        }
        return next - at > 3 && (next == end || line[next] == ',');
    }

    private static boolean isText(byte[] line, int end) {
        for (int at = 0; at < end; at++) {
            if (line[at] < ' ' && line[at] != '\t') {
                return false;
            }
        }
        return true;
    }

    private static boolean isBlank(byte c) {
        return c == ' ' || c == '\t' || c == '\r';
    }
}
