package whokeyed.runtime.loop;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.locks.LockSupport;
import whokeyed.runtime.output.Sink;

/**
 * A ring of bytes between the step and a thread that may block. When the reader is too slow or has gone, whole
 * messages are dropped and counted, and the step carries on.
 */
public final class OutputQueue implements Sink {
    private final byte[] ring;
    private final OutputStream out;
    private final Thread writer;

    /** The step's own count of bytes queued, which {@link #flush()} makes known to the writer. */
    private long queued;

    private long dropped;
    private volatile long published;
    private volatile long written;
    private volatile boolean broken;
    private volatile boolean closing;

    /** Starts the thread that writes to {@code out}. */
    public OutputQueue(String name, OutputStream out, int capacity) {
        this.ring = new byte[capacity];
        this.out = out;
        writer = new Thread(this::drain, name);
        writer.setDaemon(true);
        writer.start();
    }

    @Override
    public void write(byte[] bytes, int length) {
        if (broken || queued + length - written > ring.length) {
            dropped++;
            return;
        }
        int at = (int) (queued % ring.length);
        int beforeWrap = Math.min(length, ring.length - at);
        System.arraycopy(bytes, 0, ring, at, beforeWrap);
        System.arraycopy(bytes, beforeWrap, ring, 0, length - beforeWrap);
        queued += length;
    }

    /** Wakes the writer if there is anything new. */
    void flush() {
        if (published != queued) {
            published = queued;
            LockSupport.unpark(writer);
        }
    }

    long dropped() {
        return dropped;
    }

    /** Writes what is left, waiting up to a second for a reader that has stopped. */
    public void close() throws InterruptedException {
        flush();
        closing = true;
        LockSupport.unpark(writer);
        writer.join(1000);
    }

    private void drain() {
        try {
            long done = 0;
            while (!closing || done != published) {
                int at = (int) (done % ring.length);
                int length = (int) Math.min(published - done, ring.length - at);
                if (length == 0) {
                    LockSupport.park();
                } else {
                    out.write(ring, at, length);
                    done += length;
                    written = done;
                }
            }
        } catch (IOException e) {
            broken = true;
        }
    }
}
