package whokeyed.hil.bench;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.line.Player;

/** A thread that plays the sensors until they are done, or it is closed. */
public final class Sender implements AutoCloseable {
    private static final long LEAD_IN_NS = 20_000_000;

    private final long originNs = System.nanoTime() + LEAD_IN_NS;
    private final Thread thread;
    private volatile boolean wanted = true;
    private volatile @Nullable Throwable failure;

    public Sender(Player player) {
        thread = new Thread(() -> play(player), "sensors");
        thread.setUncaughtExceptionHandler((ended, cause) -> failure = cause);
        thread.start();
    }

    private void play(Player player) {
        try {
            player.play(originNs, () -> wanted);
        } catch (IOException e) {
            failure = e;
        }
    }

    /** The {@link System#nanoTime} of the world's time zero. */
    public long originNs() {
        return originNs;
    }

    public boolean isDone() {
        return !thread.isAlive();
    }

    /** A bench that failed to send must not pass for a processor that failed to hear. */
    public void requireSuccess() throws IOException {
        Throwable cause = failure;
        if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    @Override
    public void close() {
        wanted = false;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
