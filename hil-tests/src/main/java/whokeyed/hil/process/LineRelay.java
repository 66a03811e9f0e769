package whokeyed.hil.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

/** Passes lines on from a thread of its own. A write never waits or fails: a reader that is slow or gone loses whole lines. */
final class LineRelay extends OutputStream {
    private static final byte[] END = {};

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final BlockingQueue<byte[]> lines = new LinkedBlockingQueue<>();
    private final Semaphore room;

    LineRelay(OutputStream reader, int backlogBytes) {
        room = new Semaphore(backlogBytes);
        Thread thread = new Thread(() -> pass(reader), "relay");
        thread.setDaemon(true);
        thread.start();
    }

    private void pass(OutputStream reader) {
        try (reader) {
            for (byte[] next = lines.take(); next.length > 0; next = lines.take()) {
                reader.write(next);
                reader.flush();
                room.release(next.length);
            }
        } catch (IOException | InterruptedException expected) {
            // The reader has gone. The backlog fills, and later lines are dropped.
        }
    }

    @Override
    public void write(int next) {
        line.write(next);
        if (next == '\n') {
            if (room.tryAcquire(line.size())) {
                lines.add(line.toByteArray());
            }
            line.reset();
        }
    }

    /** The reader's stream is closed once it has taken the backlog. */
    @Override
    public void close() {
        lines.add(END);
    }
}
