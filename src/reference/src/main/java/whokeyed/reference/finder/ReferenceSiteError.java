package whokeyed.reference.finder;

import whokeyed.reference.learning.Range;

/** The error σ that a call's bearings share: ln σ is N(m, s²), updated through three-point Gauss-Hermite quadrature. */
final class ReferenceSiteError {
    private static final double PRIOR_SIGMA = 1.6;
    private static final double PRIOR_VARIANCE = 0.75 * 0.75;
    private static final Range MEAN = new Range(Math.log(0.1), Math.log(30));
    private static final double DRIFT = 1e-4;

    private final GivenErrors given;
    private double m = Math.log(PRIOR_SIGMA);
    private double s2 = PRIOR_VARIANCE;

    ReferenceSiteError(GivenErrors given) {
        this.given = given;
    }

    /** σ² at the node -1, 0 or 1. */
    double variance(int node) {
        return Math.pow(given.hasSiteSigma() ? given.siteSigma() : Math.exp(m + node * Math.sqrt(3 * s2)), 2);
    }

    /** Matches the moments of the nodes, given the new probabilities of the outer two. */
    void update(double low, double high, double novelty) {
        double move = Math.sqrt(3 * s2) * (high - low);
        double matched = Math.max(s2 / 4, 3 * s2 * (high + low) - move * move);
        m = MEAN.clamp(m + novelty * move);
        s2 = Math.min(PRIOR_VARIANCE, s2 + novelty * (matched - s2 + DRIFT));
    }
}
