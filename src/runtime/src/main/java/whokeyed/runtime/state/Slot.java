package whokeyed.runtime.state;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One of a state file's two copies. It has whole pages to itself, so that a torn write of one cannot touch the other. Numbers
 * are little-endian.
 *
 * <pre>
 * | magic, 8 bytes | version u32 | sequence u64 | {@link LearnedWords} | CRC-32 of all before it, u32 | unused |
 * </pre>
 */
final class Slot {
    static final int VERSION = 1;

    /** A larger number is taken for garbage, and not for a later release's. */
    private static final int LAST_VERSION = 255;

    private static final byte[] MAGIC = {(byte) 0x89, 'W', 'K', 'S', '\r', '\n', 0x1A, '\n'};
    private static final int VERSION_AT = 8;
    private static final int SEQUENCE_AT = 12;
    private static final int WORDS_AT = 20;
    private static final int PAGE = 4096;

    private final byte[] bytes;
    private final ByteBuffer fields;

    private final long position;
    private final CRC32 crc = new CRC32();

    Slot(int index, int words) {
        int pages = (WORDS_AT + LearnedWords.size(words) + Integer.BYTES + PAGE - 1) / PAGE;
        bytes = new byte[pages * PAGE];
        fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

        position = (long) index * bytes.length;
    }

    /** Where it ends in the file. */
    long end() {
        return position + bytes.length;
    }

    /** What the file lacks is left as zeros. */
    void read(RandomAccessFile file) throws IOException {
        file.seek(position);
        file.readFully(bytes, 0, (int) Math.max(0, Math.min(file.length(), end()) - position));
    }

    /** Returns when the disk has it. Allocates nothing. */
    void write(RandomAccessFile file, long sequence, long @Nullable [] words) throws IOException {

        LearnedWords.put(fields.clear().put(MAGIC).putInt(VERSION).putLong(sequence), words);
        fields.putInt(checksum());
        // The first write takes all the room on the disk. Later ones spare the flash the pages that are unused.
        int length = file.length() < end() ? bytes.length : fields.position();
        file.seek(position);
        file.write(bytes, 0, length);
        file.getFD().sync();
    }

    boolean isWhole() {
        return crcAt() <= bytes.length - Integer.BYTES && fields.getInt(crcAt()) == checksum() && version() > 0;
    }

    /** The version that it claims, or 0 if it does not start as a slot does. */
    int version() {
        int version = fields.getInt(VERSION_AT);
        boolean marked = Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
        return marked && version > 0 && version <= LAST_VERSION ? version : 0;
    }

    long sequence() {
        return fields.getLong(SEQUENCE_AT);
    }

    long @Nullable [] words() {
        return LearnedWords.get(fields.slice(WORDS_AT, crcAt() - WORDS_AT).order(ByteOrder.LITTLE_ENDIAN));
    }

    private int crcAt() {
        return WORDS_AT + LearnedWords.size(fields.getChar(WORDS_AT));
    }

    private int checksum() {
        crc.reset();
        crc.update(bytes, 0, crcAt());
        return (int) crc.getValue();
    }
}
