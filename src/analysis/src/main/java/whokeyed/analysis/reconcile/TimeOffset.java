package whokeyed.analysis.reconcile;

/**
 * How much later a sensor stamps a motion than the inertial sensor does.
 *
 * @param seconds NaN unless it was found or given
 * @param sigma its standard deviation; NaN unless it was found
 */
public record TimeOffset(Status status, double seconds, double sigma) {
    private static final double SIGNIFICANT_SIGMAS = 3;

    /** What is known of it. */
    public enum Status {
        FOUND,
        GIVEN,
        /** The motion is too slight or too steady to tell. */
        TOO_LITTLE_MOTION,
        /** The sensors differ at every offset that was tried, or one of them is at fault. */
        NO_MATCH
    }

    static TimeOffset unknown(Status status) {
        return new TimeOffset(status, Double.NaN, Double.NaN);
    }

    /** What is allowed for: nothing, unless the offset stands clear of its uncertainty. */
    public double applied() {
        return status == Status.GIVEN || Math.abs(seconds) > SIGNIFICANT_SIGMAS * sigma ? seconds : 0;
    }
}
