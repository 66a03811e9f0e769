package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/** Consecutive bearings averaged into one, which saves the work of meeting every track with each. */
final class BearingBatch {
    private static final int AGREEMENT_SIGMAS_SQUARED = 16;

    private final Q32 q;
    private final TimeMoments weights;
    private final AngleMoments bearings = new AngleMoments();
    private long firstUs;

    int count;

    BearingBatch(Q32 q) {
        this.q = q;
        weights = new TimeMoments(q);
    }

    /** A bearing that disagrees starts a batch of its own, so that an outlier can still be told from the rest. */
    boolean agrees(int bearing, long variance) {
        return count == 0
                || q.square(Angles.degreesQ32(bearing - bearing())) / AGREEMENT_SIGMAS_SQUARED < variance + variance();
    }

    void add(long timeUs, int bearing, long variance) {
        if (count++ == 0) {
            firstUs = timeUs;
            weights.clear();
            bearings.clear();
        }
        weights.add(Q32.seconds(timeUs - firstUs), q.div(Q32.ONE, variance));
        bearings.add(q, weights, bearing, 0);
    }

    long timeUs() {
        return firstUs + q.mul(weights.meanTime, 1_000_000);
    }

    int bearing() {
        return bearings.mean();
    }

    long variance() {
        return q.div(Q32.ONE, weights.total);
    }
}
