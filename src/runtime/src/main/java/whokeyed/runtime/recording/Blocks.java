package whokeyed.runtime.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads the whole blocks of a file. Past damage, it searches on for the next sync word with a good CRC behind it. */
final class Blocks {
    private static final int FRAME = Format.BEFORE_PAYLOAD + Format.AFTER_PAYLOAD;

    private final InputStream in;
    private final byte[] bytes = new byte[4 * Format.LARGEST_BLOCK];
    private final ByteBuffer window = Format.littleEndian(bytes).limit(0);
    private final CRC32 crc = new CRC32();
    private long skipped;

    Blocks(InputStream in) {
        this.in = in;
    }

    /** The bytes that were in no whole block. */
    long skipped() {
        return skipped;
    }

    /** The next payload, valid until the one after it, or null at the end. */
    @Nullable
    ByteBuffer next() throws IOException {
        while (fill(FRAME)) {
            int length = window.getInt(window.position() + 4);
            if (window.getInt(window.position()) == Format.SYNC
                    && length > 0
                    && length <= Format.LARGEST_BLOCK - FRAME
                    && fill(FRAME + length)) {
                int at = window.position();
                if (window.getInt(at + Format.BEFORE_PAYLOAD + length) == Format.checksum(bytes, at, length, crc)) {
                    window.position(at + FRAME + length);
                    return window.slice(at + Format.BEFORE_PAYLOAD, length).order(ByteOrder.LITTLE_ENDIAN);
                }
            }
            window.get();
            skipped++;
        }
        skipped += window.remaining();
        window.position(window.limit());
        return null;
    }

    private boolean fill(int needed) throws IOException {
        while (window.remaining() < needed) {
            window.compact();
            int count = in.read(bytes, window.position(), window.remaining());
            window.position(window.position() + Math.max(0, count)).flip();
            if (count < 0) {
                return false;
            }
        }
        return true;
    }
}
