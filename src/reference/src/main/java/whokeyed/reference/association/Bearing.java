package whokeyed.reference.association;

import whokeyed.reference.tracking.PlaneVector;

/** A corrected bearing, with its variance in square degrees. It is the mean of {@code count} from the direction finder. */
record Bearing(double time, double degrees, double variance, int count) {
    private static final double AGREEMENT_SIGMAS_SQUARED = 16;

    /** The weighted mean of this and a later one. */
    Bearing merge(Bearing other) {
        double share = variance / (variance + other.variance);
        return new Bearing(
                time + share * (other.time - time),
                degrees + share * PlaneVector.wrap(other.degrees - degrees),
                share * other.variance,
                count + other.count);
    }

    boolean agreesWith(Bearing other) {
        return Math.pow(PlaneVector.wrap(other.degrees - degrees), 2)
                < AGREEMENT_SIGMAS_SQUARED * (variance + other.variance);
    }
}
