package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/** A {@link Detector}'s model as it stands, in integers. Levels and sigmas are in the units of the samples. */
public final class Estimate {
    private final Q32 q;
    private final WonhamFilter filter;

    Estimate(Q32 q, WonhamFilter filter) {
        this.q = q;
        this.filter = filter;
    }

    public long low() {
        return filter.scale.sample(filter.levels.between(0));
    }

    public long high() {
        return filter.scale.sample(filter.levels.between(Q32.ONE));
    }

    public long sigmaLow() {
        return filter.scale.span(filter.levels.sigmaLow);
    }

    public long sigmaHigh() {
        return filter.scale.span(filter.levels.sigmaHigh);
    }

    /** The probability of a switch from low to high between two samples, in Q59. */
    public long rise() {
        return filter.switching.rise;
    }

    /** The same from high to low. */
    public long fall() {
        return filter.switching.fall;
    }

    /** Switches from low to high in a second, in Q32, at a Q32 sample rate. */
    public long riseRate(long rateHz) {
        return perSecond(filter.switching.rise, rateHz);
    }

    /** Switches from high to low in a second. */
    public long fallRate(long rateHz) {
        return perSecond(filter.switching.fall, rateHz);
    }

    /** The inverse of {@link LevelModel#sampled}: λ + μ = -ln(1 - a - b) / Δ. */
    private long perSecond(long probability, long rateHz) {
        long both = filter.switching.rise + filter.switching.fall;
        long sumQ56 = -Elementary.logQ56(Switching.CERTAIN - both, Switching.BITS);
        return q.mul(q.mul(rateHz, sumQ56, 56), q.div(probability, both, 56), 56);
    }
}
