package whokeyed.dsp.association;

import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * How likely the drift of a call's residuals is, as a logarithm in Q32.
 *
 * <p>Coleman's mean square splits into the square of the mean residual, the square of its drift over the call, and a
 * rest that is the finder's noise under every hypothesis. The drift tells apart near targets that cross one bearing:
 *
 * <pre>
 * target:  drift ~ N(0, wander · (noise + site²/10 + track² · min(1/4, σₜ² / (5 s)²)))
 * none:    drift ~ N(0, wander · (noise + site²/10) + rate² σₜ²),    rate = 0.1°/s, or one time in ten 2°/s
 * </pre>
 *
 * One time in ten the part that wander multiplies is three times as wide. And one time in ten a track's motion tells
 * nothing, as in a manoeuvre or after a stray plot, and its caller drifts as an untracked one does. If the site error is
 * given there is neither, and the track's term is track²/4.
 */
final class DriftLikelihood {
    private static final long LOG_TWO_PI = Q32.of(StrictMath.log(2 * Math.PI));
    private static final long LOG_USUAL = Q32.of(StrictMath.log(0.9));
    private static final long LOG_RARE = Q32.of(StrictMath.log(0.1));
    private static final long SLOW_RATE_SQUARED = Q32.of(0.01);
    private static final long FAST_RATE_SQUARED = Q32.of(4);
    private static final int WIDE_VARIANCES = 9;
    private static final int TRACK_SECONDS_SQUARED = 25;
    /** A thousand sigmas: far enough to lose to anything, near enough to stay inside {@link LogOdds}. */
    private static final int HOPELESS_BITS = 20;

    private final Q32 q;
    private final FinderModel finder;

    DriftLikelihood(Q32 q, FinderModel finder) {
        this.q = q;
        this.finder = finder;
    }

    /** The variance of a caller's drift, for the call that the finder's noise has last assessed. */
    long variance(long trackVariance, long timeVariance) {
        long site = finder.calibration().siteVariance();
        long moved = finder.isGaussian() ? Q32.ONE / 4 : Math.min(Q32.ONE / 4, timeVariance / TRACK_SECONDS_SQUARED);
        return q.mul(finder.wander(), finder.noise().driftVariance() + site / 10 + Q32.part(trackVariance, moved));
    }

    long ofTarget(long drift, long variance, long ofNone) {
        long followed = logDensity(drift, variance, 0);
        return finder.isGaussian() ? followed : logMixture(followed, ofNone);
    }

    long ofNone(long drift, long timeVariance) {
        return logMixture(
                logDensity(drift, variance(0, 0), q.mul(SLOW_RATE_SQUARED, timeVariance)),
                logDensity(drift, variance(0, 0), q.mul(FAST_RATE_SQUARED, timeVariance)));
    }

    /** Teaches the finder's wander a target's drift, as far as that target is the caller and the drift is no outlier. */
    void teach(Trail target, long probability) {
        long usual = 2 * LOG_USUAL + logNormal(target.drift, target.driftVariance) - target.driftLogLikelihood;
        finder.observeDrift(
                Q32.part(probability, Elementary.exp(Math.min(0, usual))),
                sigmasSquared(target.drift, target.driftVariance));
    }

    private long logDensity(long drift, long variance, long swing) {
        long usual = logNormal(drift, variance + swing);
        return finder.isGaussian() ? usual : logMixture(usual, logNormal(drift, WIDE_VARIANCES * variance + swing));
    }

    private static long logMixture(long usual, long rare) {
        int toLogOdds = LogOdds.FRACTION_BITS - 32;
        return LogOdds.sum((LOG_USUAL + usual) << toLogOdds, (LOG_RARE + rare) << toLogOdds) >> toLogOdds;
    }

    private long logNormal(long x, long variance) {
        return -(sigmasSquared(x, variance) + LOG_TWO_PI + Elementary.log(variance)) / 2;
    }

    private long sigmasSquared(long x, long variance) {
        long square = q.square(x);
        return square >> HOPELESS_BITS >= variance ? Q32.ONE << HOPELESS_BITS : q.div(square, variance);
    }
}
