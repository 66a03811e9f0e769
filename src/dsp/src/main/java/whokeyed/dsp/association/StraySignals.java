package whokeyed.dsp.association;

import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.finder.Gaussian;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Allows for a signal that does not come from where its target is plotted. With a share s of a target's calls straying so,
 * and d the density of their bearings, its probability p becomes
 *
 * <pre>
 * (1 − s) p + s · prior · d / evidence
 * </pre>
 *
 * and all are scaled to a sum of 1. Of an aircraft overhead, s is its blind share and d is uniform. A vessel's radio is
 * mostly beside its GPS antenna, but one time in ten it is elsewhere on board, and then d is wider by the vessel's size.
 *
 * <p>The finder learns from the probabilities as they were, in which such a call is an untracked one.
 */
final class StraySignals {
    private static final long ELSEWHERE_ON_BOARD = Q32.of(0.1);
    private static final long WIDEST = 3600 * Q32.ONE;

    /** A floor that keeps the quotient in range. */
    private static final long LEAST_TOTAL = Q32.ONE >> 27;

    private final Q32 q;
    private final FinderModel finder;
    private final CallEvidence evidence;
    private final int[] slots;
    private final long[] unscaled;

    StraySignals(Workspace shared, FinderModel finder) {
        this.finder = finder;
        q = shared.q;
        evidence = shared.evidence;
        slots = shared.slots;
        unscaled = new long[slots.length];
    }

    /** Gives the verdict the probabilities of a call that has been weighed, whose residuals have had an angle added. */
    void offer(CandidateGate gate, Verdict verdict, int added) {
        BearingSeries series = gate.series;
        long timeUs = series.settled.meanUs(series.moments.weights);
        int correction = evidence.bearing - series.moments.bearings.mean() - added;
        long total = Q32.ONE;
        for (int j = 0; j < evidence.count; j++) {
            CallEvidence.Residual target = evidence.residuals[j];
            long size = series.candidates.sizeSigma(slots[j]);
            long share = size > 0 ? ELSEWHERE_ON_BOARD : series.candidates.blindShare(slots[j], timeUs);
            unscaled[j] = target.probability;
            if (share > 0) {
                long ifUniform = q.mul(target.prior, evidence.perDensity);
                long strayed = size > 0
                        ? Math.max(0, target.probability + q.mul(ifUniform, gain(target, correction, size)))
                        : ifUniform;
                long change = Q32.part(strayed - target.probability, share);
                unscaled[j] += change;
                total += change;
            }
        }
        long scale = total == Q32.ONE ? total : q.div(Q32.ONE, Math.max(LEAST_TOTAL, total));
        verdict.none = q.mul(evidence.none, scale);
        for (int j = 0; j < evidence.count; j++) {
            verdict.offer(slots[j], q.mul(unscaled[j], scale));
        }
    }

    /** What a vessel's size adds to the density, taken as Gaussian. It is a difference, so that far off it is nothing. */
    private long gain(CallEvidence.Residual target, int correction, long size) {
        long square = q.square(Angles.degreesQ32(target.angle + correction));
        long narrow = Math.min(WIDEST, evidence.variance + finder.calibration().siteVariance() + target.trackVariance);
        long wide = Math.min(WIDEST, narrow + q.mul(q.square(size), target.perSquareMetre));
        return Gaussian.density(q, square, wide) - Gaussian.density(q, square, narrow);
    }
}
