package whokeyed.runtime.calls;

import whokeyed.dsp.association.Workspace;

/**
 * Spreads the discriminant's work over the steps, so that calls which start or end together do not make one of them long.
 *
 * <p>It is a leaky bucket, filled by the {@link Work} that is counted and not by a clock, so a replay keeps the same pace.
 */
final class Throttle {
    /** The discriminant may have one part in so many of the time. */
    private static final int SHARE = 3;

    /** So far may it run ahead of that. */
    private static final long AHEAD_US = 600;

    /** News of calls in progress may have one part in so many, and save up so much of it. */
    private static final int UPDATES_SHARE = 8;

    private static final long UPDATES_AHEAD_US = 200_000;

    final Workspace workspace;

    /** The time of what is being done. */
    long nowUs;

    /** One finder on one channel brings one thing at a time, which is not kept waiting. */
    boolean crowded;

    private long paidUntilUs = Long.MIN_VALUE / 2;

    private long updatesPaidUntilUs = Long.MIN_VALUE / 2;

    Throttle(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The last moment before more may be done. */
    long busyUntilUs() {
        return paidUntilUs - AHEAD_US;
    }

    boolean isFree() {
        return nowUs > busyUntilUs();
    }

    /** Whether there is time to tell of a call in progress more often than is needed. */
    boolean hasTimeForUpdates() {
        return nowUs > updatesPaidUntilUs - UPDATES_AHEAD_US;
    }

    /** Counts the work of an update that has just been made. */
    void chargeUpdate() {
        long workUs = charge();
        if (crowded) {
            updatesPaidUntilUs = Math.max(updatesPaidUntilUs, nowUs) + UPDATES_SHARE * workUs;
        }
    }

    /** Counts the work that has just been done, and returns it. */
    long charge() {
        long workUs = workspace.work().takeMicroseconds();
        if (crowded) {
            paidUntilUs = Math.max(paidUntilUs, nowUs) + SHARE * workUs;
        }
        return workUs;
    }
}
