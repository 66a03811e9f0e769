package whokeyed.runtime.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;

/**
 * Takes a {@link Recorder}'s blocks, cut anywhere, and puts each on the disk whole or not at all. It blocks, so it
 * belongs on a writer's thread. It allocates only to start a new part, or after a fault.
 *
 * <p>A state block is only kept, and the latest is written after the header of each part.
 */
public final class RecordingFiles extends OutputStream {
    /** With a block every quarter of a second, a power cut then costs about half a second. */
    private static final long SYNC_PERIOD_NS = 200_000_000;

    private static final long RETRY_PERIOD_NS = 1_000_000_000;
    private static final long QUIET_PERIOD_NS = 60_000_000_000L;
    private static final long LARGEST_PART = 64L << 20;

    private final RecordingParts series;
    private final int headerLength;

    /** What a part starts with: the header, and the latest state block if there has been one. */
    private final byte[] opening;

    private final long capBytes;
    private final long partBytes;
    private final Sink messages;
    private final byte[] blockBytes = new byte[Format.LARGEST_BLOCK];
    private final ByteBuffer block = Format.littleEndian(blockBytes);
    private @Nullable RandomAccessFile file;
    private Path path;
    private int openingLength;
    private long size;
    private long syncedNs = System.nanoTime();
    private long failedNs = syncedNs - QUIET_PERIOD_NS;
    private final AtomicLong dropped = new AtomicLong();

    /** Starts the next free part under a name. All the parts together stay within {@code capBytes}. */
    public RecordingFiles(Path name, Header header, long capBytes, Sink messages) throws IOException {
        this.series = new RecordingParts(name);
        byte[] headerBytes = header.bytes();
        headerLength = headerBytes.length;
        opening = Arrays.copyOf(headerBytes, headerLength + Format.LARGEST_BLOCK);
        openingLength = headerLength;
        this.capBytes = capBytes;
        this.partBytes = Math.min(LARGEST_PART, capBytes / 8);
        this.messages = messages;
        path = name;
        if (!series.wasListed()) {
            say("is in a folder that cannot be listed, so some earlier parts may not count towards the cap", name);
        }
        startPart();
        if (!path.equals(name)) {
            say("is not overwritten; recording to " + path, name);
        }
    }

    /** How many blocks could not be written. */
    public long dropped() {
        return dropped.get();
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        int at = from;
        while (at < from + length) {
            int count = Math.min(from + length - at, blockLength() - block.position());
            block.put(bytes, at, count);
            at += count;
            if (block.position() == blockLength()) {
                store();
                block.clear();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (RandomAccessFile last = file) {
            file = null;
            if (last != null) {
                last.getFD().sync();
            }
        }
    }

    /** The length of the block being gathered or, until that is known, of the part that tells it. */
    private int blockLength() {
        return Format.BEFORE_PAYLOAD
                + (block.position() < Format.BEFORE_PAYLOAD ? 0 : block.getInt(4) + Format.AFTER_PAYLOAD);
    }

    private void store() {
        if (blockBytes[Format.BEFORE_PAYLOAD] == Format.STATE) {
            System.arraycopy(blockBytes, 0, opening, headerLength, block.position());
            openingLength = headerLength + block.position();
            return;
        }
        long nowNs = System.nanoTime();
        if (nowNs - failedNs < RETRY_PERIOD_NS) {
            dropped.incrementAndGet();
            return;
        }
        try {
            RandomAccessFile out = file == null || size + block.position() > partBytes ? startPart() : file;
            if (size == 0) {
                append(out, opening, openingLength);
            }
            append(out, blockBytes, block.position());
            if (nowNs - syncedNs > SYNC_PERIOD_NS) {
                syncedNs = nowNs;
                out.getFD().sync();
            }
        } catch (IOException e) {
            if (nowNs - failedNs >= QUIET_PERIOD_NS) {
                say("cannot be written (" + e.getMessage() + "); the recording will have a gap until it can", path);
            }
            failedNs = nowNs;
            dropped.incrementAndGet();
        }
    }

    private void append(RandomAccessFile out, byte[] bytes, int length) throws IOException {
        try {
            out.write(bytes, 0, length);
            size += length;
        } catch (IOException e) {
            out.setLength(size);
            throw e;
        }
    }

    private RandomAccessFile startPart() throws IOException {
        close();
        series.trimTo(capBytes - partBytes);
        path = series.create();
        size = 0;
        file = new RandomAccessFile(path.toFile(), "rw");
        return file;
    }

    private void say(String news, Path about) {
        new Text(4096).add("whokeyed: " + about + " " + news).send(messages);
    }
}
