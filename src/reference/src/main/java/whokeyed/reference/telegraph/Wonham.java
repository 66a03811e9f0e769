package whokeyed.reference.telegraph;

/** The Wonham filter, as the exact sampled recursion in log-odds. */
public final class Wonham {
    private final TelegraphModel model;
    private double logOdds;

    /** Starts at the stationary odds. */
    public Wonham(TelegraphModel model) {
        this.model = model;
        this.logOdds = model.prior();
    }

    /** Takes one sample, or NaN for a missing one, and returns the log-odds of the high level. */
    public double update(double sample) {
        logOdds = model.predict(logOdds) + model.evidence(sample);
        return logOdds;
    }
}
