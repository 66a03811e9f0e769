package whokeyed.runtime.tracks;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.TargetReport;

/** What is known of a target as an aircraft, in Q32 metres and seconds. ADS-B sends each part in a report of its own. */
final class Flight {
    /** An aircraft in a turn has left an older velocity behind. */
    private static final long VELOCITY_LIFE_US = 5_000_000;

    /** Slower than this, an aircraft on the ground need give no course. */
    private static final long PARKED = Q32.ONE;

    /** A finder's antenna and the ground around it lean by about 2°, which moves a caller by this share of its height. */
    private static final long TILT = Q32.of(Math.toRadians(2));

    /** The bearing is lost by degrees, between these angles above the horizon. */
    private static final int CONE_EDGE = Angles.ofDegrees(45);

    private static final int CONE_CORE = Angles.ofDegrees(70);

    boolean isAircraft;
    boolean onGround;

    /** Above sea level, or {@code ABSENT}. */
    long height = ABSENT;

    private long speed;
    private long course;
    private long velocityUs = Target.NEVER;

    void clear() {
        isAircraft = false;
        onGround = false;
        height = ABSENT;
        velocityUs = Target.NEVER;
    }

    void take(long nowUs, TargetReport report) {
        isAircraft = true;
        if (report.onGround || report.height != ABSENT) {
            onGround = report.onGround;
            height = report.height;
        }
        if (report.speed != ABSENT && (report.course != ABSENT || report.speed < PARKED)) {
            speed = report.speed;
            course = report.course == ABSENT ? 0 : report.course;
            velocityUs = nowUs;
        }
    }

    /** Gives a position the latest velocity, if that is fresh. */
    void complete(GeographicReport position) {
        position.velocityAgeUs = position.timeUs - velocityUs;
        boolean fresh = position.velocityAgeUs <= VELOCITY_LIFE_US;
        position.speed = fresh ? speed : ABSENT;
        position.course = fresh ? course : ABSENT;
    }

    /** How far it is above a station, or 0. */
    long above(long elevation) {
        return height == ABSENT ? 0 : Math.max(0, height - elevation);
    }

    /** The sigma of where its signal seems to come from, about its place on the chart. */
    long tiltSigma(long elevation) {
        return Q32.part(above(elevation), TILT);
    }

    /** The probability that a finder has no bearing of what is so far above it, at a range. */
    static long blindShare(long above, long range) {
        return Q32.share(
                Q32.clamp(Angles.atan2(above, range) - CONE_EDGE, 0, CONE_CORE - CONE_EDGE), CONE_CORE - CONE_EDGE);
    }
}
