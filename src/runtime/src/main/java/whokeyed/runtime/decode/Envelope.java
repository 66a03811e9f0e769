package whokeyed.runtime.decode;

/**
 * What a logger or a network has put round a message. It is taken off before the formats see the line, and its time is
 * reported as a tag block's would be.
 *
 * <pre>
 * 2024-06-01T12:00:00.000Z $HEHDT,37.0,T*1B
 * 1717243200000,NMEA0183,/dev/ttyUSB0,HEHDT,"$HEHDT,37.0,T*1B&lt;0D&gt;&lt;0A&gt;"
 * 1717243200100;N;$HEHDT,37.0,T*1B
 * $HEHDT,37.0,T*1B,station,1717243200
 * </pre>
 */
final class Envelope {
    private static final String IEC_61162_450 = "UdPbC\0";
    private static final String OPENCPN = ",NMEA0183,";

    /** What loggers write for a line's end, in the order in which it is taken off. */
    private static final String[] ENDINGS = {"\"", "<0A>", "<0D>", "\\n", "\\r"};

    /** A logger's columns take no more than this. */
    private static final int LONGEST_COLUMNS = 200;

    private final Reports reports;
    private final LoggedTime time = new LoggedTime();

    Envelope(Reports reports) {
        this.reports = reports;
    }

    /** Moves the message of {@code line[0, length)} to its start, and returns its length. */
    int open(byte[] line, int length) {
        int start = holds(line, 0, length, IEC_61162_450) ? IEC_61162_450.length() : afterTime(line, length);
        if (start == 0) {
            trailingTime(line, length);
            return length;
        }
        int end = length;
        while (end > start && Fields.isBlank(line[end - 1])) {
            end--;
        }
        for (String ending : ENDINGS) {
            boolean wrapped = end - ending.length() >= start && holds(line, end - ending.length(), end, ending);
            end -= wrapped ? ending.length() : 0;
        }
        System.arraycopy(line, start, line, 0, end - start);
        return end - start;
    }

    /** Where the message starts, or 0 unless a logger's time comes before it. Several formats begin with a time of their own. */
    private int afterTime(byte[] line, int length) {
        int open = line[0] == '[' || line[0] == '"' ? 1 : 0;
        int at = time.read(line, open, length);
        if (at < 0 || at + open >= length) {
            return 0;
        }
        at += open;
        int start = 0;
        if (at + 2 < length && line[at] == ';' && line[at + 2] == ';') {
            start = at + 3;
        } else if (isSeparator(line[at]) || line[at] == ':' || open == 1) {
            start = messageAmongColumns(line, at, length);
        }
        if (start == 0 && (time.isIso || open == 1) && Fields.isBlank(line[at])) {
            start = at + 1;
        }
        if (start > 0) {
            reports.tagTime(time.unixUs);
            openCpnSource(line, at, start);
        }
        return start;
    }

    private static int messageAmongColumns(byte[] line, int from, int length) {
        for (int at = from; at + 1 < Math.min(length, from + LONGEST_COLUMNS); at++) {
            if (startsMessage(line, at, length)
                    && (at == from || isSeparator(line[at - 1]) || line[at - 1] == '"' || line[at - 1] == ':')) {
                return at;
            }
        }
        return 0;
    }

    /** Whether a sentence, an Agrelo line or a tag block may start here. */
    private static boolean startsMessage(byte[] line, int at, int length) {
        return switch (line[at]) {
            case '$', '!' -> line[at + 1] >= 'A' && line[at + 1] <= 'Z';
            case '%' -> Fields.isDigit(line[at + 1]);
            case '\\' -> at + 2 < length && line[at + 2] == ':';
            default -> false;
        };
    }

    /** OpenCPN names the port that a line came from, which tells two radars or two finders apart. */
    private void openCpnSource(byte[] line, int from, int to) {
        int start = from + OPENCPN.length();
        int end = start;
        while (end < to && line[end] != ',') {
            end++;
        }
        if (holds(line, from, to, OPENCPN) && end > start && end < to) {
            reports.tagSource(line, start, end);
        }
    }

    /** A coast guard's feed puts its fields after the checksum, and Unix time last. */
    private void trailingTime(byte[] line, int length) {
        int end = length;
        while (end > 0 && Fields.isBlank(line[end - 1])) {
            end--;
        }
        int start = end;
        while (start > 0 && (Fields.isDigit(line[start - 1]) || line[start - 1] == '.')) {
            start--;
        }
        if (start < 4 || !isSeparator(line[start - 1]) || time.read(line, start, end) != end) {
            return;
        }
        for (int at = start - 4; at >= Math.max(0, start - LONGEST_COLUMNS); at--) {
            if (line[at] == '*' && Fields.hexPair(line, at + 1) >= 0 && isSeparator(line[at + 3])) {
                reports.tagTime(time.unixUs);
                return;
            }
        }
    }

    private static boolean isSeparator(byte c) {
        return c == ',' || c == ';' || c == ' ' || c == '\t';
    }

    private static boolean holds(byte[] line, int from, int to, String text) {
        boolean same = to - from >= text.length();
        for (int i = 0; i < text.length() && same; i++) {
            same = line[from + i] == text.charAt(i);
        }
        return same;
    }
}
