package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * A constant-velocity Kalman filter for one vessel.
 *
 * <p>A radar is sharp in range and vague in bearing, so the covariance is kept along and across the line of sight, where
 * it falls apart into two 2×2 blocks. The blocks turn with that line. This is exact while the line stands still, and
 * where it swings quickly the target is so near that the errors are round.
 *
 * <p>All numbers are Q32 metres and seconds. Variances saturate at (16 km)², which a track reaches only after some
 * twenty minutes without a report.
 */
public final class Track {
    private static final long ACCELERATION_DENSITY = Q32.of(0.2);
    private static final long REPORTED_SPEED_VARIANCE = Q32.of(4);
    private static final long UNKNOWN_SPEED_VARIANCE = Q32.of(36);
    private static final int GATE_SIGMAS = 7;
    private static final long VAGUEST = Q32.of(3600);

    /** Ranges are squared in units of 1024 m, which keeps both 20 m and 200 km inside the format. */
    private static final int RANGE_UNIT_BITS = 10;

    private static final long SQUARE_DEGREES_PER_UNIT = Q32.of(StrictMath.pow(Math.toDegrees(1) / 1024, 2));

    private final Q32 q;
    private final Vector position = new Vector();
    private final Vector velocity = new Vector();
    private final Axis along;
    private final Axis across;
    private final Vector outward = new Vector();
    private final Vector sideways = new Vector();
    private final Vector offset = new Vector();
    private long timeUs;

    /** A track that is yet to be started. */
    public Track(Q32 q) {
        this.q = q;
        along = new Axis(q);
        across = new Axis(q);
    }

    /** Forgets the past and starts at a plot: at its velocity if it has one, else at rest. */
    public void start(Plot plot) {
        timeUs = plot.timeUs;
        position.setPolar(q, plot.range, plot.bearing);
        position.add(q, plot.observer, Q32.ONE);
        velocity.set(plot.hasVelocity ? plot.velocity.east : 0, plot.hasVelocity ? plot.velocity.north : 0);
        long speedVariance = plot.hasVelocity ? REPORTED_SPEED_VARIANCE : UNKNOWN_SPEED_VARIANCE;
        along.start(plot.varianceAlong, speedVariance);
        across.start(plot.varianceAcross, speedVariance);
    }

    /** Predicts to a later plot and takes it. Returns false, and changes nothing, if it is too far to be this vessel. */
    public boolean update(Plot plot) {
        long dt = Q32.seconds(plot.timeUs - timeUs);
        outward.set(Angles.sin(plot.bearing), Angles.cos(plot.bearing));
        sideways.set(outward.north, -outward.east);
        offsetAt(dt, plot.observer);
        long missAlong = plot.range - offset.dot(q, outward);
        long missAcross = -offset.dot(q, sideways);
        if (outsideGate(missAlong, along, dt, plot.varianceAlong)
                || outsideGate(missAcross, across, dt, plot.varianceAcross)) {
            return false;
        }
        timeUs = plot.timeUs;
        position.add(q, velocity, dt);
        correct(along, outward, dt, missAlong, plot.varianceAlong);
        correct(across, sideways, dt, missAcross, plot.varianceAcross);
        return true;
    }

    /** Extrapolates, forwards or back, to find the bearing from an observer at a time. */
    public void sight(long whenUs, Vector observer, Sighting result) {
        long dt = Q32.seconds(whenUs - timeUs);
        offsetAt(dt, observer);
        result.bearing = offset.bearing();
        long rangeSquared = q.square(offset.east >> RANGE_UNIT_BITS) + q.square(offset.north >> RANGE_UNIT_BITS);
        long spread = q.mul(across.varianceAfter(dt, ACCELERATION_DENSITY), SQUARE_DEGREES_PER_UNIT);
        result.variance = spread / 3600 >= rangeSquared ? VAGUEST : q.div(spread, rangeSquared);
    }

    private void offsetAt(long dt, Vector observer) {
        offset.set(position);
        offset.add(q, velocity, dt);
        offset.subtract(observer);
    }

    private boolean outsideGate(long miss, Axis axis, long dt, long variance) {
        return Math.abs(miss) > GATE_SIGMAS * Elementary.sqrt(axis.varianceAfter(dt, ACCELERATION_DENSITY) + variance);
    }

    private void correct(Axis axis, Vector direction, long dt, long miss, long variance) {
        axis.predict(dt, ACCELERATION_DENSITY);
        axis.measure(variance);
        position.add(q, direction, q.mul(axis.positionGain, miss));
        velocity.add(q, direction, q.mul(axis.velocityGain, miss));
    }
}
