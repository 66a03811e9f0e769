package whokeyed.reference.tracking;

/** A bearing in degrees with its variance in square degrees. */
public record ReferenceSighting(double bearing, double variance) {
    /** The best estimate from this and an independent sighting. */
    public ReferenceSighting fuse(ReferenceSighting other) {
        double share = variance / (variance + other.variance);
        return new ReferenceSighting(
                bearing + share * PlaneVector.wrap(other.bearing - bearing), share * other.variance);
    }
}
