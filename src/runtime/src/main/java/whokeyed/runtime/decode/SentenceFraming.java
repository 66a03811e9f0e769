package whokeyed.runtime.decode;

/** Finds where an NMEA sentence starts, the user's own among them, and hands it to its reader. */
final class SentenceFraming {
    private static final int LONGEST_ADDRESS = 11;

    private final Sentences sentences;
    private final CustomSentence custom;

    SentenceFraming(Sentences sentences, CustomSentence custom) {
        this.sentences = sentences;
        this.custom = custom;
    }

    /** The start of the sentence that the checksum at {@code star} vouches for, from {@code from} on, or -1. */
    int checkedStart(byte[] line, int from, int star) {
        int sum = Fields.hexPair(line, star + 1);
        for (int at = star - 1; at >= from; at--) {
            // The sum passes through zero by chance, so the rarer test comes first.
            if (line[at] <= '$' && sum == 0 && startsAt(line, at, star)) {
                return at;
            }
            sum ^= line[at] & 0xFF;
        }
        return -1;
    }

    /** The start of the last thing in {@code line[0, end)} that looks like a sentence, or -1. */
    int lastStart(byte[] line, int end) {
        int start = end - 1;
        while (start >= 0 && !startsAt(line, start, end)) {
            start--;
        }
        return start;
    }

    /** Reads the sentence in {@code [start, end)}, whose checksum, if any, is at {@code bodyEnd}. */
    void read(InputLine line, int start, int bodyEnd, int end) {
        byte[] bytes = line.bytes;
        int body = start + 1;
        line.begin(start, end);
        boolean isCustom = custom.startsAt(bytes, body, bodyEnd);
        line.conclude(
                isCustom ? custom.decode(bytes, body, bodyEnd) : sentences.read(bytes, body, bodyEnd), start, end);
    }

    private boolean startsAt(byte[] line, int at, int end) {
        if (line[at] != '$' && line[at] != '!') {
            return false;
        }
        int next = at + 1;
        while (next < end
                && next <= at + LONGEST_ADDRESS
                && (Fields.isDigit(line[next]) || (line[next] >= 'A' && line[next] <= 'Z'))) {
            next++;
        }
        return (next - at > 3 && (next == end || line[next] == ',')) || custom.startsAt(line, at + 1, end);
    }
}
