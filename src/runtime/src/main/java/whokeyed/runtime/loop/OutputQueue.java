package whokeyed.runtime.loop;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import whokeyed.runtime.output.Sink;

/**
 * A ring of bytes between the step and a thread that may block. When the reader is too slow or has gone, whole
 * messages are dropped and counted, and the step carries on.
 */
public final class OutputQueue implements Sink {
    private static final long RETRY_PERIOD_NS = 1_000_000_000;

    /** Outside the heap, which can then be very small. */
    private final ByteBuffer ring;

    private final int capacity;
    private final byte[] piece = new byte[8192];
    private final Episode dropping = new Episode();
    private final OutputStream out;
    private final Thread writer;

    /** The step's own count of bytes queued, which {@link #flush()} makes known to the writer. */
    private long queued;

    private long dropped;
    private long droppedWhenAsked;
    private final AtomicLong failedWrites = new AtomicLong();
    private volatile long published;
    private volatile long written;
    private volatile boolean broken;
    private volatile boolean closing;

    /** Starts the thread that writes to {@code out}. */
    public OutputQueue(String name, OutputStream out, int capacity) {
        this.ring = ByteBuffer.allocateDirect(capacity);
        this.capacity = capacity;
        this.out = out;
        writer = new Thread(this::drain, name);
        writer.setDaemon(true);
        writer.start();
    }

    @Override
    public void write(byte[] bytes, int length) {
        if (broken || backlog() + length > capacity) {
            dropped++;
            return;
        }
        int at = (int) (queued % capacity);
        int beforeWrap = Math.min(length, capacity - at);
        ring.put(at, bytes, 0, beforeWrap).put(0, bytes, beforeWrap, length - beforeWrap);
        queued += length;
    }

    /** Wakes the writer if there is anything new. */
    public void flush() {
        if (published != queued) {
            published = queued;
            LockSupport.unpark(writer);
        }
    }

    /** The bytes that are waiting for the writer. */
    long backlog() {
        return queued - written;
    }

    public String name() {
        return writer.getName();
    }

    /** The messages that were not queued, and one for each write that failed. */
    public long dropped() {
        return dropped + failedWrites.get();
    }

    /** Whether output has been dropped since the last asking, for the first time in a while. */
    public boolean beginsToDrop(long nowUs) {
        long before = droppedWhenAsked;
        droppedWhenAsked = dropped();
        return droppedWhenAsked > before && dropping.begins(nowUs);
    }

    /** Writes what is left, waiting up to a second for a reader that has stopped. */
    public void close() throws InterruptedException {
        close(1000);
    }

    /** Writes what is left, waiting up to that long. */
    public void close(long patienceMs) throws InterruptedException {
        flush();
        closing = true;
        LockSupport.unpark(writer);
        writer.join(patienceMs);
    }

    private void drain() {
        while (!closing || written != published) {
            long done = written;
            long end = published;
            int at = (int) (done % capacity);
            int length = (int) Math.min(end - done, Math.min(piece.length, capacity - at));
            if (length == 0) {
                LockSupport.park();
            } else {
                written = send(at, length) ? done + length : end;
            }
        }
    }

    /** A failure costs an exception, so after one the step drops its messages for a second. */
    private boolean send(int at, int length) {
        try {
            ring.get(at, piece, 0, length);
            out.write(piece, 0, length);
            return true;
        } catch (IOException e) {
            failedWrites.incrementAndGet();
            broken = true;
            long retryNs = System.nanoTime() + RETRY_PERIOD_NS;
            while (!closing && System.nanoTime() - retryNs < 0) {
                LockSupport.parkNanos(retryNs - System.nanoTime());
            }
            broken = false;
            return false;
        }
    }
}
