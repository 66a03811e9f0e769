package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * The log-probability of each hypothesis, up to a shared constant, in Q32.
 *
 * <p>Coleman's mean square splits into the square of the mean residual, the square of its drift over the call, and a
 * rest that is the direction finder's noise under every hypothesis. The first two are weighed by their variances:
 *
 * <pre>
 * target:  mean ~ N(0, 1/W + site² + track²)     drift ~ N(0, 1/W + site²/10 + track²/4)
 * none:    mean ~ uniform                        drift ~ that of 0.1°/s, or one time in ten 2°/s
 * </pre>
 *
 * Only 1/W shrinks as bearings arrive, so a long call does not become falsely certain. A smoothed finder has no drift.
 */
final class Scores {
    private static final long LOG_TWO_PI = Q32.of(StrictMath.log(2 * Math.PI));
    private static final long LOG_SLOW_SHARE = Q32.of(StrictMath.log(0.9));
    private static final long LOG_FAST_SHARE = Q32.of(StrictMath.log(0.1));
    private static final long SLOW_RATE_SQUARED = Q32.of(0.01);
    private static final long FAST_RATE_SQUARED = Q32.of(4);

    /** A thousand sigmas: far enough to lose to anything, near enough to stay inside {@link LogOdds}. */
    private static final int HOPELESS_BITS = 20;
    /** This far below another score, a probability is under 10⁻⁹. */
    private static final long NEGLIGIBLE = 21 * Q32.ONE;

    private final Q32 q;
    private final boolean weighsDrift;
    private final long siteVariance;
    private final long logUntracked;
    private final long logTracked;

    private long meanVariance;
    private long driftVariance;
    private long timeVariance;
    private long perTimeSigma;
    private long logPrior;
    /** One over the squared sigmas beyond which a target cannot come near "none of them". */
    private long perHopelessSquare;

    Scores(Q32 q, CallModel model) {
        this.q = q;
        weighsDrift = !model.smoothing().smoothsFinder();
        siteVariance = Q32.of(model.siteSigmaDeg() * model.siteSigmaDeg());
        logUntracked = Q32.of(StrictMath.log(model.untracked() / 360));
        logTracked = Q32.of(StrictMath.log1p(-model.untracked()));
    }

    /** Prepares for a call with these weights, among this many targets. */
    void prepare(Weights weights, int targets) {
        long noise = q.div(Q32.ONE, weights.total);
        meanVariance = noise + siteVariance;
        driftVariance = noise + siteVariance / 10;
        timeVariance = weights.timeVariance;
        perTimeSigma = weights.perTimeSigma();
        logPrior = logTracked - Elementary.log(targets * Q32.ONE);
    }

    long meanVariance() {
        return meanVariance;
    }

    /** Whether a mean residual is so large that the target need not be scored. Call {@link #none} first. */
    boolean isHopeless(int mean, long trackVariance) {
        return Q32.part(q.square(Angles.degreesQ32(mean)), perHopelessSquare) > meanVariance + trackVariance;
    }

    /** A target's score by its mean residual, their drift and its track's variance. */
    long target(int mean, long drift, long trackVariance) {
        long score = logPrior + logNormal(Angles.degreesQ32(mean), meanVariance + trackVariance);
        return weighsDrift ? score + logNormal(drift, driftVariance + trackVariance / 4) : score;
    }

    long none(Residuals bearings) {
        long none = weighsDrift ? logUntracked + driftOfNone(bearings) : logUntracked;
        // No variance of a target is below the drift's.
        long ceiling = logPrior + (weighsDrift ? 2 : 1) * logNormal(0, driftVariance);
        perHopelessSquare = Q32.share(Q32.ONE, 2 * Math.max(Q32.ONE, ceiling - none + NEGLIGIBLE));
        return none;
    }

    private long driftOfNone(Residuals bearings) {
        long drift = bearings.drift(q, perTimeSigma);
        long slow = LOG_SLOW_SHARE + logNormal(drift, driftVariance + q.mul(SLOW_RATE_SQUARED, timeVariance));
        long fast = LOG_FAST_SHARE + logNormal(drift, driftVariance + q.mul(FAST_RATE_SQUARED, timeVariance));
        return LogOdds.sum(slow << 8, fast << 8) >> 8;
    }

    private long logNormal(long x, long variance) {
        long square = q.square(x);
        long sigmasSquared = square >> HOPELESS_BITS >= variance ? Q32.ONE << HOPELESS_BITS : q.div(square, variance);
        return -(sigmasSquared + LOG_TWO_PI + Elementary.log(variance)) / 2;
    }
}
