package whokeyed.runtime.loop;

/** The machine's clocks. */
public final class SystemClock implements Clock {
    private final Idle idle;

    public SystemClock(Idle idle) {
        this.idle = idle;
    }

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
            idle.pause(leftNs);
        }
    }
}
