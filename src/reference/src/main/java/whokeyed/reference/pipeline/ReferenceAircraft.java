package whokeyed.reference.pipeline;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.learning.Range;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Platform;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceSighting;
import whokeyed.reference.tracking.ReferenceTrack;
import whokeyed.reference.tracking.TrackRegion;

/** One unbroken track of an aircraft, by ADS-B, as a station at sea level sees it. */
final class ReferenceAircraft implements ReferenceCandidate {
    private static final double LIFE = 30;

    private static final double LONGEST_RECKONING = 60;
    private static final double VELOCITY_LIFE = 5;
    private static final double TURN_RATE = Math.toRadians(3);
    private static final double MANOEUVRE_SECONDS = 2;
    private static final Range SPEEDS = new Range(10, 250);
    private static final double UNKNOWN_VELOCITY_SIGMA = 150;
    private static final double POSITION_SIGMA = 15;
    private static final double TILT = Math.toRadians(2);
    private static final double CONE_EDGE_DEG = 45;
    private static final double CONE_CORE_DEG = 70;

    /** A report of speed and true course. */
    record Velocity(double time, double speed, double course) {}

    private final String id;
    private ReferenceTrack track;
    private double time;
    private double height;

    private ReferenceAircraft(String id, ReferenceTrack track) {
        this.id = id;
        this.track = track;
    }

    /** Takes a position. Returns the aircraft's track until then, or a new one if that has ended or cannot take it. */
    static ReferenceAircraft follow(
            String id,
            @Nullable ReferenceAircraft before,
            Platform platform,
            double time,
            Place place,
            double height,
            @Nullable Velocity latest) {
        Velocity velocity = latest != null && time - latest.time() <= VELOCITY_LIFE ? latest : null;
        PlaneVector offset = Objects.requireNonNull(platform.offsetOf(place, time), "ADS-B needs own position");
        double speed = SPEEDS.clamp(velocity == null ? Double.POSITIVE_INFINITY : velocity.speed());
        double acceleration = speed * TURN_RATE;
        double variance = POSITION_SIGMA * POSITION_SIGMA + speed * speed / 4;
        var plot = new ReferenceTrack.Plot(
                time,
                platform.positionAt(time),
                offset.length(),
                offset.bearing(),
                variance,
                variance,
                MANOEUVRE_SECONDS * acceleration * acceleration);
        ReferenceTrack fresh = velocity == null
                ? new ReferenceTrack(plot, PlaneVector.ZERO, UNKNOWN_VELOCITY_SIGMA * UNKNOWN_VELOCITY_SIGMA)
                : new ReferenceTrack(
                        plot,
                        PlaneVector.polar(velocity.speed(), velocity.course() - platform.convergenceAt(place)),
                        Math.pow(acceleration * (0.5 + time - velocity.time()), 2));
        ReferenceAircraft aircraft =
                before != null && before.end() > time && (velocity != null || before.track.update(plot))
                        ? before
                        : new ReferenceAircraft(id, fresh);
        aircraft.track = velocity == null ? aircraft.track : fresh;
        aircraft.time = time;
        aircraft.height = Math.max(0, height);
        return aircraft;
    }

    double end() {
        return time + LIFE;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public ReferenceSighting sight(double when, PlaneVector observer, boolean smoothed) {
        ReferenceSighting seen = track.sight(reckoned(when), observer, smoothed);
        double tiltDeg = Math.toDegrees(
                TILT * height / Math.max(10, positionAt(when).minus(observer).length()));
        return new ReferenceSighting(
                seen.bearing(), Math.min(ReferenceTrack.VAGUEST_VARIANCE, seen.variance() + tiltDeg * tiltDeg));
    }

    @Override
    public double blindShare(double when, PlaneVector observer) {
        double elevationDeg = Math.toDegrees(
                Math.atan2(height, positionAt(when).minus(observer).length()));
        return Range.UNIT.clamp((elevationDeg - CONE_EDGE_DEG) / (CONE_CORE_DEG - CONE_EDGE_DEG));
    }

    @Override
    public PlaneVector positionAt(double when) {
        return track.positionAt(reckoned(when));
    }

    @Override
    public TrackRegion regionAt(double when) {
        return track.regionAt(reckoned(when), TILT * height);
    }

    @Override
    public boolean isOnRadarAlone() {
        return false;
    }

    @Override
    public double priorWeight(double when) {
        return 1;
    }

    private double reckoned(double when) {
        return new Range(time - LONGEST_RECKONING, time + LONGEST_RECKONING).clamp(when);
    }
}
