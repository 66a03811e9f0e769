package whokeyed.sim.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Binary frames to the processor, as docs/reference/wire-format.md draws them. */
public final class FrameEncoder {
    private static final byte VERSION = 1;
    private static final int LEVELS_16 = 0x01;
    private static final int LEVELS_32 = 0x02;
    private static final int ECHO = 0x03;
    private static final int LINE_FEED = 0x0A;
    private static final int LONGEST_COBS_RUN = 254;

    private FrameEncoder() {}

    /** A level frame of 16-bit samples, or of 32-bit ones if any needs it. */
    public static byte[] levels(int channel, int counter, int[] samples) {
        boolean narrow = Arrays.stream(samples).allMatch(sample -> sample == (short) sample);
        ByteBuffer packet = packet(narrow ? LEVELS_16 : LEVELS_32, 3 + samples.length * (narrow ? 2 : 4));
        packet.put((byte) channel).putShort((short) counter);
        for (int sample : samples) {
            if (narrow) {
                packet.putShort((short) sample);
            } else {
                packet.putInt(sample);
            }
        }
        return seal(packet);
    }

    public static byte[] echo(int token) {
        return seal(packet(ECHO, Integer.BYTES).putInt(token));
    }

    /** CRC-16/CCITT-FALSE of the first {@code length} bytes. */
    public static int crc16(byte[] bytes, int length) {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++) {
            crc ^= (bytes[i] & 0xFF) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = ((crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021) & 0xFFFF;
            }
        }
        return crc;
    }

    private static ByteBuffer packet(int type, int bodyLength) {
        return ByteBuffer.allocate(2 + bodyLength + 2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(VERSION)
                .put((byte) type);
    }

    private static byte[] seal(ByteBuffer packet) {
        byte[] bytes = new byte[packet.capacity()];
        packet.get(0, bytes);
        packet.putShort((short) crc16(bytes, packet.position())).get(0, bytes);
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.write(0xFA);
        frame.write(0xCE);
        for (byte stuffed : cobs(bytes)) {
            frame.write(stuffed ^ LINE_FEED);
        }
        frame.write(LINE_FEED);
        return frame.toByteArray();
    }

    /** Each run of non-zero bytes follows its length plus one. A run shorter than the longest implies a zero. */
    static byte[] cobs(byte[] packet) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int start = 0;
        while (true) {
            int run = 0;
            while (run < LONGEST_COBS_RUN && start + run < packet.length && packet[start + run] != 0) {
                run++;
            }
            out.write(run + 1);
            out.write(packet, start, run);
            if (start + run == packet.length) {
                return out.toByteArray();
            }
            start += run == LONGEST_COBS_RUN ? run : run + 1;
        }
    }
}
