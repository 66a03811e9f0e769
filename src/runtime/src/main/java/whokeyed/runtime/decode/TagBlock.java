package whokeyed.runtime.decode;

/**
 * The tag block that may stand before a sentence or frame.
 *
 * <pre>\c:1418172113,s:name*hh\</pre>
 */
final class TagBlock {
    /** As seconds this is the year 5138, and as milliseconds 1973. */
    private static final long FIRST_MILLISECONDS = 100_000_000_000L;

    private TagBlock() {}

    /** Reads the tag blocks, if any, that end at {@code end}, and returns where they begin. */
    static int readBefore(byte[] line, int end, Reports reports) {
        int begin = end;
        while (begin >= 2 && line[begin - 1] == '\\') {
            int open = begin - 2;
            while (open >= 0 && line[open] != '\\') {
                open--;
            }
            if (open < 0) {
                break;
            }
            read(line, open + 1, begin - 1, reports);
            begin = open;
        }
        return begin;
    }

    /** Where {@code line[0, end)} goes on after the tag blocks, if any, that it starts with. */
    static int after(byte[] line, int end) {
        int at = line[0] == '\\' ? end : 0;
        while (at > 0 && line[at - 1] != '\\') {
            at--;
        }
        return at;
    }

    private static void read(byte[] line, int from, int to, Reports reports) {
        int end = to;
        if (to - from >= 3 && line[to - 3] == '*') {
            end = to - 3;
            int sum = 0;
            for (int i = from; i < end; i++) {
                sum ^= line[i] & 0xFF;
            }
            if (sum != Fields.hexPair(line, to - 2)) {
                reports.refused(Refusal.TAG_CHECKSUM, line, from - 1, to + 1);
                return;
            }
        }
        for (int at = from; at + 2 < end; at++) {
            if (line[at + 1] != ':' || (at > from && line[at - 1] != ',')) {
                continue;
            }
            if (line[at] == 'c') {
                time(line, at + 2, end, reports);
            } else if (line[at] == 's') {
                source(line, at + 2, end, reports);
            }
        }
    }

    private static void source(byte[] line, int from, int to, Reports reports) {
        int end = from;
        while (end < to && line[end] != ',') {
            end++;
        }
        reports.tagSource(line, from, end);
    }

    private static void time(byte[] line, int from, int to, Reports reports) {
        long whole = 0;
        int at = from;
        for (; at < to && at < from + 14 && Fields.isDigit(line[at]); at++) {
            whole = whole * 10 + line[at] - '0';
        }
        int unitUs = whole < FIRST_MILLISECONDS ? 1_000_000 : 1000;
        long unixUs = whole * unitUs;
        if (at < to && line[at] == '.') {
            for (at++; at < to && Fields.isDigit(line[at]); at++) {
                unitUs /= 10;
                unixUs += (long) unitUs * (line[at] - '0');
            }
        }
        if (at > from && (at == to || line[at] == ',')) {
            reports.tagTime(unixUs);
        }
    }
}
