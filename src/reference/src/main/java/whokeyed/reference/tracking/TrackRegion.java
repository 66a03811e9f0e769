package whokeyed.reference.tracking;

/**
 * Where a track puts its vessel at a time, and how that place moves.
 *
 * @param range its distance from the sensor at the last plot
 */
public record TrackRegion(double time, Region region, PlaneVector velocity, double range) {
    /** The same ellipse, moved to another time. */
    public Region at(double when) {
        return new Region(
                region.centre().plus(velocity.times(when - time)), region.direction(), region.along(), region.across());
    }

    /** Scales both variances, adds square metres to both, and adds square degrees across the line of sight. */
    public TrackRegion widen(double scale, double squareMetres, double squareDegrees) {
        double along = scale * Math.pow(region.along(), 2) + squareMetres;
        double across = scale * Math.pow(region.across(), 2)
                + squareMetres
                + squareDegrees * Math.pow(Math.toRadians(range), 2);
        return new TrackRegion(
                time,
                new Region(region.centre(), region.direction(), Math.sqrt(along), Math.sqrt(across)),
                velocity,
                range);
    }
}
