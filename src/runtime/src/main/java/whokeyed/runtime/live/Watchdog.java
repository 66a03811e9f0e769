package whokeyed.runtime.live;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Notices a loop that has stopped stepping. It counts its own wake-ups and not the time, so a process that was frozen
 * as a whole, by a debugger or a suspend, is not taken for stalled.
 */
final class Watchdog {
    private static final int LOOKS = 10;

    private final LongSupplier progress;
    private final long patienceNs;
    private final Runnable onStall;
    private final Thread thread = new Thread(this::watch, "watchdog");
    private volatile boolean stopped;

    /** Runs {@code onStall} once, when {@code progress} has not changed for {@code patienceNs}. */
    Watchdog(LongSupplier progress, long patienceNs, Runnable onStall) {
        this.progress = progress;
        this.patienceNs = patienceNs;
        this.onStall = onStall;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void stop() {
        stopped = true;
        LockSupport.unpark(thread);
    }

    private void watch() {
        long seen = progress.getAsLong();
        int stillFor = 0;
        while (!stopped && stillFor < LOOKS) {
            LockSupport.parkNanos(patienceNs / LOOKS);
            long now = progress.getAsLong();
            stillFor = now == seen ? stillFor + 1 : 0;
            seen = now;
        }
        if (!stopped) {
            onStall.run();
        }
    }
}
