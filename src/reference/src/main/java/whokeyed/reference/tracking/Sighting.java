package whokeyed.reference.tracking;

/** A bearing in degrees with its variance in square degrees. */
public record Sighting(double bearing, double variance) {
    /** The best estimate from this and an independent sighting. */
    public Sighting fuse(Sighting other) {
        double share = variance / (variance + other.variance);
        return new Sighting(bearing + share * Vector.wrap(other.bearing - bearing), share * other.variance);
    }
}
