package whokeyed.runtime.decode;

import java.util.Arrays;

/** A vessel's or a device's name as a sensor sent it, in a reusable buffer. What exceeds 40 characters is left off. */
public final class Name {
    public static final int LONGEST = 40;

    private final char[] chars = new char[LONGEST];
    private int length;

    public int length() {
        return length;
    }

    public char charAt(int index) {
        return chars[index];
    }

    public void clear() {
        length = 0;
    }

    public void set(String text) {
        length = 0;
        for (int i = 0; i < text.length(); i++) {
            append(text.charAt(i));
        }
    }

    public void set(Name other) {
        length = other.length;
        System.arraycopy(other.chars, 0, chars, 0, length);
    }

    /** Reads UTF-8 where the bytes are that, and otherwise Latin-1, with NMEA's {@code ^2C} escapes. */
    public void read(byte[] bytes, int from, int to) {
        length = 0;
        int at = from;
        while (at < to) {
            int lead = bytes[at++] & 0xFF;
            if (lead == '^' && at + 1 < to && Fields.hexPair(bytes, at) >= 0) {
                append(Fields.hexPair(bytes, at));
                at += 2;
            } else if (lead >= 0xC2 && lead < 0xE0 && continues(bytes, at, to)) {
                append(((lead & 0x1F) << 6) | (bytes[at++] & 0x3F));
            } else if (lead >> 4 == 0xE && continues(bytes, at, to) && continues(bytes, at + 1, to)) {
                int c = ((lead & 0xF) << 12) | ((bytes[at++] & 0x3F) << 6) | (bytes[at++] & 0x3F);
                append(c >= 0xD800 && c < 0xE000 ? '?' : c);
            } else {
                append(lead);
            }
        }
    }

    void stripEnd() {
        while (length > 0 && chars[length - 1] == ' ') {
            length--;
        }
    }

    /** Adds a character, if there is room. */
    public void append(int c) {
        if (length < chars.length) {
            chars[length++] = (char) c;
        }
    }

    private static boolean continues(byte[] bytes, int at, int to) {
        return at < to && (bytes[at] & 0xC0) == 0x80;
    }

    /** Whether the two are spelt alike. */
    public boolean is(Name other) {
        return Arrays.equals(chars, 0, length, other.chars, 0, other.length);
    }

    /** Drops what follows so many characters. */
    public void cutTo(int most) {
        length = Math.min(length, most);
    }
}
