package whokeyed.dsp.association;

import whokeyed.dsp.math.Q32;

/** When a call began, and what is kept of the bearings that have left its {@link BearingWindow}. */
final class SettledMoments {
    private final Q32 q;

    final TimeMoments weights;
    final AngleMoments bearings = new AngleMoments();
    long startUs;
    /** How many of the finder's bearings that is, outliers included. */
    long count;

    SettledMoments(Q32 q) {
        this.q = q;
        weights = new TimeMoments(q);
    }

    void restart(long nowUs) {
        startUs = nowUs;
        count = 0;
        weights.clear();
        bearings.clear();
    }

    /** A time as Q32 seconds into the call. */
    long seconds(long timeUs) {
        return Q32.seconds(timeUs - startUs);
    }

    /** The mean time of some of the call's bearings. */
    long meanUs(TimeMoments some) {
        return startUs + q.mul(some.meanTime, 1_000_000);
    }
}
