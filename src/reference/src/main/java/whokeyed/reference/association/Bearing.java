package whokeyed.reference.association;

import whokeyed.reference.tracking.Vector;

/** A true bearing, with its variance in square degrees. It is the mean of {@code count} from the direction finder. */
public record Bearing(double time, double degrees, double variance, int count) {
    /** The weighted mean of this and a later one. */
    Bearing merge(Bearing other) {
        double share = variance / (variance + other.variance);
        return new Bearing(
                time + share * (other.time - time),
                degrees + share * Vector.wrap(other.degrees - degrees),
                share * other.variance,
                count + other.count);
    }

    boolean agreesWith(Bearing other) {
        return Math.pow(Vector.wrap(other.degrees - degrees), 2) < 16 * (variance + other.variance);
    }
}
