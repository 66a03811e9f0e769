package whokeyed.reference.association;

import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.learning.ReferenceVarianceComponent;

/**
 * The log-likelihood of the drift of a call's residuals, for each caller.
 *
 * @param own the fit of the bearings themselves
 * @param noise the variance that their scatter leaves in the drift
 */
record ReferenceDriftLikelihood(ReferenceFinderModel finder, LineFit own, double noise) {
    private static final double USUAL = 0.9;
    private static final double WIDE_VARIANCES = 9;
    private static final double TRACK_SECONDS_SQUARED = 25;

    /** The bearing of an untracked caller mostly swings slowly, and now and then fast. Rates are degrees a second. */
    private static final double SLOW_RATE_SQUARED = 0.01;

    private static final double FAST_RATE_SQUARED = 4;

    double ofNone() {
        return mixture(
                withTails(own.drift(), variance(0), SLOW_RATE_SQUARED * own.timeVariance()),
                withTails(own.drift(), variance(0), FAST_RATE_SQUARED * own.timeVariance()));
    }

    /** Now and then a track's motion tells nothing. */
    double ofTarget(double drift, double trackVariance) {
        double followed = withTails(drift, variance(trackVariance), 0);
        return finder.isGaussian() ? followed : mixture(followed, ofNone());
    }

    /** What a target's drift says of the finder's wander, as far as it is the caller and the drift a usual one. */
    ReferenceVarianceComponent.Innovation innovation(double drift, double trackVariance, double probability) {
        double variance = variance(trackVariance);
        double usual = USUAL * USUAL * Math.exp(logNormal(drift, variance) - ofTarget(drift, trackVariance));
        return new ReferenceVarianceComponent.Innovation(probability * usual, 1, drift * drift / variance);
    }

    private double variance(double trackVariance) {
        double moved = finder.isGaussian() ? 0.25 : Math.min(0.25, own.timeVariance() / TRACK_SECONDS_SQUARED);
        return finder.wander() * (noise + finder.siteVariance() / 10 + trackVariance * moved);
    }

    private double withTails(double drift, double variance, double swing) {
        double usual = logNormal(drift, variance + swing);
        return finder.isGaussian() ? usual : mixture(usual, logNormal(drift, WIDE_VARIANCES * variance + swing));
    }

    private static double logNormal(double x, double variance) {
        return -(x * x / variance + Math.log(2 * Math.PI * variance)) / 2;
    }

    private static double mixture(double usual, double rare) {
        double most = Math.max(usual, rare);
        return most + Math.log(USUAL * Math.exp(usual - most) + (1 - USUAL) * Math.exp(rare - most));
    }
}
