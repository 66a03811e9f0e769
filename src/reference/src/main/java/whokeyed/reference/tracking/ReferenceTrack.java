package whokeyed.reference.tracking;

import org.jspecify.annotations.Nullable;

/** A constant-velocity Kalman filter whose covariance is kept along and across the line of sight. */
public final class ReferenceTrack {
    /** In square degrees. */
    public static final double VAGUEST_VARIANCE = 3600;

    private static final double UNKNOWN_SPEED_VARIANCE = 36;
    private static final double GATE_SIGMAS = 7;

    private static final double PLAINLY_APART_M = 8192;

    /** Radar and AIS disagree on one vessel, since it has a size, the radar is askew and their velocities differ. */
    private static final double LARGEST_SIZE_M = 25;

    private static final double MISALIGNMENT_DEG = 0.5;
    private static final double SPEED_VARIANCE = 1;

    /** The covariance of position and velocity on one axis. */
    private record Axis(double pp, double pv, double vv) {
        Axis after(double dt, double processNoise) {
            double q = processNoise * Math.abs(dt);
            return new Axis(pp + 2 * pv * dt + vv * dt * dt + q * dt * dt / 3, pv + vv * dt + q * dt / 2, vv + q);
        }

        Axis turned(Axis other, double degrees) {
            double share = Math.pow(Math.sin(Math.toRadians(degrees)), 2);
            return new Axis(pp + share * (other.pp - pp), pv + share * (other.pv - pv), vv + share * (other.vv - vv));
        }

        Axis measured(double variance) {
            double s = pp + variance;
            return new Axis(pp - pp * pp / s, pv - pp * pv / s, vv - pv * pv / s);
        }
    }

    /**
     * One measured position, with its variances along and across the bearing from the observer.
     *
     * @param processNoise the density of the target's white acceleration
     */
    public record Plot(
            double time,
            PlaneVector observer,
            double range,
            double bearing,
            double along,
            double across,
            double processNoise) {
        PlaneVector position() {
            return observer.plus(PlaneVector.polar(range, bearing));
        }
    }

    /** A plot's distance from the prediction across the line of sight, and the prediction's own variance. */
    public record Innovation(double across, double trackVariance) {}

    private Plot last;
    private double time;
    private PlaneVector position;
    private PlaneVector velocity;
    private Axis along;
    private Axis across;

    /** Starts a track, at rest unless the sensor gave a velocity. */
    public ReferenceTrack(Plot plot, @Nullable PlaneVector reportedVelocity, double reportedVariance) {
        double speedVariance = reportedVelocity == null ? UNKNOWN_SPEED_VARIANCE : reportedVariance;
        last = plot;
        time = plot.time();
        position = plot.position();
        velocity = reportedVelocity == null ? PlaneVector.ZERO : reportedVelocity;
        along = new Axis(plot.along(), 0, speedVariance);
        across = new Axis(plot.across(), 0, speedVariance);
    }

    /** Takes a plot. Returns false, and changes nothing, when it is too far off to be the same vessel. */
    public boolean update(Plot plot) {
        PlaneVector predicted = positionAt(plot.time());
        Axis alongNow =
                along.turned(across, plot.bearing() - last.bearing()).after(plot.time() - time, plot.processNoise());
        Axis acrossNow = acrossAt(plot);
        PlaneVector outward = PlaneVector.polar(1, plot.bearing());
        PlaneVector sideways = PlaneVector.polar(1, plot.bearing() + 90);
        double innovationAlong = plot.position().minus(predicted).dot(outward);
        double innovationAcross = innovation(plot).across();
        double sAlong = alongNow.pp() + plot.along();
        double sAcross = acrossNow.pp() + plot.across();
        if (Math.abs(innovationAlong) > GATE_SIGMAS * Math.sqrt(sAlong)
                || Math.abs(innovationAcross) > GATE_SIGMAS * Math.sqrt(sAcross)) {
            return false;
        }
        last = plot;
        time = plot.time();
        position = predicted
                .plus(outward.times(alongNow.pp() / sAlong * innovationAlong))
                .plus(sideways.times(acrossNow.pp() / sAcross * innovationAcross));
        velocity = velocity.plus(outward.times(alongNow.pv() / sAlong * innovationAlong))
                .plus(sideways.times(acrossNow.pv() / sAcross * innovationAcross));
        along = alongNow.measured(plot.along());
        across = acrossNow.measured(plot.across());
        return true;
    }

    public Innovation innovation(Plot plot) {
        PlaneVector sideways = PlaneVector.polar(1, plot.bearing() + 90);
        return new Innovation(
                plot.position().minus(positionAt(plot.time())).dot(sideways),
                acrossAt(plot).pp());
    }

    private Axis acrossAt(Plot plot) {
        return across.turned(along, plot.bearing() - last.bearing()).after(plot.time() - time, plot.processNoise());
    }

    public PlaneVector positionAt(double when) {
        return position.plus(velocity.times(when - time));
    }

    /** The bearing from an observer of the smoothed track, or else of the last plot held still. */
    public ReferenceSighting sight(double when, PlaneVector observer, boolean smoothed) {
        double moved = Math.min(8192, velocity.length() * Math.abs(when - time));
        PlaneVector offset = (smoothed ? positionAt(when) : last.position()).minus(observer);
        double variance = smoothed
                ? variance(across.turned(along, offset.bearing() - last.bearing()), when)
                : last.across() + moved * moved / 2;
        double sigma = Math.toDegrees(Math.sqrt(variance) / offset.length());
        return new ReferenceSighting(offset.bearing(), Math.min(VAGUEST_VARIANCE, sigma * sigma));
    }

    /** Where it is, with its ellipse along and across the line of its last plot. */
    public TrackRegion regionAt(double when) {
        return regionAt(when, 0);
    }

    /** The same, widened all round by a sigma. */
    public TrackRegion regionAt(double when, double sigma) {
        var region = new Region(
                positionAt(when),
                last.bearing(),
                Math.sqrt(variance(along, when) + sigma * sigma),
                Math.sqrt(variance(across, when) + sigma * sigma));
        return new TrackRegion(when, region, velocity, last.range());
    }

    /** The squared distance, in sigmas, from this radar track to an AIS track. */
    public double distanceTo(ReferenceTrack other, double when, PlaneVector observer) {
        PlaneVector offset = positionAt(when).minus(observer);
        PlaneVector apart = other.positionAt(when).minus(positionAt(when));
        double slack = (Math.abs(offset.east()) + Math.abs(offset.north())) / 8 + 1024;
        if (Math.abs(apart.east()) + Math.abs(apart.north()) > Math.min(slack, PLAINLY_APART_M)) {
            return Double.POSITIVE_INFINITY;
        }
        double shared =
                Math.pow(Math.min(LARGEST_SIZE_M, 4 + offset.length() / 32), 2) + other.variance(other.across, when);
        double misaligned = Math.pow(offset.length() * Math.toRadians(MISALIGNMENT_DEG), 2);
        double speeds = SPEED_VARIANCE
                + across.vv()
                + other.across
                        .after(when - other.time, other.last.processNoise())
                        .vv();
        return Math.pow(apart.dot(PlaneVector.polar(1, offset.bearing())), 2) / (shared + variance(along, when))
                + Math.pow(apart.dot(PlaneVector.polar(1, offset.bearing() + 90)), 2)
                        / (shared + misaligned + variance(across, when))
                + Math.pow(other.velocity.minus(velocity).length(), 2) / speeds;
    }

    /** The larger of the position's two sigmas at a time. */
    public double largerSigma(double when) {
        return Math.sqrt(Math.max(variance(along, when), variance(across, when)));
    }

    private double variance(Axis axis, double when) {
        return axis.after(when - time, last.processNoise()).pp();
    }
}
