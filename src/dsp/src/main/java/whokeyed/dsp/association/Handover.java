package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Finds where one caller gives way to another within a {@link Window}: the step that fits the bearings best. It counts
 * when it is five sigmas high, has five trusted bearings on each side, and fits better than a steady swing does.
 */
final class Handover {
    private static final long FEWEST_TRUSTED = Q32.of(4.25);
    private static final long STEP_FLOOR = Q32.of(0.1);
    private static final int STEP_SIGMAS_SQUARED = 25;
    private static final int NEAR_SIGMAS_SQUARED = 16;
    private static final int LEAD_OVER_LINE = 4;

    private final Q32 q;
    private final Window window;
    private final long siteVariance;
    private final Weights weights;
    private final Residuals moments = new Residuals();
    private final long[] weightAfter = new long[Window.CAPACITY];
    private final long[] misfitAfter = new long[Window.CAPACITY];
    private final int[] meanAfter = new int[Window.CAPACITY];

    Handover(Q32 q, Window window, long siteVariance) {
        this.q = q;
        this.window = window;
        this.siteVariance = siteVariance;
        this.weights = new Weights(q);
    }

    /** The index of the second caller's first bearing, or 0 when there is only one caller. */
    int find() {
        long trusted = fitTails();
        int best = 0;
        long bestMisfit = Long.MAX_VALUE;
        long weightBefore = 0;
        int meanBefore = 0;
        long trustedBefore = 0;
        restart();
        for (int k = 0; k < window.size(); k++) {
            long misfit = misfit() + misfitAfter[k];
            boolean enough = trustedBefore > FEWEST_TRUSTED && trusted - trustedBefore > FEWEST_TRUSTED;
            if (enough && window.trust(k) > 0 && misfit < bestMisfit) {
                best = k;
                bestMisfit = misfit;
                weightBefore = weights.total;
                meanBefore = moments.mean();
            }
            take(k);
            trustedBefore += window.trust(k);
        }
        if (best == 0) {
            return 0;
        }
        // A direction finder that is noisier than it claims must not split its calls.
        long noise = Math.max(Q32.ONE, q.div(bestMisfit, trusted - 2 * Q32.ONE));
        long stepVariance =
                q.div(noise, weightBefore) + q.div(noise, weightAfter[best]) + siteVariance / 4 + STEP_FLOOR;
        long step = Angles.degreesQ32(meanAfter[best] - meanBefore);
        long drift = moments.drift(q, weights.perTimeSigma());
        long lineMisfit = q.mul(weights.total, moments.scatter - q.square(drift));
        boolean high = q.square(step) / STEP_SIGMAS_SQUARED > stepVariance;
        return high && lineMisfit - bestMisfit > LEAD_OVER_LINE * noise ? best : 0;
    }

    /**
     * Whether a target accounts for both sides of a step, as a near one does when it sweeps past: its residuals are small
     * on each side, and have no step of their own.
     */
    boolean isExplainedBy(int[] expected, long[] variances, int step) {
        long before = meanResidual(expected, variances, 0, step);
        long noiseBefore = q.div(Q32.ONE, weights.total);
        boolean nearBefore =
                q.square(before) / NEAR_SIGMAS_SQUARED < noiseBefore + siteVariance + moments.trackVariance;
        long after = meanResidual(expected, variances, step, window.size());
        long noiseAfter = q.div(Q32.ONE, weights.total);
        boolean nearAfter = q.square(after) / NEAR_SIGMAS_SQUARED < noiseAfter + siteVariance + moments.trackVariance;
        return nearBefore
                && nearAfter
                && q.square(after - before) / NEAR_SIGMAS_SQUARED < noiseBefore + noiseAfter + siteVariance / 4;
    }

    private long meanResidual(int[] expected, long[] variances, int from, int to) {
        restart();
        for (int k = from; k < to; k++) {
            weights.add(0, window.weight(k));
            moments.add(q, weights, window.bearing(k) - expected[window.cell(k)], variances[window.cell(k)]);
        }
        return Angles.degreesQ32(moments.mean());
    }

    /** Fits a constant to the bearings from each index on, and returns the sum of all their trust. */
    private long fitTails() {
        long trusted = 0;
        restart();
        for (int k = window.size() - 1; k >= 0; k--) {
            take(k);
            trusted += window.trust(k);
            weightAfter[k] = weights.total;
            misfitAfter[k] = misfit();
            meanAfter[k] = moments.mean();
        }
        return trusted;
    }

    private void restart() {
        weights.clear();
        moments.clear();
    }

    private void take(int k) {
        weights.add(Q32.seconds(window.timeUs(k) - window.timeUs(0)), window.weight(k));
        moments.add(q, weights, window.bearing(k), 0);
    }

    private long misfit() {
        return q.mul(weights.total, moments.scatter);
    }
}
