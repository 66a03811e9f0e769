package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * A constant-velocity Kalman filter for one vessel.
 *
 * <p>A radar is sharp in range and vague in bearing, so the covariance is kept along and across the line of sight, where
 * it falls apart into two 2×2 blocks. When that line swings, each block takes its share of the other. Only the correlation
 * between them is dropped.
 *
 * <p>All numbers are Q32 metres and seconds. Variances saturate at (16 km)², which a track reaches only after some
 * twenty minutes without a report.
 */
public final class Track {

    private static final long UNKNOWN_SPEED_VARIANCE = Q32.of(36);
    private static final int GATE_SIGMAS = 7;
    /** Two sensors place one vessel differently: by its size, by a radar's misalignment, and in its velocity. */
    private static final long LARGEST_SIZE = 25 * Q32.ONE;

    private static final long MISALIGNMENT = Q32.of(Math.toRadians(0.5));
    private static final long SPEED_VARIANCE = Q32.ONE;
    private static final long PLAINLY_APART = 8192 * Q32.ONE;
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
    private final Vector lastPlot = new Vector();
    private long lastPlotVariance;
    private long agility;
    private int lastBearing;
    private long timeUs;

    /** A track that is yet to be started. */
    public Track(Q32 q) {
        this.q = q;
        along = new Axis(q);
        across = new Axis(q);
    }

    /** Forgets the past and starts at a plot: at its velocity if it has one, else at rest. */
    public void start(Plot plot) {
        remember(plot);
        position.set(lastPlot);
        velocity.set(plot.hasVelocity ? plot.velocity.east : 0, plot.hasVelocity ? plot.velocity.north : 0);
        long speedVariance = plot.hasVelocity ? plot.velocityVariance : UNKNOWN_SPEED_VARIANCE;
        along.start(plot.varianceAlong, speedVariance);
        across.start(plot.varianceAcross, speedVariance);
    }

    /** Predicts to a later plot and takes it. Returns false, and changes nothing, if it is too far to be this vessel. */
    public boolean update(Plot plot) {
        long dt = Q32.seconds(plot.timeUs - timeUs);
        lookAlong(plot.bearing);
        offsetAt(dt, plot.observer);
        long missAlong = plot.range - offset.dot(q, outward);
        long missAcross = -offset.dot(q, sideways);
        long turn = turnTo(plot.bearing);
        if (outsideGate(missAlong, variance(along, across, turn, dt) + plot.varianceAlong)
                || outsideGate(missAcross, variance(across, along, turn, dt) + plot.varianceAcross)) {
            return false;
        }
        along.turnWith(across, turn);
        remember(plot);
        position.add(q, velocity, dt);
        correct(along, outward, dt, missAlong, plot.varianceAlong);
        correct(across, sideways, dt, missAcross, plot.varianceAcross);
        return true;
    }

    /** Extrapolates to find the position at a time. */
    public void positionAt(long whenUs, Vector result) {
        result.set(position);
        result.add(q, velocity, Q32.seconds(whenUs - timeUs));
    }

    /** Extrapolates, forwards or back, to find the bearing from an observer at a time. */
    public void sight(long whenUs, Vector observer, Sighting result) {
        long dt = Q32.seconds(whenUs - timeUs);
        offsetAt(dt, observer);
        result.bearing = offset.bearing();
        result.variance = inDegrees(variance(across, along, turnTo(result.bearing), dt));
    }

    /** The same for the last plot alone, held still. It grows less sure with its age, by the track's speed. */
    public void sightLastPlot(long whenUs, Vector observer, Sighting result) {
        offset.set(lastPlot);
        offset.subtract(observer);
        long moved = Math.min(PLAINLY_APART, q.mul(velocity.length(), Math.abs(Q32.seconds(whenUs - timeUs))));
        result.bearing = offset.bearing();
        result.variance = inDegrees(lastPlotVariance + q.square(moved) / 2);
    }

    /** How unlike another sensor's track this is, as a squared distance in sigmas over position and velocity. */
    public long distanceTo(Track other, long whenUs, Vector observer) {
        long dt = Q32.seconds(whenUs - timeUs);
        long otherDt = Q32.seconds(whenUs - other.timeUs);
        offsetAt(dt, observer);
        other.offsetAt(otherDt, observer);
        other.offset.subtract(offset);
        Vector apart = other.offset;
        long slack = (Math.abs(offset.east) + Math.abs(offset.north)) / 8 + PLAINLY_APART / 8;
        if (Math.abs(apart.east) + Math.abs(apart.north) > Math.min(slack, PLAINLY_APART)) {
            return Q32.MAX;
        }
        lookAlong(offset.bearing());
        // What lies close alongside is seldom large, and a wrong pairing there would be many degrees off.
        long size = Math.min(LARGEST_SIZE, 4 * Q32.ONE + offset.length() / 32);
        long shared = q.square(size) + other.across.varianceAfter(otherDt, other.agility);
        long misaligned = q.square(q.mul(offset.length(), MISALIGNMENT));
        long distance = q.div(q.square(apart.dot(q, outward)), shared + along.varianceAfter(dt, agility))
                + q.div(q.square(apart.dot(q, sideways)), shared + misaligned + across.varianceAfter(dt, agility));
        apart.set(other.velocity);
        apart.subtract(velocity);
        long speeds = SPEED_VARIANCE + across.velocityVariance() + other.across.velocityVariance();
        return distance + q.div(apart.dot(q, apart), speeds + q.mul(other.agility, Math.abs(otherDt)));
    }

    private void remember(Plot plot) {
        timeUs = plot.timeUs;
        agility = plot.agility;
        lastBearing = plot.bearing;
        lastPlot.setPolar(q, plot.range, plot.bearing);
        lastPlot.add(q, plot.observer, Q32.ONE);
        lastPlotVariance = plot.varianceAcross;
    }

    private void lookAlong(int bearing) {
        outward.set(Angles.sin(bearing), Angles.cos(bearing));
        sideways.set(outward.north, -outward.east);
    }

    /** The squared sine of the line of sight's swing since the last plot. */
    private long turnTo(int bearing) {
        return q.square(Angles.sin(bearing - lastBearing));
    }

    private long variance(Axis axis, Axis other, long turn, long dt) {
        long own = axis.varianceAfter(dt, agility);
        return own + q.mul(other.varianceAfter(dt, agility) - own, turn);
    }

    /** A variance across the present offset, as that of its bearing. */
    private long inDegrees(long varianceAcross) {
        long rangeSquared = q.square(offset.east >> RANGE_UNIT_BITS) + q.square(offset.north >> RANGE_UNIT_BITS);
        long spread = q.mul(varianceAcross, SQUARE_DEGREES_PER_UNIT);
        return spread / 3600 >= rangeSquared ? VAGUEST : q.div(spread, rangeSquared);
    }

    private void offsetAt(long dt, Vector observer) {
        offset.set(position);
        offset.add(q, velocity, dt);
        offset.subtract(observer);
    }

    private static boolean outsideGate(long miss, long variance) {
        return Math.abs(miss) > GATE_SIGMAS * Elementary.sqrt(variance);
    }

    private void correct(Axis axis, Vector direction, long dt, long miss, long variance) {
        axis.predict(dt, agility);
        axis.measure(variance);
        position.add(q, direction, q.mul(axis.positionGain, miss));
        velocity.add(q, direction, q.mul(axis.velocityGain, miss));
    }
}
