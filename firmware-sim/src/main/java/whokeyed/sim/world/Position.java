package whokeyed.sim.world;

/** A point on a flat sea, in metres from where own ship started. */
public record Position(double eastM, double northM) {
    static final Position ORIGIN = new Position(0, 0);

    /** Degrees clockwise from north, in [-180, 180]. */
    public double bearingDegTo(Position other) {
        return Math.toDegrees(StrictMath.atan2(other.eastM - eastM, other.northM - northM));
    }

    public double rangeMTo(Position other) {
        return StrictMath.hypot(other.eastM - eastM, other.northM - northM);
    }

    Position moved(double bearingDeg, double distanceM) {
        double bearing = Math.toRadians(bearingDeg);
        return new Position(eastM + distanceM * StrictMath.sin(bearing), northM + distanceM * StrictMath.cos(bearing));
    }
}
