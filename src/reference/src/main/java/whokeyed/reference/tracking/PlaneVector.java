package whokeyed.reference.tracking;

/** A displacement or velocity in the horizontal plane. */
public record PlaneVector(double east, double north) {
    public static final PlaneVector ZERO = new PlaneVector(0, 0);

    /** The vector of a length along a compass bearing. */
    public static PlaneVector polar(double length, double bearing) {
        return new PlaneVector(length * Math.sin(Math.toRadians(bearing)), length * Math.cos(Math.toRadians(bearing)));
    }

    /** An angle brought into [-180, 180]. */
    public static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    public PlaneVector plus(PlaneVector other) {
        return new PlaneVector(east + other.east, north + other.north);
    }

    public PlaneVector minus(PlaneVector other) {
        return new PlaneVector(east - other.east, north - other.north);
    }

    public PlaneVector times(double factor) {
        return new PlaneVector(east * factor, north * factor);
    }

    public double dot(PlaneVector other) {
        return east * other.east + north * other.north;
    }

    public double length() {
        return Math.hypot(east, north);
    }

    public double bearing() {
        return Math.toDegrees(Math.atan2(east, north));
    }
}
