package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * An NMEA 2000 message, or one CAN frame of it. Its fields are little-endian, and are addressed here by byte. The three
 * highest values of a number mean "not available", "error" and "reserved". They are {@link Reports#ABSENT}, and so is a
 * field beyond the message's end: older devices leave off the fields that were added later.
 */
final class N2kMessage {
    static final int FRAME_BYTES = 8;

    /** What a fast packet can hold. No message that is read is longer. */
    static final int MOST_BYTES = 223;

    /** Angles count in 1e-4 radians. */
    private static final int FULL_CIRCLE = 62_832;

    private static final long DEGREES_PER_RADIAN = Q32.of(180 / Math.PI);
    private static final int SPECIAL_VALUES = 3;

    final byte[] data = new byte[MOST_BYTES];
    int length;

    /** The parameter group number, which says what the message is. */
    int pgn;

    /** The sender's address on the bus. */
    int source;

    /** When the gateway heard it, or {@link Reports#ABSENT}. It is Unix time if {@link #dated}, and else from any zero. */
    long timeUs;

    boolean dated;

    /** Adds a byte, if there is room. */
    void append(long value) {
        if (length < MOST_BYTES) {
            data[length++] = (byte) value;
        }
    }

    /** So many bits of one byte, from a bit upward. Beyond the end they are all ones. */
    int bits(int at, int shift, int count) {
        return (at < length ? data[at] : -1) >> shift & ((1 << count) - 1);
    }

    /** A number of one to four bytes. */
    long unsigned(int at, int bytes) {
        long value = signed(at, bytes, Long.MAX_VALUE);
        long all = (1L << (8 * bytes)) - 1;
        return value == ABSENT || (value & all) > all - SPECIAL_VALUES ? ABSENT : value & all;
    }

    /** An angle from 0 to 360, in Q32 degrees. */
    long compass(int at) {
        long angle = unsigned(at, 2);
        return angle == ABSENT || angle >= FULL_CIRCLE ? ABSENT : degrees(angle);
    }

    /** The same for a heading, which may have been rounded up to the full circle. */
    long heading(int at) {
        return unsigned(at, 2) == FULL_CIRCLE ? 0 : compass(at);
    }

    /** An angle of up to 180° either way, east being positive. */
    long eastward(int at) {
        long angle = signed(at, 2, FULL_CIRCLE / 2);
        return angle == ABSENT ? ABSENT : degrees(angle);
    }

    /** A speed in Q32 metres a second, which was sent in so many parts of one. */
    long speed(int at, int parts) {
        long speed = unsigned(at, 2);
        return speed == ABSENT ? ABSENT : speed * Q32.ONE / parts;
    }

    /** A latitude or longitude of up to {@code limit} Q32 degrees either way, from four bytes of 1e-7°. */
    long coordinate(int at, int limit) {
        long value = signed(at, 4, limit * 10_000_000L);
        return value == ABSENT ? ABSENT : Fields.q32(value * 100);
    }

    /** The same from eight bytes of 1e-16°. */
    long fineCoordinate(int at, int limit) {
        long value = signed(at, 8, limit * 10_000_000L * Fields.BILLION);
        return value == ABSENT ? ABSENT : Fields.q32(value / 10_000_000);
    }

    private long signed(int at, int bytes, long limit) {
        if (at + bytes > length) {
            return ABSENT;
        }
        long value = data[at + bytes - 1];
        for (int i = bytes - 2; i >= 0; i--) {
            value = value << 8 | (data[at + i] & 0xFF);
        }
        return value < -limit || value > limit ? ABSENT : value;
    }

    private static long degrees(long angle) {
        return angle * DEGREES_PER_RADIAN / 10_000;
    }
}
