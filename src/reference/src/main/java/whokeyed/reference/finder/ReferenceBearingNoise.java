package whokeyed.reference.finder;

import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceProportion;
import whokeyed.reference.tracking.ReferenceSighting;

/** How bearings err within a call. A sigma that is given stands for independent Gaussian errors. */
public final class ReferenceBearingNoise {
    private static final double REVERSES_FROM = 0.03;

    /** Readings this near differ only by the rounding of the heading that was taken off them. */
    private static final double SAME_READING = 1e-9;

    /**
     * What a call's bearings are worth.
     *
     * @param shift what to add to their mean
     * @param correlatedVariance the part of the mean's variance that is due to their correlation
     */
    public record Precision(double shift, double meanVariance, double correlatedVariance, double driftVariance) {}

    private final GivenErrors given;
    private final ReferenceScatter scatter = new ReferenceScatter();
    private final ReferenceQuantiser quantiser = new ReferenceQuantiser();
    private final ReferenceProportion reciprocals =
            new ReferenceProportion(0.005, new Range(100, 1000), new Range(0.001, 0.9));
    private final ReferenceProportion held = new ReferenceProportion(0.05, new Range(4, 500), new Range(0.01, 0.99));

    ReferenceBearingNoise(GivenErrors given) {
        this.given = given;
    }

    public boolean isLearned() {
        return !given.hasSigma();
    }

    public double variance() {
        return isLearned() ? scatter.variance() : given.sigma() * given.sigma();
    }

    /** The share of a long stream's bearings that are independent. */
    public double independence() {
        return isLearned() ? scatter.independence() : 1;
    }

    /** The step in which the finder reports, or 0. */
    public double step() {
        return quantiser.step();
    }

    /** The largest jump that may be a single step. */
    public double suspectedStep() {
        return quantiser.suspectedStep();
    }

    /** Whether the finder is known to give reciprocals. */
    public boolean reverses() {
        return reciprocals.value() > REVERSES_FROM;
    }

    /** The variance of the mean of n bearings, over that of n independent ones. */
    public double inflation(double n) {
        return isLearned() ? n * scatter.shares(n).mean() : 1;
    }

    /** Takes how far a reading from the bow lies from the one before it in its call. */
    public void observeJump(double jump) {
        if (isLearned()) {
            quantiser.observe(jump);
            held.observe(jump < SAME_READING ? 1 : 0, 1);
        }
    }

    /** Takes whether a reading lies opposite the rest of its call. */
    public void observeSense(boolean reciprocal) {
        if (isLearned()) {
            reciprocals.observe(reciprocal ? 1 : 0, 1);
        }
    }

    /** Weighs a call by its mean reading less its latest, its total trust and weight, its mean square about a line, and its sweep. */
    public Precision assess(double reading, double trusted, double weight, double aboutLine, double sweep) {
        if (!isLearned()) {
            return new Precision(0, 1 / weight, 0, 1 / weight);
        }
        double n = Math.max(1, trusted);
        ReferenceScatter.Shares shares = scatter.shares(n);
        double variance = scatter.callVariance(n / weight, n, aboutLine);
        ReferenceSighting plain = new ReferenceSighting(reading, variance * shares.mean());
        ReferenceSighting best =
                step() > 0 ? quantiser.interpolate(plain, n, 1 / shares.mean(), variance(), sweep) : plain;
        return new Precision(
                best.bearing() - plain.bearing(),
                best.variance(),
                best.variance() * Math.max(0, 1 - 1 / inflation(n)),
                variance * scatter.shares(Math.max(2, n)).drift());
    }

    /** Learns from so many bearings' mean square about a line, and half that of their differences. */
    public void learn(double trusted, double aboutLine, double halfDifference) {
        scatter.learn(trusted, aboutLine, halfDifference, step(), held.value());
    }
}
