package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * The comma-separated fields of a sentence, read in place. Field 0 is the address. A field is parsed only when it is
 * asked for, so nonsense in one that is not used does no harm.
 */
final class Fields {
    static final long BILLION = 1_000_000_000;

    /** A field that is not a number, or is beyond ±4×10⁹. */
    static final long MALFORMED = ABSENT + 1;

    private static final int MOST = Reports.MAX_SAMPLES + 4;
    private static final long LARGEST = 4 * BILLION;
    private static final long NAUTICAL_MILE = Q32.of(1852);
    private static final long STATUTE_MILE = Q32.of(1609.344);
    private static final long KILOMETRE = Q32.of(1000);
    static final long METRES_PER_SECOND_PER_KNOT = Q32.of(1852.0 / 3600);

    /** The worth of a digit, in billionths, by how far after the point it stands. */
    private static final long[] PLACES = {BILLION, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1
    };

    private final Q32 q = new Q32();
    private final int[] starts = new int[MOST + 1];
    private byte[] line = new byte[0];
    private int count;

    /** Finds the fields of {@code bytes[from, to)}. Those past the 516th are not seen. */
    void split(byte[] bytes, int from, int to) {
        split(bytes, from, to, MOST);
    }

    /** Finds the first {@code most} fields. */
    void split(byte[] bytes, int from, int to, int most) {
        int[] found = starts;
        found[0] = from;
        int fields = 1;
        int at = from;
        for (; at < to; at++) {
            if (bytes[at] == ',') {
                if (fields == most) {
                    break;
                }
                found[fields++] = at + 1;
            }
        }
        found[fields] = at + 1;
        line = bytes;
        count = fields;
    }

    int count() {
        return count;
    }

    /** A field's first character in upper case, or 0 when it is empty or missing. */
    int letter(int field) {
        int end = end(field);
        int at = start(field, end);
        if (at == end) {
            return 0;
        }
        return line[at] >= 'a' ? line[at] - ('a' - 'A') : line[at];
    }

    /** Whether a field is this character, once or more. */
    boolean holdsOnly(int field, char wanted) {
        int end = end(field);
        int at = start(field, end);
        boolean any = at < end;
        while (at < end && line[at] == wanted) {
            at++;
        }
        return any && at == end;
    }

    /** A field of one or two hex digits, or else a negative number. */
    int hexByte(int field) {
        int start = start(field);
        return end(field) - start == 2 ? hexPair(line, start) : end(field) - start == 1 ? hex(line[start]) : -1;
    }

    void name(int field, Name result) {
        result.read(line, start(field), end(field));
    }

    /** A decimal field in billionths, or {@link Reports#ABSENT}, or {@link #MALFORMED}. */
    long billionths(int field) {
        int end = end(field);
        return billionths(line, start(field, end), end);
    }

    /** A decimal field in Q32, or {@link Reports#ABSENT} unless it is a number from {@code min} to {@code max}. */
    long number(int field, int min, int max) {
        long value = billionths(field);
        return value < min * BILLION || value > max * BILLION ? ABSENT : q32(value);
    }

    /** A field that is a whole number from 0 to {@code max}, or else -1. */
    int whole(int field, int max) {
        long value = billionths(field);
        return value < 0 || value > max * BILLION || value % BILLION != 0 ? -1 : (int) (value / BILLION);
    }

    /**
     * A frequency in whole hertz, or {@link Reports#ABSENT} for an empty field or zero, or {@link #MALFORMED}. No finder
     * works below 1 MHz or above 10 GHz, so the size tells megahertz, kilohertz and hertz apart.
     */
    long hertz(int field) {
        long value = billionths(field);
        if (value == ABSENT || value == 0) {
            return ABSENT;
        }
        long perHertz = value < 10_000 * BILLION ? 1000 : value < 1_000_000 * BILLION ? 1_000_000 : BILLION;
        return value < BILLION || value / perHertz > LARGEST ? MALFORMED : (value + perHertz / 2) / perHertz;
    }

    /** A field of exactly so many digits, or else -1. */
    long digits(int field, int length) {
        int end = end(field);
        int start = start(field, end);
        return end - start == length ? digits(line, start, length) : -1;
    }

    /** So many digits from a place in a line, or else -1. */
    static long digits(byte[] line, int from, int count) {
        long value = 0;
        for (int at = from; at < from + count && value >= 0; at++) {
            value = isDigit(line[at]) ? value * 10 + line[at] - '0' : -1;
        }
        return value;
    }

    /** An angle from 0 to 360. */
    long compass(int field) {
        return number(field, 0, 360);
    }

    /** An angle and the letter after it that gives its sign, east being positive. */
    long eastward(int field) {
        long degrees = number(field, 0, 180);
        return degrees != ABSENT && letter(field + 1) == 'W' ? -degrees : degrees;
    }

    /** A speed in knots, as metres a second. */
    long knots(int field) {
        return times(number(field, 0, 1000), METRES_PER_SECOND_PER_KNOT);
    }

    /** A speed in the unit that a letter names: K km/h, S statute miles an hour, or else knots. */
    long speed(int field, int unitLetter) {
        return times(number(field, 0, 1000), metres(unitLetter) / 3600);
    }

    /** A distance in the unit that a letter names: K kilometres, S statute miles, or else nautical miles. */
    long distance(int field, int unitLetter) {
        return times(number(field, 0, 1000), metres(unitLetter));
    }

    private static long metres(int unitLetter) {
        return unitLetter == 'K' ? KILOMETRE : unitLetter == 'S' ? STATUTE_MILE : NAUTICAL_MILE;
    }

    private long times(long value, long factor) {
        return value == ABSENT ? ABSENT : q.mul(value, factor);
    }

    /** A latitude as ddmm.m and the hemisphere after it, in degrees. */
    long latitude(int field) {
        return coordinate(field, 90, 'N', 'S');
    }

    long longitude(int field) {
        return coordinate(field, 180, 'E', 'W');
    }

    /** A time as hhmmss.s, in microseconds since midnight. */
    long timeOfDay(int field) {
        long value = billionths(field);
        long hours = value / (10_000 * BILLION);
        long minutes = value / (100 * BILLION) % 100;
        long secondsUs = value % (100 * BILLION) / 1000;
        boolean valid = value >= 0 && end(field) - start(field) >= 6 && hours < 24 && minutes < 60;
        return valid && secondsUs < 61_000_000 ? (hours * 60 + minutes) * 60_000_000 + secondsUs : ABSENT;
    }

    private long coordinate(int field, int limit, char positive, char negative) {
        long value = billionths(field);
        long minutes = value % (100 * BILLION);
        int hemisphere = letter(field + 1);
        if (value < 0 || value > limit * 100L * BILLION || minutes > 60 * BILLION) {
            return ABSENT;
        }
        long degrees = value / (100 * BILLION) * Q32.ONE + (q32(minutes) + 30) / 60;
        return hemisphere == positive ? degrees : hemisphere == negative ? -degrees : ABSENT;
    }

    int start(int field) {
        return start(field, end(field));
    }

    private int start(int field, int end) {
        int at = field < count ? starts[field] : 0;
        while (at < end && line[at] == ' ') {
            at++;
        }
        return at;
    }

    int end(int field) {
        if (field >= count) {
            return 0;
        }
        int at = starts[field + 1] - 1;
        while (at > starts[field] && line[at - 1] == ' ') {
            at--;
        }
        return at;
    }

    static long q32(long billionths) {
        long whole = billionths / BILLION;
        return whole * Q32.ONE + (billionths - whole * BILLION) * Q32.ONE / BILLION;
    }

    /** The decimal number in {@code bytes[from, to)}. Digits past the ninth decimal are dropped. */
    static long billionths(byte[] bytes, int from, int to) {
        if (from == to) {
            return ABSENT;
        }
        boolean negative = bytes[from] == '-';
        int at = negative || bytes[from] == '+' ? from + 1 : from;
        int digits = 0;
        long whole = 0;
        for (; at < to && isDigit(bytes[at]) && whole <= LARGEST; at++, digits++) {
            whole = whole * 10 + bytes[at] - '0';
        }
        long fraction = 0;
        if (at < to && bytes[at] == '.') {
            int point = at;
            for (at++; at < to && isDigit(bytes[at]); at++, digits++) {
                fraction += at - point < PLACES.length ? PLACES[at - point] * (bytes[at] - '0') : 0;
            }
        }
        if (at < to || digits == 0 || whole > LARGEST) {
            return MALFORMED;
        }
        return negative ? -(whole * BILLION + fraction) : whole * BILLION + fraction;
    }

    /** Q32 degrees brought into [0, 360). */
    static long aroundCompass(long degrees) {
        return Math.floorMod(degrees, 360 * Q32.ONE);
    }

    static boolean isBlank(byte c) {
        return c == ' ' || c == '\t' || c == '\r';
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** The value of two hex digits in either case, or a negative number. */
    static int hexPair(byte[] bytes, int at) {
        return (hex(bytes[at]) << 4) | hex(bytes[at + 1]);
    }

    /** The value of a hex digit, or -1. */
    static int hex(int c) {
        int lower = c | 0x20;
        return isDigit(c) ? c - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
    }
}
