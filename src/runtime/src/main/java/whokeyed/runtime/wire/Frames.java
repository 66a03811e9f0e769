package whokeyed.runtime.wire;

/**
 * The constants of a binary frame, and its CRC.
 *
 * <pre>
 * | 0xFA | 0xCE | COBS(version, type, body, CRC), each byte ^ 0x0A | 0x0A |
 * </pre>
 */
public final class Frames {
    public static final byte SYNC_FIRST = (byte) 0xFA;
    public static final byte SYNC_SECOND = (byte) 0xCE;
    public static final byte END = '\n';
    public static final int VERSION = 1;
    public static final int MAX_BODY = 4000;
    public static final int MAX_FRAME = MAX_BODY + 32;

    public static final int LEVELS_16 = 0x01;
    public static final int LEVELS_32 = 0x02;
    public static final int ECHO = 0x03;
    public static final int POSTERIORS = 0x81;
    public static final int RECEIPT = 0x82;
    public static final int ECHO_REPLY = 0x83;
    public static final int EVENT = 0x84;
    public static final int LEVEL_MODEL = 0x85;

    /** A probability of one in a posteriors frame. */
    public static final long CERTAIN = 1L << 30;

    /** Four tables of 256: what a byte adds to the CRC when 0, 1, 2 or 3 more follow it. */
    private static final char[] CRC_TABLE = new char[4 * 256];

    static {
        for (int i = 0; i < CRC_TABLE.length; i++) {
            int crc = (i & 0xFF) << 8;
            for (int bit = 0; bit < 8 * (1 + i / 256); bit++) {
                crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021);
            }
            CRC_TABLE[i] = (char) crc;
        }
    }

    private Frames() {}

    /** CRC-16/CCITT-FALSE of {@code bytes[from, to)}. */
    public static int crc(byte[] bytes, int from, int to) {
        int crc = 0xFFFF;
        int i = from;
        // Four bytes at a time, since each look-up of a bytewise CRC must wait for the one before.
        for (; i + 4 <= to; i += 4) {
            crc = CRC_TABLE[0x300 + (((crc >> 8) ^ bytes[i]) & 0xFF)]
                    ^ CRC_TABLE[0x200 + ((crc ^ bytes[i + 1]) & 0xFF)]
                    ^ CRC_TABLE[0x100 + (bytes[i + 2] & 0xFF)]
                    ^ CRC_TABLE[bytes[i + 3] & 0xFF];
        }
        for (; i < to; i++) {
            crc = ((crc << 8) & 0xFFFF) ^ CRC_TABLE[((crc >> 8) ^ bytes[i]) & 0xFF];
        }
        return crc;
    }
}
