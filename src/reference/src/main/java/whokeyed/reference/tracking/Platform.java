package whokeyed.reference.tracking;

import org.jspecify.annotations.Nullable;

/** The ship or station that carries the sensors. Its position is the sum of the steps between its fixes. */
public final class Platform {
    private static final double FASTEST_TURN = 30;
    private static final double SHORTEST_TURN_BASE_S = 0.0495;
    private static final double LONGEST_TURN_BASE_S = 3.0005;
    private static final double HEADING_LIFE_UNDER_WAY_S = 10;
    private static final double HEADING_LIFE_AT_REST_S = 600;
    private static final double LONGEST_RECKONING_S = 10;

    private @Nullable Place place;
    private double fixTime;
    private PlaneVector fixPosition = PlaneVector.ZERO;
    private PlaneVector velocity = PlaneVector.ZERO;

    private double heading = Double.NaN;
    private double headingTime;
    private double turnRate;
    private double turnBase = Double.NaN;
    private double turnBaseTime = Double.NEGATIVE_INFINITY;

    public void fix(double time, Place newPlace) {
        if (place != null) {
            fixPosition = fixPosition.plus(place.offsetTo(newPlace));
        }
        place = newPlace;
        fixTime = time;
    }

    public void velocity(PlaneVector overGround) {
        velocity = overGround;
    }

    public void heading(double time, double degrees) {
        heading = degrees;
        headingTime = time;
        double elapsed = time - turnBaseTime;
        if (elapsed >= SHORTEST_TURN_BASE_S) {
            turnRate = elapsed > LONGEST_TURN_BASE_S
                    ? 0
                    : Math.max(-FASTEST_TURN, Math.min(FASTEST_TURN, PlaneVector.wrap(degrees - turnBase) / elapsed));
            turnBase = degrees;
            turnBaseTime = time;
        }
    }

    /** The heading at a time, or NaN when none is known or it is too old to trust. */
    public double headingAt(double time) {
        double age = time - headingTime;
        double life =
                velocity.length() > 0.5 || Math.abs(turnRate) > 0.5 ? HEADING_LIFE_UNDER_WAY_S : HEADING_LIFE_AT_REST_S;
        return age > life || Double.isNaN(heading) ? Double.NaN : bowAt(time);
    }

    /** Where the bow is taken to point: by the last heading, however old, or north if there has been none. */
    public double bowAt(double time) {
        return Double.isNaN(heading) ? 0 : heading + turnRate * Math.max(-10, Math.min(1, time - headingTime));
    }

    public PlaneVector positionAt(double time) {
        return place == null
                ? PlaneVector.ZERO
                : fixPosition.plus(
                        velocity.times(Math.max(-LONGEST_RECKONING_S, Math.min(LONGEST_RECKONING_S, time - fixTime))));
    }

    /** Where a place lies from the platform at a time, or null before the first fix. */
    public @Nullable PlaneVector offsetOf(Place other, double time) {
        return place == null ? null : fixPosition.plus(place.offsetTo(other)).minus(positionAt(time));
    }

    /** By how much a true bearing at a place exceeds the same direction in the plane of the tracks: Δλ sin φ. */
    public double convergenceAt(Place other) {
        return place == null
                ? 0
                : PlaneVector.wrap(other.lon() - place.lon())
                        * Math.sin(Math.toRadians((place.lat() + other.lat()) / 2));
    }

    /** A target's velocity in the frame of the tracks, which moves with the platform until it has a fix. */
    public PlaneVector frameVelocity(PlaneVector overGround) {
        return place == null ? overGround.minus(velocity) : overGround;
    }
}
