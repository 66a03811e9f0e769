package whokeyed.runtime.tracks;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.ownship.Navigator;

/** Turns a report into a plot, with the errors that its kind of sensor has. */
final class PlotMaker {
    private static final long MOORED_PROCESS_NOISE = Q32.of(1e-5);
    private static final long FULLY_AGILE_SPEED = 3 * Q32.ONE;
    private static final long GPS_VARIANCE = Q32.of(4);

    /** Up to 0.3 knots, an AIS speed is the noise of a vessel at rest. */
    private static final long AT_REST = Q32.of(0.16);

    /** A casualty drifts at about a metre a second. */
    private static final long ADRIFT_VARIANCE = Q32.ONE;

    /** An aircraft may turn at the standard rate, and keeps up its acceleration for about two seconds. */
    private static final long TURN_RATE = Q32.of(Math.toRadians(3));

    private static final int MANOEUVRE_SECONDS = 2;

    /** The speeds whose turns are allowed for. An aircraft with no known velocity is taken to have the faster. */
    private static final long TAXIING = 10 * Q32.ONE;

    private static final long CRUISING = 250 * Q32.ONE;
    private static final long UNKNOWN_VELOCITY_VARIANCE = Q32.of(150 * 150);
    private static final long AIRCRAFT_VARIANCE = Q32.of(15 * 15);

    private final Q32 q;
    private final Navigator navigator;
    private final RadarNoise radar;

    final Plot plot = new Plot();

    PlotMaker(Q32 q, RadarNoise radar, Navigator navigator) {
        this.q = q;
        this.navigator = navigator;
        this.radar = radar;
    }

    /** Plots a range and bearing. Returns false when the bearing cannot be made true. */
    boolean polar(long nowUs, TargetReport report) {
        if (!navigator.knows(report.bearingFrom)) {
            return false;
        }
        navigator.mindProvisional();
        plot.timeUs = nowUs;
        navigator.ship.positionAt(nowUs, plot.observer);
        plot.range = report.range;
        plot.bearing = navigator.toTrue(report.bearing, report.bearingFrom, nowUs);
        radar.describe(plot);
        velocity(report.speed, report.course, report.relativeMotion);
        return true;
    }

    /** Plots a latitude and longitude. Returns false when it is too far away to matter. */
    boolean geographic(GeographicReport geographic, boolean ais) {
        if (!navigator.ship.locate(
                geographic.timeUs, Angles.ofDegreesQ32(geographic.lat), Angles.ofDegreesQ32(geographic.lon), plot)) {
            return false;
        }
        boolean atRest = geographic.speed != ABSENT && geographic.speed < AT_REST;
        long speed = atRest ? 0 : geographic.speed;
        velocity(speed, atRest ? 0 : geographic.course, false);
        if (geographic.variance > 0) {
            plot.varianceAlong = geographic.variance;
            plot.varianceAcross = geographic.variance;
            plot.velocityVariance = ADRIFT_VARIANCE;
            plot.processNoise = MOORED_PROCESS_NOISE;
        } else if (ais) {
            aisErrors(speed == ABSENT ? FULLY_AGILE_SPEED : speed);
        } else {
            radar.describe(plot);
        }
        return true;
    }

    /**
     * Plots an aircraft, whose position is about half a second old. With no velocity it is plotted as at rest, give or take
     * any speed. Returns false when it is beyond every horizon.
     */
    boolean aircraft(GeographicReport geographic) {
        int lat = Angles.ofDegreesQ32(geographic.lat);
        int lon = Angles.ofDegreesQ32(geographic.lon);
        if (!navigator.ship.locateAloft(geographic.timeUs, lat, lon, plot)) {
            return false;
        }
        boolean known = geographic.speed != ABSENT;
        long speed = known ? Q32.clamp(geographic.speed, TAXIING, CRUISING) : CRUISING;
        long acceleration = Q32.part(speed, TURN_RATE);
        plot.varianceAlong = AIRCRAFT_VARIANCE + q.square(speed / 2);
        plot.varianceAcross = plot.varianceAlong;
        plot.processNoise = MANOEUVRE_SECONDS * q.square(acceleration);
        plot.hasVelocity = true;
        if (known) {
            plot.velocity.setPolar(
                    geographic.speed, Angles.ofDegreesQ32(geographic.course) - navigator.ship.convergence(lat, lon));
            plot.velocityVariance = q.square(q.mul(acceleration, Q32.ONE / 2 + Q32.seconds(geographic.velocityAgeUs)));
        } else {
            plot.velocity.set(0, 0);
            plot.velocityVariance = UNKNOWN_VELOCITY_VARIANCE;
        }
        return true;
    }

    /** The range of any report, or more than any range when it cannot be told. */
    long rangeOf(long nowUs, TargetReport report) {
        if (report.range != ABSENT) {
            return report.range;
        }
        if (report.lat == ABSENT || !navigator.ship.hasFix()) {
            return Q32.MAX;
        }
        int lat = Angles.ofDegreesQ32(report.lat);
        int lon = Angles.ofDegreesQ32(report.lon);
        boolean located = report.aircraft
                ? navigator.ship.locateAloft(nowUs, lat, lon, plot)
                : navigator.ship.locate(nowUs, lat, lon, plot);
        return located ? plot.range : Q32.MAX;
    }

    /** A report is about a second old when it arrives. A slow vessel cannot go far in the minutes between reports. */
    private void aisErrors(long speed) {
        plot.varianceAlong = GPS_VARIANCE + q.square(speed);
        plot.varianceAcross = plot.varianceAlong;
        plot.velocityVariance = q.square((Q32.ONE + speed) / 20);
        plot.processNoise = MOORED_PROCESS_NOISE
                + q.mul(
                        Plot.UNDER_WAY_PROCESS_NOISE,
                        q.square(q.div(Math.min(speed, FULLY_AGILE_SPEED), FULLY_AGILE_SPEED)));
    }

    private void velocity(long speed, long course, boolean relative) {
        plot.hasVelocity = speed != ABSENT && course != ABSENT;
        if (plot.hasVelocity) {
            plot.velocity.setPolar(speed, Angles.ofDegreesQ32(course));
            navigator.ship.intoFrame(plot.velocity, relative);
        }
    }
}
