package whokeyed.runtime.port;

/**
 * Says when a connection has been silent for longer than its source's own rhythm explains.
 *
 * <p>Time is counted in the supervisor's looks, ten to the second, so a process that was stopped sees no silence.
 */
final class SilenceLimit {
    static final int SHORTEST_LOOKS = 50;
    static final int LONGEST_LOOKS = 3000;

    /** The limit is this many times the longest pause that the source has ended by itself. */
    private static final int PAUSES = 4;

    /** A source that has never paused for this long is steady, as a compass is and a finder is not. */
    private static final int STEADY_LOOKS = 100;

    /** What comes this soon on a new connection may be a greeting, and says nothing of the source's pauses. */
    private static final int GREETING_LOOKS = 20;

    private long pauseLooks;
    private long longestPauseLooks;
    private long waitedLooks;
    private int expiries;
    private boolean everHeard;

    /** Takes one look, and returns whether the limit has passed. It then doubles, until the source is heard again. */
    boolean expires(boolean heard) {
        pauseLooks++;
        waitedLooks++;
        if (heard) {
            if (expiries == 0 || waitedLooks > GREETING_LOOKS) {
                longestPauseLooks = everHeard ? Math.max(longestPauseLooks, pauseLooks) : 0;
                everHeard = true;
                expiries = 0;
                waitedLooks = 0;
            }
            pauseLooks = 0;
            return false;
        }
        long limit = Math.max(SHORTEST_LOOKS, PAUSES * longestPauseLooks) << Math.min(expiries, 8);
        if (waitedLooks < Math.min(limit, LONGEST_LOOKS)) {
            return false;
        }
        waitedLooks = 0;
        expiries++;
        return true;
    }

    /** Whether this is the moment to give up the connection of a steady source: a second one has not helped. */
    boolean givesUp() {
        return expiries == 2 && everHeard && longestPauseLooks < STEADY_LOOKS;
    }

    /** The line was lost and is back. The time between was no pause of the source's. */
    void reconnected() {
        pauseLooks = 0;
        waitedLooks = 0;
    }
}
