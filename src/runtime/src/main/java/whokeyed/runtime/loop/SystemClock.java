package whokeyed.runtime.loop;

import java.util.concurrent.locks.LockSupport;

/** The machine's clocks. It waits by parking. */
public final class SystemClock implements Clock {
    @Override
    public long nowNs() {
        return System.nanoTime();
    }

    @Override
    public long wallUs() {
        return System.currentTimeMillis() * 1000;
    }

    @Override
    public void waitUntil(long deadlineNs) {
        for (long leftNs = deadlineNs - nowNs(); leftNs > 0; leftNs = deadlineNs - nowNs()) {
            LockSupport.parkNanos(leftNs);
        }
    }
}
