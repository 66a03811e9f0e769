package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

/** The time that a logger has put on a line: Unix seconds or milliseconds, or ISO 8601. With no zone it is taken for UTC. */
final class LoggedTime {
    private static final long DAY_US = 86_400_000_000L;
    private static final int SECONDS_DIGITS = 10;
    private static final int MILLISECONDS_DIGITS = 13;

    /** In the pattern, 9 is a digit, - a hyphen or a slash, and T that letter, a space or a hyphen. */
    private static final String ISO = "9999-99-99T99:99:99";

    /** Of the time that was last read. */
    long unixUs;

    boolean isIso;

    /** Reads a time at {@code from}, and returns where it ends, or -1 if there is none. */
    int read(byte[] line, int from, int to) {
        int at = from;
        while (at < to && Fields.isDigit(line[at])) {
            at++;
        }
        isIso = at - from == 4 && matchesIso(line, from, to);
        if (isIso) {
            long day = day(
                    Fields.digits(line, from, 4), Fields.digits(line, from + 5, 2), Fields.digits(line, from + 8, 2));
            long seconds = (Fields.digits(line, from + 11, 2) * 60 + Fields.digits(line, from + 14, 2)) * 60
                    + Fields.digits(line, from + 17, 2);
            unixUs = day * DAY_US + seconds * 1_000_000;
            return day == ABSENT || seconds > 86_400
                    ? -1
                    : zone(line, fraction(line, from + ISO.length(), to, 1_000_000), to);
        }
        if (at - from != SECONDS_DIGITS && at - from != MILLISECONDS_DIGITS) {
            return -1;
        }
        int unitUs = at - from == SECONDS_DIGITS ? 1_000_000 : 1000;
        unixUs = Fields.digits(line, from, at - from) * unitUs;
        return fraction(line, at, to, unitUs);
    }

    /** Days since 1970, or {@link Reports#ABSENT}. Years are counted from March, so that the leap day comes last. */
    static long day(long year, long month, long dayOfMonth) {
        if (year < 0 || month < 1 || month > 12 || dayOfMonth < 1 || dayOfMonth > 31) {
            return ABSENT;
        }
        long fullYear = year < 80 ? year + 2000 : year < 100 ? year + 1900 : year;
        long years = month <= 2 ? fullYear - 1 : fullYear;
        long months = (month + 9) % 12;
        return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + dayOfMonth - 719_469;
    }

    /** Python's logging puts a comma before three digits of milliseconds, and a space after them. */
    private int fraction(byte[] line, int from, int to, int unitUs) {
        boolean comma = isIso
                && from + 4 < to
                && line[from] == ','
                && Fields.digits(line, from + 1, 3) >= 0
                && line[from + 4] == ' ';
        if (from >= to || (line[from] != '.' && !comma)) {
            return from;
        }
        int at = from + 1;
        for (int worthUs = unitUs / 10; at < to && Fields.isDigit(line[at]); at++, worthUs /= 10) {
            unixUs += (long) worthUs * (line[at] - '0');
        }
        return at;
    }

    /** Z, ±hh, ±hhmm or ±hh:mm. */
    private int zone(byte[] line, int from, int to) {
        if (from < to && line[from] == 'Z') {
            return from + 1;
        }
        if (from + 3 > to || (line[from] != '+' && line[from] != '-') || Fields.digits(line, from + 1, 2) < 0) {
            return from;
        }
        int minutesAt = from + 3 < to && line[from + 3] == ':' ? from + 4 : from + 3;
        long minutes = minutesAt + 2 <= to ? Fields.digits(line, minutesAt, 2) : -1;
        unixUs -= (line[from] == '+' ? 1 : -1)
                * (60 * Fields.digits(line, from + 1, 2) + Math.max(0, minutes))
                * 60_000_000;
        return minutes < 0 ? from + 3 : minutesAt + 2;
    }

    private static boolean matchesIso(byte[] line, int from, int to) {
        boolean matches = to - from >= ISO.length();
        for (int i = 0; i < ISO.length() && matches; i++) {
            char wanted = ISO.charAt(i);
            byte found = line[from + i];
            matches = wanted == '9'
                    ? Fields.isDigit(found)
                    : found == wanted
                            || (wanted == '-' && found == '/')
                            || (wanted == 'T' && (found == ' ' || found == '-'));
        }
        return matches;
    }
}
