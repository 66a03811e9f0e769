package whokeyed.hil.telemetry;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.line.TtyEnd;

/** A thread that only reads a line and notes the time, so that decoding and printing add nothing to a latency. */
public final class Listener implements AutoCloseable {
    private static final int POLL_MS = 20;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Chunk(byte[] bytes, long arrivalNs) {}

    private final BlockingQueue<Chunk> chunks = new LinkedBlockingQueue<>();
    private final Thread thread;
    private volatile boolean heard;
    private volatile boolean finishing;
    private volatile boolean closed;
    private volatile @Nullable IOException failure;

    public Listener(TtyEnd line) {
        thread = new Thread(() -> listen(line), "telemetry");
        thread.start();
    }

    private void listen(TtyEnd line) {
        byte[] buffer = new byte[8192];
        try {
            while (!closed) {
                boolean last = finishing;
                int length = line.receive(buffer, POLL_MS);
                long nowNs = System.nanoTime();
                if (length > 0) {
                    heard = true;
                    chunks.add(new Chunk(Arrays.copyOf(buffer, length), nowNs));
                } else if (last) {
                    return;
                }
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Whether anything has arrived yet, which shows that the processor's loop has begun. */
    public boolean hasHeard() {
        return heard;
    }

    /** Hands over what has arrived, each piece with its {@link System#nanoTime}, waiting briefly for the first. */
    public void deliver(ObjLongConsumer<byte[]> sink) throws IOException, InterruptedException {
        if (failure != null) {
            throw failure;
        }
        Chunk chunk = chunks.poll(POLL_MS, TimeUnit.MILLISECONDS);
        for (int left = chunks.size(); chunk != null; left--) {
            sink.accept(chunk.bytes(), chunk.arrivalNs());
            chunk = left > 0 ? chunks.poll() : null;
        }
    }

    /** Hands over the rest, once the sender has gone. */
    public void finish(ObjLongConsumer<byte[]> sink) throws IOException, InterruptedException {
        finishing = true;
        thread.join(TimeUnit.SECONDS.toMillis(5));
        deliver(sink);
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
