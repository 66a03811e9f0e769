package whokeyed.reference.tracking;

import org.jspecify.annotations.Nullable;

/** A constant-velocity Kalman filter whose covariance is kept along and across the line of sight. */
public final class Track {
    private static final double ACCELERATION_DENSITY = 0.2;

    /** The covariance of position and velocity on one axis. */
    private record Axis(double pp, double pv, double vv) {
        Axis after(double dt) {
            double q = ACCELERATION_DENSITY * Math.abs(dt);
            return new Axis(pp + 2 * pv * dt + vv * dt * dt + q * dt * dt / 3, pv + vv * dt + q * dt / 2, vv + q);
        }

        Axis measured(double variance) {
            double s = pp + variance;
            return new Axis(pp - pp * pp / s, pv - pp * pv / s, vv - pv * pv / s);
        }
    }

    /** One measured position, with its variances along and across the bearing from the observer. */
    public record Plot(double time, Vector observer, double range, double bearing, double along, double across) {
        Vector position() {
            return observer.plus(Vector.polar(range, bearing));
        }
    }

    private double time;
    private Vector position;
    private Vector velocity;
    private Axis along;
    private Axis across;

    /** Starts a track, at rest unless the sensor gave a velocity. */
    public Track(Plot plot, @Nullable Vector reportedVelocity) {
        double speedVariance = reportedVelocity == null ? 36 : 4;
        time = plot.time();
        position = plot.position();
        velocity = reportedVelocity == null ? Vector.ZERO : reportedVelocity;
        along = new Axis(plot.along(), 0, speedVariance);
        across = new Axis(plot.across(), 0, speedVariance);
    }

    /** Takes a plot. Returns false, and changes nothing, when it is too far off to be the same vessel. */
    public boolean update(Plot plot) {
        Vector predicted = positionAt(plot.time());
        Axis alongNow = along.after(plot.time() - time);
        Axis acrossNow = across.after(plot.time() - time);
        Vector outward = Vector.polar(1, plot.bearing());
        Vector sideways = Vector.polar(1, plot.bearing() + 90);
        double missAlong = plot.position().minus(predicted).dot(outward);
        double missAcross = plot.position().minus(predicted).dot(sideways);
        double sAlong = alongNow.pp() + plot.along();
        double sAcross = acrossNow.pp() + plot.across();
        if (Math.abs(missAlong) > 7 * Math.sqrt(sAlong) || Math.abs(missAcross) > 7 * Math.sqrt(sAcross)) {
            return false;
        }
        time = plot.time();
        position = predicted
                .plus(outward.times(alongNow.pp() / sAlong * missAlong))
                .plus(sideways.times(acrossNow.pp() / sAcross * missAcross));
        velocity = velocity.plus(outward.times(alongNow.pv() / sAlong * missAlong))
                .plus(sideways.times(acrossNow.pv() / sAcross * missAcross));
        along = alongNow.measured(plot.along());
        across = acrossNow.measured(plot.across());
        return true;
    }

    public Vector positionAt(double when) {
        return position.plus(velocity.times(when - time));
    }

    /** The bearing of the track from an observer. */
    public Sighting sight(double when, Vector observer) {
        Vector offset = positionAt(when).minus(observer);
        double sigma = Math.toDegrees(Math.sqrt(across.after(when - time).pp()) / offset.length());
        return new Sighting(offset.bearing(), Math.min(3600, sigma * sigma));
    }
}
