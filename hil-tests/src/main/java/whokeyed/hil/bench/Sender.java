package whokeyed.hil.bench;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.line.Player;

/** A thread that plays the sensors until they are done, or it is closed. */
final class Sender implements AutoCloseable {
    private final Thread thread;
    private volatile boolean wanted = true;
    private volatile @Nullable IOException failure;

    Sender(Player player, long originNs) {
        thread = new Thread(() -> play(player, originNs), "sensors");
        thread.start();
    }

    private void play(Player player, long originNs) {
        try {
            player.play(originNs, () -> wanted);
        } catch (IOException e) {
            failure = e;
        }
    }

    boolean isDone() {
        return !thread.isAlive();
    }

    void requireSuccess() throws IOException {
        if (failure != null) {
            throw failure;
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
