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

    /** The range of any report, or more than any range when it cannot be told. */
    long rangeOf(long nowUs, TargetReport report) {
        if (report.range != ABSENT) {
            return report.range;
        }
        boolean located = report.lat != ABSENT
                && navigator.ship.hasFix()
                && navigator.ship.locate(nowUs, Angles.ofDegreesQ32(report.lat), Angles.ofDegreesQ32(report.lon), plot);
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
