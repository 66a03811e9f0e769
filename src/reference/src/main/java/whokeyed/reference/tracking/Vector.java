package whokeyed.reference.tracking;

/** A displacement or velocity in the horizontal plane. */
public record Vector(double east, double north) {
    public static final Vector ZERO = new Vector(0, 0);

    /** The vector of a length along a compass bearing. */
    public static Vector polar(double length, double bearing) {
        return new Vector(length * Math.sin(Math.toRadians(bearing)), length * Math.cos(Math.toRadians(bearing)));
    }

    /** An angle brought into [-180, 180]. */
    public static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    public Vector plus(Vector other) {
        return new Vector(east + other.east, north + other.north);
    }

    public Vector minus(Vector other) {
        return new Vector(east - other.east, north - other.north);
    }

    public Vector times(double factor) {
        return new Vector(east * factor, north * factor);
    }

    double dot(Vector other) {
        return east * other.east + north * other.north;
    }

    public double length() {
        return Math.hypot(east, north);
    }

    public double bearing() {
        return Math.toDegrees(Math.atan2(east, north));
    }
}
