package whokeyed.runtime.wire;

/** Unpacks one binary frame and reads its body from front to back. */
public final class FrameReader {
    private final byte[] packet = new byte[Frames.MAX_FRAME];
    private int position;
    private int end;

    /**
     * Unpacks {@code line[from, to)}, which runs from the sync bytes to just before the line feed.
     *
     * @return whether it is a whole frame with a good CRC
     */
    public boolean open(byte[] line, int from, int to) {
        position = 0;
        end = 0;
        if (to - from < 7
                || to - from > packet.length
                || line[from] != Frames.SYNC_FIRST
                || line[from + 1] != Frames.SYNC_SECOND) {
            return false;
        }
        int length = 0;
        int at = from + 2;
        while (at < to) {
            int code = (line[at++] ^ Frames.END) & 0xFF;
            if (code == 0 || at + code - 1 > to) {
                return false;
            }
            for (int i = 1; i < code; i++) {
                packet[length++] = (byte) (line[at++] ^ Frames.END);
            }
            if (code != 0xFF && at < to) {
                packet[length++] = 0;
            }
        }
        if (length < 4) {
            return false;
        }
        position = length - 2;
        boolean good = u16() == Frames.crc(packet, 0, length - 2);
        position = 2;
        end = good ? length - 2 : 2;
        return good;
    }

    public int version() {
        return packet[0] & 0xFF;
    }

    public int type() {
        return packet[1] & 0xFF;
    }

    /** The bytes of the body that are still unread. */
    public int remaining() {
        return end - position;
    }

    public int u8() {
        return packet[position++] & 0xFF;
    }

    public int u16() {
        return u8() | (u8() << 8);
    }

    public int i32() {
        return u16() | (u16() << 16);
    }

    public long i64() {
        return (i32() & 0xFFFF_FFFFL) | ((long) i32() << 32);
    }
}
