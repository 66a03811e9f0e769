package whokeyed.dsp.finder;

import whokeyed.dsp.learning.Proportion;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * How a finder's bearings err within a call, and so what a call's mean and drift are worth.
 *
 * <p>A sigma that the user gives stands for independent Gaussian errors, and is used as just that. The scatter is then
 * learned all the same, to check it by.
 *
 * <p>Otherwise a call's n is the sum of its trust, at least 1, and the σ² expected of it is n over its weight. The part
 * 1 − 1/(nM) of its mean's variance is due to correlation, with M as in {@link Scatter}.
 */
public final class BearingNoise implements StateCursor.Persistent {
    /** Outliers that fall anywhere seldom make up this share of reciprocal bearings. */
    private static final long REVERSES_FROM = Q32.of(0.03);

    private final Q32 q;
    private final long givenVariance;
    private final Scatter scatter;
    private final Quantiser quantiser;
    private final Proportion outliers = new Proportion(0.05, 4, 32, 0.01, 0.99);
    private final Proportion reciprocals = new Proportion(0.005, 100, 1000, 0.001, 0.9);
    private final Proportion held = new Proportion(0.05, 4, 500, 0.01, 0.99);

    private int shift;
    private long meanVariance;
    private long correlatedVariance;
    private long driftVariance;

    BearingNoise(Q32 q, FinderSettings given) {
        this.q = q;
        givenVariance = given.givesSigma() ? q.square(Q32.of(given.sigmaDeg())) : 0;
        scatter = new Scatter(q);
        quantiser = new Quantiser(q);
    }

    public boolean isLearned() {
        return givenVariance == 0;
    }

    /** The variance of a bearing that does not state its own. */
    public long variance() {
        return isLearned() ? scatter.variance() : givenVariance;
    }

    /** The share of a long stream's bearings that are independent. */
    public long independence() {
        return isLearned() ? scatter.independence() : Q32.ONE;
    }

    /** The step in which the finder reports, or 0. */
    public long step() {
        return isLearned() ? quantiser.step() : 0;
    }

    /** The largest jump that may be no more than one of the finder's steps. */
    public long suspectedStep() {
        return isLearned() ? quantiser.suspectedStep() : 0;
    }

    /** Whether the finder is known to give the reciprocal of a bearing now and then. */
    public boolean reverses() {
        return isLearned() && reciprocals.value() > REVERSES_FROM;
    }

    /** How many times the variance of the mean of n bearings is greater than if they were independent. */
    public long inflation(long n) {
        return isLearned() ? q.mul(n, scatter.meanShare(n)) : Q32.ONE;
    }

    /** Takes the angle from one reading of a call to the next. */
    public void observeChange(int angle) {
        quantiser.observe(Math.abs(Angles.degreesQ32(angle)));
        held.observe(angle == 0 ? Q32.ONE : 0, Q32.ONE);
    }

    /** Takes whether a reading lies opposite the rest of its call. */
    public void observeSense(boolean reciprocal) {
        reciprocals.observe(reciprocal ? Q32.ONE : 0, Q32.ONE);
    }

    /**
     * Works out a call's {@link #shift()}, and the variances of its mean and its drift.
     *
     * @param fromLatest its mean reading less its latest
     * @param trusted the sum of its bearings' trust
     * @param weight the sum of their trust over their variance
     * @param aboutLine their mean square about the best line through them
     * @param sweep the variance of the heading over the call
     */
    public void assess(int fromLatest, long trusted, long weight, long aboutLine, long sweep) {
        shift = 0;
        correlatedVariance = 0;
        if (!isLearned()) {
            meanVariance = q.div(Q32.ONE, weight);
            driftVariance = meanVariance;
            return;
        }
        long n = Math.max(Q32.ONE, trusted);
        long variance = scatter.callVariance(q.div(n, weight), n, aboutLine);
        meanVariance = q.mul(variance, scatter.meanShare(n));
        driftVariance = q.mul(variance, scatter.driftShare(n));
        if (step() > 0) {
            long independent = q.div(Q32.ONE, scatter.meanShare(n));
            quantiser.interpolate(fromLatest, n, independent, meanVariance, scatter.variance(), sweep);
            shift = quantiser.shift;
            meanVariance = quantiser.variance;
        }
        correlatedVariance = Q32.part(meanVariance, Math.max(0, Q32.ONE - q.div(Q32.ONE, inflation(n))));
    }

    /** What to add to the call's mean, as a binary angle. */
    public int shift() {
        return shift;
    }

    public long meanVariance() {
        return meanVariance;
    }

    /** The part of that which is there only because the bearings are correlated. */
    public long correlatedVariance() {
        return correlatedVariance;
    }

    public long driftVariance() {
        return driftVariance;
    }

    /**
     * Learns from a stretch of a call.
     *
     * @param count how many bearings it has
     * @param trusted the sum of their trust
     * @param aboutLine their mean square about the best line through them
     * @param halfDifference half the mean square of the difference of neighbours, less the line's
     */
    public void learn(int count, long trusted, long aboutLine, long halfDifference) {
        outliers.observe(Q32.ONE - trusted / count, Q32.ONE);
        scatter.learn(trusted, aboutLine, halfDifference, q.square(quantiser.step()) / 4, held.value());
    }

    /** What the traffic shows, whatever was given. */
    public Scatter scatter() {
        return scatter;
    }

    /** The share of bearings that are not trusted. */
    public long outliers() {
        return outliers.value();
    }

    @Override
    public void walk(StateCursor cursor) {
        scatter.walk(cursor);
        quantiser.walk(cursor);
        outliers.walk(cursor);
        reciprocals.walk(cursor);
        held.walk(cursor);
    }
}
