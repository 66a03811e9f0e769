package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The error within a call, as first-order autoregressive noise of variance σ² and correlation ρ between neighbours.
 *
 * <p>k = (1 − ρ) / (1 + ρ) is the share of a long stream's bearings that are independent. For n bearings, with
 * y = (n − 1) k, these closed forms are exact for white noise and within a few percent for any other:
 *
 * <pre>
 * variance of the mean        σ² M,            M = 1 / (1 + y (1 − (1 − k) / (3 + 2y)))
 * of the drift                σ² (1 − M) g,    g = 1 / (1 + (n − 2) k + min(1, n − 2) · 2 (1 − k) / 3 (1 + y))
 * mean square about a line    R = σ² (1 − M) (1 − g)
 * half that of a difference   G = σ² · 2k / (1 + k) · (1 − (1 − k) / (n − 1))
 * </pre>
 *
 * R, G and n are averaged over some 32 calls, and k is solved from R / G. A call cannot tell noise slower than itself
 * from an error that it shares, so k stops at 1.3 / (n − 1), and the site error takes the rest. A finder that holds
 * each bearing looks smoother than it is, so if a share h of readings repeat the last, k also stops at min(h, 1 − h).
 *
 * <p>A call weighs n − 2.5 in those averages. If its R is over six times the usual plus Δ²/4, its R and G are scaled
 * down together. The drift of fewer than two bearings counts as that of two.
 */
public final class Scatter implements StateCursor.Persistent {
    private static final long PRIOR_VARIANCE = 25 * Q32.ONE;
    private static final long PRIOR_INDEPENDENCE = Q32.of(0.2);
    private static final long PRIOR_LENGTH = 15 * Q32.ONE;
    /** What the learned σ² is worth beside a call's own scatter, and the prior beside the first calls'. */
    private static final long PRIOR_FREEDOM = 6 * Q32.ONE;

    private static final long MOST_FREEDOM = 30 * Q32.ONE;
    /** A line through fewer bearings leaves nothing to measure. */
    private static final long FEWEST = Q32.of(2.5);

    private static final long LEAST_SPAN = Q32.of(1.3);
    /** Added to R and G, so that a steady needle still has a scatter of about 0.2°. */
    private static final long FLOOR = Q32.of(0.05);

    private static final long LARGEST = 10_000 * Q32.ONE;
    /** One burst of noise counts as this many times the usual R at most. */
    private static final int WORST_CALL = 6;

    private static final int MEMORY_BITS = 5;
    private static final int BISECTIONS = 28;

    private final Q32 q;
    private long weight = PRIOR_FREEDOM;
    private long length = PRIOR_LENGTH;
    private long aboutLine;
    private long halfDifference;
    private long variance = PRIOR_VARIANCE;
    private long independence = PRIOR_INDEPENDENCE;

    Scatter(Q32 q) {
        this.q = q;
        aboutLine = q.mul(variance, aboutLineShare(length, independence));
        halfDifference = q.mul(variance, halfDifferenceShare(length, independence));
    }

    /** σ², in Q32 square degrees. */
    public long variance() {
        return variance;
    }

    /** k, in Q32. */
    public long independence() {
        return independence;
    }

    /** M, for n of 1 or more. */
    long meanShare(long n) {
        return meanShare(n, independence);
    }

    /** (1 − M) g */
    long driftShare(long n) {
        long count = Math.max(2 * Q32.ONE, n);
        return q.mul(Q32.ONE - meanShare(count), lineShare(count, independence));
    }

    /** One call's σ²: what was expected of it, drawn towards its own R by (n − 2.5) √k degrees of freedom. */
    long callVariance(long expected, long n, long ownAboutLine) {
        if (n <= FEWEST) {
            return expected;
        }
        long freedom = Math.min(MOST_FREEDOM, q.mul(n - FEWEST, Elementary.sqrt(independence)));
        long own = Math.min(LARGEST, q.div(ownAboutLine, aboutLineShare(n, independence)));
        return expected + Q32.part(own - expected, Q32.share(freedom, PRIOR_FREEDOM + freedom));
    }

    /**
     * Learns from the n, R and G of a call.
     *
     * @param allowance how much R may exceed its limit, for a finder that is mostly steady and now and then flips a step
     * @param held h
     */
    void learn(long n, long callAboutLine, long callHalfDifference, long allowance, long held) {
        if (n <= FEWEST) {
            return;
        }
        long limit = Math.min(LARGEST, WORST_CALL * aboutLine + allowance);
        long scale = callAboutLine > limit ? Q32.share(limit, callAboutLine) : Q32.ONE;
        weight += n - FEWEST - (weight >> MEMORY_BITS);
        long share = Q32.share(n - FEWEST, weight);
        length += Q32.part(n - length, share);
        aboutLine += Q32.part(Q32.part(callAboutLine, scale) + FLOOR - aboutLine, share);
        halfDifference += Q32.part(Q32.part(callHalfDifference, scale) + FLOOR - halfDifference, share);
        solve(Math.min(held, Q32.ONE - held));
    }

    private void solve(long least) {
        long low = Math.max(least, q.div(LEAST_SPAN, length - Q32.ONE));
        long high = Q32.ONE;
        for (int i = 0; i < BISECTIONS; i++) {
            long k = (low + high) / 2;
            boolean smoother =
                    q.mul(aboutLine, halfDifferenceShare(length, k)) > q.mul(halfDifference, aboutLineShare(length, k));
            low = smoother ? low : k;
            high = smoother ? k : high;
        }
        independence = high;
        variance = Math.min(LARGEST, q.div(aboutLine, aboutLineShare(length, independence)));
    }

    private long meanShare(long n, long k) {
        long y = q.mul(n - Q32.ONE, k);
        return q.div(Q32.ONE, Q32.ONE + y - q.mul(Q32.ONE - k, q.div(y, 3 * Q32.ONE + 2 * y)));
    }

    /** g */
    private long lineShare(long n, long k) {
        long y = q.mul(n - Q32.ONE, k);
        long curved = q.mul(Math.min(Q32.ONE, n - 2 * Q32.ONE), q.div(2 * (Q32.ONE - k), 3 * (Q32.ONE + y)));
        return q.div(Q32.ONE, Q32.ONE + q.mul(n - 2 * Q32.ONE, k) + curved);
    }

    private long aboutLineShare(long n, long k) {
        return q.mul(Q32.ONE - meanShare(n, k), Q32.ONE - lineShare(n, k));
    }

    private long halfDifferenceShare(long n, long k) {
        return q.mul(q.div(2 * k, Q32.ONE + k), Q32.ONE - q.div(Q32.ONE - k, n - Q32.ONE));
    }

    @Override
    public void walk(StateCursor cursor) {
        weight = cursor.word(weight, 0, LARGEST);
        length = cursor.word(length, FEWEST, LARGEST);
        aboutLine = cursor.word(aboutLine, FLOOR / 2, 2 * LARGEST);
        halfDifference = cursor.word(halfDifference, FLOOR / 2, 8 * LARGEST);
        variance = cursor.word(variance, FLOOR / 2, LARGEST);
        independence = cursor.word(independence, Q32.ONE >> 16, Q32.ONE);
    }
}
