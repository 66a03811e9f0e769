package whokeyed.runtime.wire;

/** Builds one binary frame at a time, in a buffer of its own. */
public final class FrameWriter {
    private final byte[] packet = new byte[Frames.MAX_BODY + 4];
    private final byte[] frame = new byte[Frames.MAX_FRAME];
    private int length;

    /** Starts a frame. The caller keeps its body within {@link Frames#MAX_BODY}. */
    public FrameWriter begin(int type) {
        length = 0;
        return u8(Frames.VERSION).u8(type);
    }

    public FrameWriter u8(int value) {
        packet[length++] = (byte) value;
        return this;
    }

    public FrameWriter u16(int value) {
        return u8(value).u8(value >> 8);
    }

    public FrameWriter i32(int value) {
        int at = length;
        packet[at] = (byte) value;
        packet[at + 1] = (byte) (value >> 8);
        packet[at + 2] = (byte) (value >> 16);
        packet[at + 3] = (byte) (value >> 24);
        length = at + Integer.BYTES;
        return this;
    }

    public FrameWriter i64(long value) {
        return i32((int) value).i32((int) (value >> 32));
    }

    /** Appends the first {@code count} of some bytes. */
    public FrameWriter bytes(byte[] source, int count) {
        System.arraycopy(source, 0, packet, length, count);
        length += count;
        return this;
    }

    /** Ends the frame, and returns its length in {@link #frame()}. */
    public int finish() {
        u16(Frames.crc(packet, 0, length));
        frame[0] = Frames.SYNC_FIRST;
        frame[1] = Frames.SYNC_SECOND;
        int codeAt = 2;
        int at = 3;
        for (int i = 0; i < length; i++) {
            byte next = packet[i];
            if (next != 0) {
                frame[at++] = (byte) (next ^ Frames.END);
            }
            if (next == 0 || at - codeAt == 0xFF) {
                frame[codeAt] = (byte) ((at - codeAt) ^ Frames.END);
                codeAt = at++;
            }
        }
        frame[codeAt] = (byte) ((at - codeAt) ^ Frames.END);
        frame[at++] = Frames.END;
        return at;
    }

    /** The last finished frame, valid until the next. */
    public byte[] frame() {
        return frame;
    }
}
