package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The size σ of the error that all bearings of a call share, by assumed-density filtering.
 *
 * <p>η = ln σ is believed to be N(m, s²). Gauss-Hermite quadrature stands for that by three nodes, m and m ± √3 s, of
 * weights 2/3 and 1/6. A call gives them new weights p₋, p₀ and p₊, and m and s² move to match, by the call's novelty λ:
 *
 * <pre>
 * Δ = √3 s (p₊ − p₋)        m ← m + λ Δ        s² ← s² + λ (3 s² (p₊ + p₋) − Δ² − s² + drift)
 * </pre>
 *
 * <p>The matched variance, 3 s² (p₊ + p₋) − Δ², counts as s²/4 at least, and s never exceeds its prior.
 */
final class SiteError implements StateCursor.Persistent {
    static final int NODES = 3;
    static final int MIDDLE = 1;

    private static final double PRIOR_SIGMA_DEG = 1.6;
    private static final long PRIOR_MEAN = Q32.of(StrictMath.log(PRIOR_SIGMA_DEG));
    private static final long PRIOR_VARIANCE = Q32.of(0.75 * 0.75);
    private static final long LEAST_MEAN = Q32.of(StrictMath.log(0.1));
    private static final long MOST_MEAN = Q32.of(StrictMath.log(30));
    /** Settles s at about 0.1, which remembers some hundred calls. */
    private static final long DRIFT = Q32.of(1e-4);

    private final Q32 q;
    /** σ², or -1 when it is learned. */
    private final long given;

    private long mean = PRIOR_MEAN;
    private long variance = PRIOR_VARIANCE;

    SiteError(Q32 q, FinderSettings settings) {
        this.q = q;
        given = settings.givesSiteSigma() ? Q32.of(settings.siteSigmaDeg() * settings.siteSigmaDeg()) : -1;
    }

    void restart() {
        mean = PRIOR_MEAN;
        variance = PRIOR_VARIANCE;
    }

    long nodeWeight(int node) {
        if (given >= 0) {
            return node == MIDDLE ? Q32.ONE : 0;
        }
        return node == MIDDLE ? 2 * Q32.ONE / 3 : Q32.ONE / 6;
    }

    /** σ² at a node. */
    long nodeVariance(int node) {
        return given >= 0 ? given : Elementary.exp(2 * (mean + (node - MIDDLE) * Elementary.sqrt(3 * variance)));
    }

    /** Takes the probabilities of the lowest and the highest node. */
    void update(long lowest, long highest, long novelty) {
        if (given >= 0) {
            return;
        }
        long move = q.mul(Elementary.sqrt(3 * variance), highest - lowest);
        // Three nodes cannot tell a narrow belief from one that has all gone to one of them.
        long matched = Math.max(variance / 4, q.mul(3 * variance, lowest + highest) - q.square(move));
        mean = Q32.clamp(mean + Q32.part(move, novelty), LEAST_MEAN, MOST_MEAN);
        variance = Math.min(PRIOR_VARIANCE, variance + Q32.part(matched - variance + DRIFT, novelty));
    }

    @Override
    public void walk(StateCursor cursor) {
        mean = cursor.word(mean, LEAST_MEAN, MOST_MEAN);
        variance = cursor.word(variance, 0, PRIOR_VARIANCE);
    }
}
