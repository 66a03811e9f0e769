package whokeyed.reference.telegraph;

/** Turns log-odds into on/off decisions: a crossing of even odds stands once the samples after it confirm it. */
public final class Edges {
    private double needed;
    private boolean on;
    private boolean crossed;
    private long crossing;
    private double gathered;

    /** Starts in the off state. */
    public Edges(TelegraphModel model) {
        use(model);
    }

    /** Confirms crossings by this model from now on. */
    public void use(TelegraphModel model) {
        double contrast = (model.high() - model.low()) / Math.max(model.sigmaLow(), model.sigmaHigh());
        double information = Math.min(1, contrast * contrast / 2);
        // For a signal so quick that visits of a sample or two are common this is below 0, and every crossing stands.
        needed = Math.min(7, Math.log(information / Math.max(model.rise(), model.fall())) - 3);
    }

    /** Takes one sample's log-odds and evidence, and returns whether the state has changed. */
    public boolean update(long index, double logOdds, double evidence) {
        if (logOdds > 0 == on) {
            crossed = false;
            return false;
        }
        if (crossed) {
            gathered += on ? -evidence : evidence;
        } else {
            crossed = true;
            crossing = index;
            gathered = 0;
        }
        if (needed > 0 && gathered < needed) {
            return false;
        }
        on = !on;
        crossed = false;
        return true;
    }

    public boolean on() {
        return on;
    }

    /** Whether a crossing is waiting to be confirmed. */
    public boolean undecided() {
        return crossed;
    }

    /** The index of the sample at the latest crossing. */
    public long crossing() {
        return crossing;
    }
}
