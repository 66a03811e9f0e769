package whokeyed.hil.bench;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;
import whokeyed.hil.observation.Timekeeping;
import whokeyed.sim.line.Player;

/** A thread that sleeps as the processor's loop does and does no work, so that it is only as late as the host makes it. */
public final class HostProbe implements AutoCloseable {
    /** Waking more often would take a core from what is being timed. */
    private static final long SHORTEST_PERIOD_US = 1000;

    private final Histogram wakesUs = Timekeeping.histogram();
    private final Thread thread;
    private volatile boolean wanted = true;

    /** Counts only the wakes at which {@code running} holds, since a JVM that is starting loads the host. */
    public HostProbe(long stepUs, BooleanSupplier running) {
        thread = new Thread(() -> sleep(Math.max(stepUs, SHORTEST_PERIOD_US), running), "host probe");
        thread.start();
    }

    private void sleep(long periodUs, BooleanSupplier running) {
        long dueNs = System.nanoTime();
        while (wanted) {
            long lateNs = System.nanoTime() - dueNs;
            if (lateNs < 0) {
                LockSupport.parkNanos(-lateNs);
                continue;
            }
            long lateUs = lateNs / 1000;
            long periods = 1 + lateUs / periodUs;
            // Each period that was slept through counts, or one long stall would weigh as little as a short one.
            for (long i = 0; i < periods && running.getAsBoolean(); i++) {
                wakesUs.recordValue(lateUs - i * periodUs);
            }
            dueNs += periods * periodUs * 1000;
        }
    }

    /** Ends the probe, once this player has finished. */
    public Timekeeping finish(Player player) {
        close();
        Histogram sendsUs = Timekeeping.histogram();
        player.latenessNs().forEach(ns -> sendsUs.recordValue(ns / 1000));
        return new Timekeeping(sendsUs, wakesUs);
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
