package whokeyed.dsp.association;

import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Finds where one caller gives way to another within a {@link BearingWindow}: the step that fits the bearings best. It
 * counts when it has five trusted bearings on each side, fits better than a steady swing does, and is five sigmas high:
 *
 * <pre>
 * sigma² = χ · max(1, wander) · (F(n₁)/W₁ + F(n₂)/W₂) + site² + Δ²/16 + 0.1
 * </pre>
 *
 * Each side has n trusted bearings of total weight W, and F(n) is how much their correlation inflates the variance of
 * their mean. χ is the misfit for each degree of freedom, at least 1, and Δ the step in which the finder may report. So a
 * finder's own wander does not split its calls. A site error that the user gives is steady, and counts as site²/4.
 *
 * <p>The second side's angles are unwrapped from the newest back. A target that explains the step is tested with the
 * same variances, without χ and the 0.1.
 */
final class Handover {
    static final int FEWEST_ON_A_SIDE = 5;

    private static final long FEWEST_TRUSTED = Q32.of(FEWEST_ON_A_SIDE - 0.75);
    private static final long STEP_FLOOR = Q32.of(0.1);
    private static final int STEP_SIGMAS_SQUARED = 25;
    private static final int NEAR_SIGMAS_SQUARED = 16;
    private static final int LEAD_OVER_LINE = 4;

    private final Q32 q;
    private final BearingWindow window;
    private final FinderModel finder;
    private final TimeMoments weights;
    private final AngleMoments moments = new AngleMoments();
    private final long[] weightAfter = new long[BearingWindow.CAPACITY];
    private final long[] misfitAfter = new long[BearingWindow.CAPACITY];
    private final int[] meanAfter = new int[BearingWindow.CAPACITY];

    Handover(Q32 q, BearingWindow window, FinderModel finder) {
        this.q = q;
        this.window = window;
        this.finder = finder;
        this.weights = new TimeMoments(q);
    }

    /** The index of the second caller's first bearing, or 0 when there is only one caller. */
    int find() {
        long trusted = fitTails();
        int best = 0;
        long bestMisfit = Long.MAX_VALUE;
        long weightBefore = 0;
        int meanBefore = 0;
        long countBefore = 0;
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
                countBefore = trustedBefore;
            }
            take(k);
            trustedBefore += window.trust(k);
        }
        if (best == 0) {
            return 0;
        }
        long noise = Math.max(Q32.ONE, q.div(bestMisfit, trusted - 2 * Q32.ONE));
        long sides = meanVariance(countBefore, weightBefore) + meanVariance(trusted - countBefore, weightAfter[best]);
        long stepVariance = q.mul(noise, sides) + stepAllowance() + STEP_FLOOR;
        long step = Angles.degreesQ32(meanAfter[best] - meanBefore);
        long lineMisfit = q.mul(weights.total, moments.aboutLine(q, weights.perTimeSigma()));
        boolean high = q.square(step) / STEP_SIGMAS_SQUARED > stepVariance;
        return high && lineMisfit - bestMisfit > LEAD_OVER_LINE * noise ? best : 0;
    }

    /**
     * Whether a target accounts for both sides of a step, as a near one does when it sweeps past: its residuals are small
     * on each side, and have no step of their own.
     */
    boolean isExplainedBy(Trail target, int step, long sharedVariance) {
        long before = meanResidual(target, 0, step);
        long noiseBefore = meanVariance(weights.trusted, weights.total);
        boolean nearBefore =
                q.square(before) / NEAR_SIGMAS_SQUARED < noiseBefore + sharedVariance + moments.trackVariance;
        long after = meanResidual(target, step, window.size());
        long noiseAfter = meanVariance(weights.trusted, weights.total);
        boolean nearAfter = q.square(after) / NEAR_SIGMAS_SQUARED < noiseAfter + sharedVariance + moments.trackVariance;
        return nearBefore
                && nearAfter
                && q.square(after - before) / NEAR_SIGMAS_SQUARED < noiseBefore + noiseAfter + stepAllowance();
    }

    private long meanVariance(long trusted, long weight) {
        return q.mul(Math.max(Q32.ONE, finder.wander()), q.div(finder.noise().inflation(trusted), weight));
    }

    private long stepAllowance() {
        long site = finder.calibration().siteVariance();
        return (finder.isGaussian() ? site / 4 : site) + q.square(finder.noise().suspectedStep()) / 16;
    }

    private long meanResidual(Trail target, int from, int to) {
        restart();
        for (int k = from; k < to; k++) {
            weights.add(0, window.weight(k));
            weights.trusted += window.trust(k);
            int cell = window.cell(k);
            moments.add(q, weights, window.bearing(k) - target.bearing[cell], target.variance[cell]);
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
