package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.FinderTable;

/**
 * KrakenSDR's CSV. Counting from 0: 0 Unix ms, 1 bearing from the array, 2 confidence, 3 power, 4 frequency, 5 array
 * type, 7 station, 8-9 position, 10 heading. The spectrum that follows is not used.
 */
final class KrakenLines implements LineFormat {
    private static final int TIME_DIGITS = 13;
    private static final int CONFIDENCE = 2;
    private static final int POWER = 3;
    private static final int FREQUENCY = 4;
    private static final int ARRAY = 5;
    private static final int STATION = 7;
    private static final int HEADING = 10;
    private static final int LONGEST_HEAD = 400;
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;
    private static final long DAY_MS = 86_400_000;

    /** The Q32 degrees of error in a bearing that is doubted. It keeps a call open, and counts for little. */
    private static final long DOUBTED_SIGMA = 30L << 32;

    private final Fields fields = new Fields();
    private final KrakenQuality quality = new KrakenQuality();
    private final Reports reports;

    /** While the squelch is closed the last row is repeated, for each of up to 16 frequencies of each station. */
    private final long[] recentRows = new long[16 * FinderTable.MOST];

    KrakenLines(Reports reports) {
        this.reports = reports;
    }

    @Override
    public boolean isMark(byte b) {
        return b == ',';
    }

    /** A record is known by its time and its array's name. */
    @Override
    public int probe(InputLine input) {
        byte[] line = input.bytes;
        int end = input.end;
        for (int at = end - TIME_DIGITS - 1; at >= 0; at--) {
            if (line[at + TIME_DIGITS] == ',' && Fields.digits(line, at, TIME_DIGITS) > 0) {
                int headEnd = Math.min(end, at + LONGEST_HEAD);
                fields.split(line, at, headEnd, ARRAY + 1);
                if (firstWord() == ARRAY) {
                    fields.split(line, at, headEnd, HEADING + 2);
                    return at;
                }
            }
        }
        return NOT_FOUND;
    }

    @Override
    public void read(InputLine line, int start) {
        line.portBarsBareNumbers = true;
        // A whole record goes on beyond the last field that is used.
        if (fields.count() <= HEADING + 1) {
            line.refuse(Refusal.CUT);
        } else if (line.beginIfEnded(start)) {
            line.conclude(decode(line.bytes, start), start, line.end);
        }
    }

    private DecodeOutcome decode(byte[] line, int start) {
        long unixMs = Fields.digits(line, start, TIME_DIGITS);
        long hertz = fields.hertz(FREQUENCY);
        if (isRepeat(fingerprint(line, unixMs, hertz)) || fields.billionths(1) == ABSENT) {
            return DecodeOutcome.IGNORED;
        }
        long bearing = fields.compass(1);
        long heading = fields.number(HEADING, -360, 360);
        if (bearing == ABSENT) {
            return DecodeOutcome.BAD_FIELD;
        }
        reports.utc(unixMs / DAY_MS, unixMs % DAY_MS * 1000);
        reports.station(line, fields.start(STATION), fields.end(STATION));
        long lat = fields.number(8, -90, 90);
        long lon = fields.number(9, -180, 180);
        if (lat != ABSENT && lon != ABSENT && (lat != 0 || lon != 0)) {
            reports.finderPosition(lat, lon);
        }
        long frequencyHz = hertz == Fields.MALFORMED ? ABSENT : hertz;
        long confidence = fields.number(CONFIDENCE, -1000, 1000);
        long power = fields.number(POWER, -1000, 1000);
        long sigma = quality.doubts(fingerprint(line, 0, hertz), unixMs, confidence, power) ? DOUBTED_SIGMA : ABSENT;
        if (heading == ABSENT) {
            reports.bearing(bearing, North.RELATIVE, sigma, frequencyHz);
        } else {
            reports.bearingWithHeading(bearing, heading, sigma, frequencyHz);
        }
        return DecodeOutcome.USED;
    }

    /** A hash of what tells one row from another: its time, its frequency and its station. */
    private long fingerprint(byte[] line, long unixMs, long hertz) {
        long hash = unixMs * GOLDEN + hertz;
        for (int at = fields.start(STATION); at < fields.end(STATION); at++) {
            hash = hash * GOLDEN + line[at];
        }
        return hash;
    }

    /** The rows are kept with the most recently seen first, so a quiet channel's is not pushed out by a busy one's. */
    private boolean isRepeat(long row) {
        int at = 0;
        while (at < recentRows.length - 1 && recentRows[at] != row) {
            at++;
        }
        boolean seen = recentRows[at] == row;
        System.arraycopy(recentRows, 0, recentRows, 1, at);
        recentRows[0] = row;
        return seen;
    }

    /** The first field that starts with a letter. Python's {@code nan} and {@code inf} do not count. */
    private int firstWord() {
        for (int field = 1; field <= ARRAY; field++) {
            int letter = fields.letter(field);
            if (letter >= 'A' && letter <= 'Z' && letter != 'N' && letter != 'I') {
                return field;
            }
        }
        return -1;
    }
}
