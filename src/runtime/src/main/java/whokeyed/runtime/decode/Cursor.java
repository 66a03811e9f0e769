package whokeyed.runtime.decode;

/** Reads a line from left to right. After a mismatch it stays failed, so a header needs only one test, at its end. */
final class Cursor {
    private byte[] line = new byte[0];
    private int at;
    private int end;
    private boolean matches;

    void start(byte[] bytes, int from, int to) {
        line = bytes;
        at = from;
        end = to;
        matches = true;
    }

    int position() {
        return at;
    }

    /** Whether all was as expected so far. */
    boolean matches() {
        return matches;
    }

    /** Whether it matches so far, and there is more. */
    boolean hasMore() {
        return matches && at < end;
    }

    /** Takes any character. */
    int next() {
        matches = hasMore();
        return matches ? line[at++] : -1;
    }

    /** Takes a character if it comes next. */
    boolean skip(char c) {
        boolean found = hasMore() && line[at] == c;
        at += found ? 1 : 0;
        return found;
    }

    Cursor expect(char c) {
        matches = skip(c);
        return this;
    }

    Cursor expect(String text) {
        for (int i = 0; i < text.length() && matches; i++) {
            expect(text.charAt(i));
        }
        return this;
    }

    /** A number of one to nine digits, from 0 to {@code max}. */
    int decimal(int max) {
        int from = at;
        int value = 0;
        while (hasMore() && at - from < 9 && Fields.isDigit(line[at])) {
            value = value * 10 + line[at++] - '0';
        }
        matches &= at > from && value <= max;
        return value;
    }

    /** A number of exactly so many digits, in base 10 or 16. */
    long digits(int count, int base) {
        long value = 0;
        for (int i = 0; i < count && matches; i++) {
            int digit = Fields.hex(next());
            matches &= digit >= 0 && digit < base;
            value = value * base + digit;
        }
        return value;
    }

    /** {@code hh:mm:ss.ddd} in microseconds, with or without the colons and decimals. The hours may pass 24. */
    long clockUs(boolean colons) {
        long seconds = digits(2, 10);
        for (int part = 0; part < 2; part++) {
            seconds = 60 * seconds + (colons ? expect(':') : this).digits(2, 10);
        }
        long us = seconds * 1_000_000;
        if (skip('.')) {
            for (long worthUs = 100_000; hasMore() && Fields.isDigit(line[at]); worthUs /= 10) {
                us += worthUs * (line[at++] - '0');
            }
        }
        return us;
    }
}
