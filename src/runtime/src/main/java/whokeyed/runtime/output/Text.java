package whokeyed.runtime.output;

import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Name;

/** A line of UTF-8 being built in a fixed buffer. Its room exceeds the longest event; anything more is left off. */
public final class Text {
    private static final long[] TENS = {
        1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
    };
    private static final String HEX = "0123456789ABCDEF";
    private static final long DAY_US = 86_400_000_000L;
    private static final long DAYS_FROM_MARCH_0000 = 719_468;
    private static final long DAYS_IN_400_YEARS = 146_097;
    private static final long DAYS_IN_4_YEARS = 1461;

    private final byte[] bytes;
    private int length;

    public Text(int room) {
        bytes = new byte[room];
    }

    public Text clear() {
        length = 0;
        return this;
    }

    /** Ends the line and sends it. */
    public void send(Sink sink) {
        length = Math.min(length, bytes.length - 1);
        put('\n');
        sink.write(bytes, length);
    }

    int length() {
        return length;
    }

    /** Ends an NMEA sentence with a star and the checksum of all but its first byte. */
    public Text checksum() {
        int sum = 0;
        for (int at = 1; at < length; at++) {
            sum ^= bytes[at];
        }
        return add('*').hex(sum);
    }

    /** The low byte of a value, as two digits. */
    Text hex(int value) {
        return add(HEX.charAt((value >> 4) & 15)).add(HEX.charAt(value & 15));
    }

    /** The last byte, or 0 when the line is empty. */
    int last() {
        return length == 0 ? 0 : bytes[length - 1];
    }

    public Text add(char c) {
        if (c < 0x80) {
            put(c);
        } else if (c < 0x800) {
            put(0xC0 | (c >> 6));
            put(0x80 | (c & 0x3F));
        } else {
            put(0xE0 | (c >> 12));
            put(0x80 | ((c >> 6) & 0x3F));
            put(0x80 | (c & 0x3F));
        }
        return this;
    }

    public Text add(String words) {
        for (int i = 0; i < words.length(); i++) {
            add(words.charAt(i));
        }
        return this;
    }

    /** A sensor's text, without the control characters that could take over a terminal. */
    public Text add(Name name) {
        for (int i = 0; i < name.length(); i++) {
            printable(name.charAt(i));
        }
        return this;
    }

    void printable(char c) {
        add(c < ' ' || (c >= 0x7F && c < 0xA0) ? '?' : c);
    }

    public Text number(long value) {
        return decimal(value, 0);
    }

    /** A number that is not negative, with zeros before it up to a width. */
    public Text padded(long value, int width) {
        int digits = 1;
        for (long rest = value / 10; rest > 0; rest /= 10) {
            digits++;
        }
        int start = length;
        for (int i = Math.max(digits, width); i > 0; i--) {
            put('0');
        }
        long rest = value;
        for (int at = length - 1; at >= start; at--, rest /= 10) {
            bytes[at] = (byte) ('0' + rest % 10);
        }
        return this;
    }

    /** A whole number of tenths, hundredths and so on, with up to nine decimals. */
    public Text decimal(long scaled, int decimals) {
        if (scaled < 0) {
            put('-');
        }
        padded(Math.abs(scaled / TENS[decimals]), 1);
        return decimals == 0 ? this : add('.').padded(Math.abs(scaled % TENS[decimals]), decimals);
    }

    /** Billionths of a unit, without trailing zeros, and with no decimal past the sixth significant digit. */
    public Text billionths(long value) {
        int decimals = 9;
        long scaled = value;
        for (; decimals > 0 && (Math.abs(scaled) >= 1_000_000 || scaled % 10 == 0); decimals--) {
            scaled = (scaled + 5L * Long.signum(scaled)) / 10;
        }
        return decimal(scaled, decimals);
    }

    /** A Q32 number, rounded. */
    public Text q32(long value, int decimals) {
        return decimal(round(value, decimals), decimals);
    }

    /** Q32 degrees in [0, 360), also after rounding. */
    public Text compass(long degrees, int decimals) {
        return decimal(Math.floorMod(round(degrees, decimals), 360 * TENS[decimals]), decimals);
    }

    /** A time in ISO 8601, to the millisecond: {@code 2024-06-01T12:00:00.000Z}. */
    public Text utc(long unixUs) {
        date(Math.floorDiv(unixUs, DAY_US));
        long ms = Math.floorMod(unixUs, DAY_US) / 1000;
        add('T').padded(ms / 3_600_000, 2).add(':').padded(ms / 60_000 % 60, 2).add(':');
        return padded(ms / 1000 % 60, 2).add('.').padded(ms % 1000, 3).add('Z');
    }

    /** Years are counted from March, which puts the leap day last and gives every five months 153 days. */
    private void date(long daysSince1970) {
        long quarterDays = 4 * Math.max(0, daysSince1970 + DAYS_FROM_MARCH_0000) + 3;
        long ofCentury = quarterDays % DAYS_IN_400_YEARS | 3;
        long year = quarterDays / DAYS_IN_400_YEARS * 100 + ofCentury / DAYS_IN_4_YEARS;
        long fifthDays = ofCentury % DAYS_IN_4_YEARS / 4 * 5 + 2;
        long month = fifthDays / 153 + 2;
        padded(year + month / 12, 4).add('-').padded(month % 12 + 1, 2).add('-');
        padded(fifthDays % 153 / 5 + 1, 2);
    }

    private static long round(long q32, int decimals) {
        return (q32 >> 32) * TENS[decimals] + (((q32 & (Q32.ONE - 1)) * TENS[decimals] + Q32.ONE / 2) >> 32);
    }

    private void put(int b) {
        if (length < bytes.length) {
            bytes[length++] = (byte) b;
        }
    }
}
