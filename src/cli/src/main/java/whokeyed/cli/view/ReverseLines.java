package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** The whole lines that a file had when this began, last first, in fixed memory. */
final class ReverseLines {
    /** Of a longer line only this many of its last bytes are given, behind a NUL that marks it as damaged. */
    private static final int LONGEST_LINE = 8192;

    private final FileChannel file;
    private final ByteBuffer block = ByteBuffer.allocate(1 << 16).limit(0);
    private final byte[] line = new byte[LONGEST_LINE];
    private long blockStart;
    private int unread;
    private boolean ended;

    ReverseLines(FileChannel file) throws IOException {
        this.file = file;
        blockStart = file.size();
        // What follows the last line feed was torn by a power cut, or is still being written.
        next();
    }

    /** Null comes after the file's first line. */
    @Nullable
    String next() throws IOException {
        if (ended) {
            return null;
        }
        int start = line.length;
        while (unread > 0 || readBlock()) {
            byte next = block.array()[--unread];
            if (next == '\n') {
                break;
            }
            if (start > 0) {
                line[--start] = next;
            } else {
                line[0] = 0;
            }
        }
        return new String(line, start, line.length - start, UTF_8);
    }

    private boolean readBlock() throws IOException {
        unread = (int) Math.min(block.capacity(), blockStart);
        blockStart -= unread;
        block.clear().limit(unread);
        while (block.hasRemaining()) {
            if (file.read(block, blockStart + block.position()) < 0) {
                // The file has been cut shorter meanwhile, as a writer does to a torn row.
                block.put((byte) 0);
            }
        }
        ended = unread == 0;
        return !ended;
    }
}
