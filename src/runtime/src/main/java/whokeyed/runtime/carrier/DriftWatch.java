package whokeyed.runtime.carrier;

/**
 * Notices a sample clock that runs more than 1% from its stated rate.
 *
 * <p>A frame can be late but never early, so the least lateness in each second shows the sensor's clock through any
 * jitter. It has drifted when that moves the same way for three seconds running, which one stall or pause cannot do.
 */
final class DriftWatch {
    private static final long WINDOW_US = 1_000_000;
    private static final int WINDOWS = 3;
    private static final int PARTS = 100;

    private boolean started;
    private long windowFromUs;
    private long latenessUs;
    private long leastUs = Long.MAX_VALUE;
    private long leastBeforeUs = Long.MAX_VALUE;
    private int run;

    /** Takes a frame that came {@code lateUs} later than the one before foretold, and returns whether a drift begins. */
    boolean begins(long nowUs, long lateUs) {
        if (!started) {
            started = true;
            windowFromUs = nowUs;
            return false;
        }
        latenessUs += lateUs;
        leastUs = Math.min(leastUs, latenessUs);
        long spanUs = nowUs - windowFromUs;
        if (spanUs < WINDOW_US) {
            return false;
        }
        long movedUs = leastBeforeUs == Long.MAX_VALUE ? 0 : leastUs - leastBeforeUs;
        int way = Math.abs(movedUs) > spanUs / PARTS ? Long.signum(movedUs) : 0;
        int before = run;
        run = Math.max(-WINDOWS, Math.min(WINDOWS, way * run > 0 ? run + way : way));
        leastBeforeUs = leastUs;
        leastUs = Long.MAX_VALUE;
        windowFromUs = nowUs;
        return Math.abs(run) == WINDOWS && run != before;
    }
}
