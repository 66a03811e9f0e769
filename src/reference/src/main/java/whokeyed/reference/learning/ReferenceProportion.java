package whokeyed.reference.learning;

/** The mean p of a beta posterior that is worth n observations, where n stays between the prior's and a memory. */
public final class ReferenceProportion {
    private final Range count;
    private final Range range;
    private double n;
    private double p;

    /** Starts at a prior that is worth the least count. */
    public ReferenceProportion(double prior, Range count, Range range) {
        this.count = count;
        this.range = range;
        n = count.least();
        p = prior;
    }

    public double value() {
        return p;
    }

    /** Takes the probability x that it happened. */
    public void observe(double x, double weight) {
        if (weight > 0) {
            n = count.clamp(n + weight * (1 - x * (1 - x) / (p * (1 - p))));
            p = range.clamp(p + (x - p) * weight / n);
        }
    }
}
