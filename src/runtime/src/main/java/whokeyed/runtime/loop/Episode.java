package whokeyed.runtime.loop;

/** A fault that may go on for a while, and is to be reported once. It is over after a minute without a sign of it. */
final class Episode {
    private static final long QUIET_US = 60_000_000;

    private long lastUs = Long.MIN_VALUE / 2;

    /** Notes a sign of the fault, and returns whether it starts an episode. */
    boolean begins(long nowUs) {
        boolean fresh = nowUs - lastUs > QUIET_US;
        lastUs = nowUs;
        return fresh;
    }
}
