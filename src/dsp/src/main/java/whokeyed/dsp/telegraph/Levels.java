package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * What one sample says about the level. With z its distance from a level in that level's sigmas,
 *
 * <pre>evidence = ln(σ_low / σ_high) + (z_low - z_high) (z_low + z_high) / 2</pre>
 *
 * which for equal sigmas is Wonham's (high - low) (y - middle) / σ². Samples and levels are scaled Q32.
 */
final class Levels {
    /** Evidence beyond this changes no probability, and holding it here keeps every sum of log-odds in range. */
    private static final long STRONGEST = 1024 * LogOdds.ONE;

    private static final long FAR = 1024 * Q32.ONE;
    private static final long OVERWHELMING_Q4 = 8192 << 4;

    private final Q32 q;
    private long low;
    private long high;
    private long perSigmaLow;
    private long perSigmaHigh;
    private long logSigmaRatio;

    long sigmaLow;
    long sigmaHigh;

    Levels(Q32 q) {
        this.q = q;
    }

    void set(long low, long high, long sigmaLow, long sigmaHigh) {
        this.low = low;
        this.high = high;
        this.sigmaLow = sigmaLow;
        this.sigmaHigh = sigmaHigh;
        perSigmaLow = q.div(Q32.ONE, sigmaLow);
        perSigmaHigh = q.div(Q32.ONE, sigmaHigh);
        logSigmaRatio = (Elementary.logQ56(perSigmaHigh, 32) - Elementary.logQ56(perSigmaLow, 32)) >> 16;
    }

    /** The log-likelihood ratio of high to low, in Q40. */
    long evidence(long sample) {
        long fromLow = q.mul(sample - low, perSigmaLow);
        long fromHigh = q.mul(sample - high, perSigmaHigh);
        long difference = fromLow - fromHigh;
        long sum = fromLow + fromHigh;
        // A product that would overflow Q40 is found in Q4 first, so that a far sample is not counted as a saturation.
        if ((Math.abs(difference) | Math.abs(sum)) >= FAR && Math.abs(q.mul(difference, sum, 61)) >= OVERWHELMING_Q4) {
            return (difference ^ sum) < 0 ? -STRONGEST : STRONGEST;
        }
        return Q32.clamp(logSigmaRatio + q.mul(difference, sum, 25), -STRONGEST, STRONGEST);
    }

    /** The expected sample at a Q32 probability of the high level. */
    long between(long probability) {
        return low + q.mul(high - low, probability);
    }

    /** The distance between the levels, in sigmas of the noisier one. */
    long contrast() {
        return q.mul(high - low, Math.min(perSigmaLow, perSigmaHigh));
    }
}
