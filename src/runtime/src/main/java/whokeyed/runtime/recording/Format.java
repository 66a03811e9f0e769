package whokeyed.runtime.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * A file is the magic bytes and then blocks. Numbers are little-endian.
 *
 * <pre>
 * block    | sync u32 | length u32 | payload | CRC-32 of length and payload, u32 |
 * header   | 'H' | lines of key=value, in UTF-8 |
 * state    | 'S' | {@link whokeyed.runtime.state.LearnedWords} |
 * data     | 'D' | sequence u64 | step u64 | epoch µs i64 | records |
 * record   | kind u8 | steps since the last, varint | body |
 * </pre>
 */
final class Format {
    static final int VERSION = 2;

    /** As PNG's: not text, and spoilt by any change of line ends. */
    static final byte[] MAGIC = {(byte) 0x89, 'W', 'K', 'R', '\r', '\n', 0x1A, '\n'};

    static final int SYNC = 0x4B4C42F7;
    static final int BEFORE_PAYLOAD = 8;
    static final int AFTER_PAYLOAD = 4;

    /** The state of eight finders fits. */
    static final int LARGEST_BLOCK = 72 << 10;

    static final byte HEADER = 'H';
    static final byte STATE = 'S';
    static final byte DATA = 'D';

    /** Port u8, length u16, and the bytes. */
    static final byte INPUT = 1;

    /** Port u8. */
    static final byte INTERRUPT = 2;

    /** The new epoch, i64. */
    static final byte LABEL = 3;

    static final byte END = 4;

    /** Port u8, and a u8 that is 1 when its line is lost and 0 when it is back. From version 2. */
    static final byte LINE = 5;

    private Format() {}

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Frames the payload that has been put after {@link #BEFORE_PAYLOAD}. */
    static void seal(ByteBuffer block, CRC32 crc) {
        int length = block.position() - BEFORE_PAYLOAD;
        block.putInt(0, SYNC).putInt(4, length).putInt(checksum(block.array(), block.arrayOffset(), length, crc));
    }

    static int checksum(byte[] bytes, int blockAt, int length, CRC32 crc) {
        crc.reset();
        crc.update(bytes, blockAt + 4, 4 + length);
        return (int) crc.getValue();
    }
}
