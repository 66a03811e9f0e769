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
    private static final long WIDEST_SIGMA = 16_383 * Q32.ONE;
    /** Two sensors place one vessel differently: by its size, by a radar's misalignment, and in its velocity. */
    private static final long LARGEST_SIZE = 25 * Q32.ONE;

    private static final long MISALIGNMENT = Q32.of(Math.toRadians(0.5));
    private static final long SPEED_VARIANCE = Q32.ONE;
    private static final long PLAINLY_APART = 8192 * Q32.ONE;
    static final long VAGUEST = Q32.of(3600);

    private static final long DEGREES_SQUARED_Q18 = Math.round(StrictMath.pow(Math.toDegrees(1), 2) * 0x1p18);

    private final Q32 q;
    private final Vector position = new Vector();
    private final Vector velocity = new Vector();
    private final Axis along;
    private final Axis across;
    private final Axis nextAlong;
    private final Axis nextAcross;
    private final Vector outward = new Vector();
    private final Vector offset = new Vector();

    private final Vector lastObserver = new Vector();
    private final Vector lastOutward = new Vector();
    private long lastRange;
    private long lastPlotVariance;
    private long processNoise;
    private long timeUs;
    /** Of the last plot that was offered, across the line of sight. */
    private long innovation;

    private long innovationVariance;

    /** A track that is yet to be started. */
    public Track(Q32 q) {
        this.q = q;
        along = new Axis(q);
        across = new Axis(q);
        nextAlong = new Axis(q);
        nextAcross = new Axis(q);
    }

    /** Forgets the past and starts at a plot: at its velocity if it has one, else at rest. */
    public void start(Plot plot) {
        lookAlong(plot.bearing);
        remember(plot);
        lastPlot(position);
        velocity.set(plot.hasVelocity ? plot.velocity.east : 0, plot.hasVelocity ? plot.velocity.north : 0);
        long speedVariance = plot.hasVelocity ? plot.velocityVariance : UNKNOWN_SPEED_VARIANCE;
        along.start(plot.varianceAlong, speedVariance);
        across.start(plot.varianceAcross, speedVariance);
    }

    /**
     * Predicts to a later plot and takes it. On each axis x is position and velocity, z the plot, r its variance, and
     * H = [1 0]:
     *
     * <pre>
     * predict    x ← F x       P ← F P Fᵀ + Q       F = [1 Δt; 0 1]      Q = q [Δt³/3 Δt²/2; Δt²/2 Δt]
     * innovate   ν = z − H x   S = H P Hᵀ + r
     * correct    x ← x + K ν   P ← (I − K H) P      K = P Hᵀ / S
     * </pre>
     *
     * @return false, with nothing changed, if |ν| is over 7 √S on either axis: the plot is of another vessel
     */
    public boolean update(Plot plot) {
        long dt = Q32.seconds(plot.timeUs - timeUs);
        lookAlong(plot.bearing);
        offsetAt(dt, plot.observer);
        long innovationAlong = plot.range - offset.along(outward);
        long innovationAcross = -offset.across(outward);
        long swing = outward.across(lastOutward);
        long turn = Q32.part(swing, swing);
        long noise = q.mul(plot.processNoise, Math.abs(dt));
        nextAlong.setTurned(along, across, turn);
        nextAcross.setTurned(across, along, turn);
        nextAlong.predict(dt, noise);
        nextAcross.predict(dt, noise);
        innovation = innovationAcross;
        innovationVariance = nextAcross.positionVariance() + plot.varianceAcross;
        if (outsideGate(innovationAlong, nextAlong.positionVariance() + plot.varianceAlong)
                || outsideGate(innovation, innovationVariance)) {
            return false;
        }
        remember(plot);
        along.setMeasured(nextAlong, plot.varianceAlong);
        across.setMeasured(nextAcross, plot.varianceAcross);
        position.set(plot.observer.east + offset.east, plot.observer.north + offset.north);
        position.move(
                q,
                outward,
                Q32.part(innovationAlong, along.positionGain),
                Q32.part(innovationAcross, across.positionGain));
        velocity.move(
                q, outward, q.mul(innovationAlong, along.velocityGain), q.mul(innovationAcross, across.velocityGain));
        return true;
    }

    long innovationVariance() {
        return innovationVariance;
    }

    /** The square of that innovation over a variance of at least a square metre. */
    long innovationSigmasSquared(long variance) {
        return q.div(q.square(Math.min(WIDEST_SIGMA, Math.abs(innovation))), variance);
    }

    /** Extrapolates to find the position at a time. */
    public void positionAt(long whenUs, Vector result) {
        result.set(position);
        result.add(q, velocity, Q32.seconds(whenUs - timeUs));
    }

    /** Moves the track with its observer, whose own position has been corrected. */
    public void shift(Vector correction) {
        position.add(q, correction, Q32.ONE);
        lastObserver.add(q, correction, Q32.ONE);
    }

    /** Gives the velocity. */
    public void velocity(Vector result) {
        result.set(velocity);
    }

    /** The time of the last plot. */
    public long timeUs() {
        return timeUs;
    }

    /** Extrapolates, forwards or back, to find the bearing from an observer at a time. */
    public void sight(long whenUs, Vector observer, Sighting result) {
        long dt = Q32.seconds(whenUs - timeUs);
        offsetAt(dt, observer);
        long noise = q.mul(processNoise, Math.abs(dt));
        sightOffset(across.varianceAfter(dt, noise), along.varianceAfter(dt, noise), result);
    }

    /** Extrapolates, forwards or back, to find the position and its errors at a time. */
    public void place(long whenUs, Placement result) {
        long dt = Q32.seconds(whenUs - timeUs);
        long noise = q.mul(processNoise, Math.abs(dt));
        result.timeUs = whenUs;
        positionAt(whenUs, result.position);
        result.velocity.set(velocity);
        result.outward.set(lastOutward);
        result.range = lastRange;
        result.varianceAlong = along.varianceAfter(dt, noise);
        result.varianceAcross = across.varianceAfter(dt, noise);
    }

    /** Sights the last plot alone, held still. It grows less sure with its age, by the track's speed. */
    public void sightLastPlot(long whenUs, Vector observer, Sighting result) {
        lastPlot(offset);
        offset.subtract(observer);
        long moved = Math.min(PLAINLY_APART, q.mul(velocity.length(), Math.abs(Q32.seconds(whenUs - timeUs))));
        long variance = lastPlotVariance + q.square(moved) / 2;
        sightOffset(variance, variance, result);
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
        long noise = q.mul(processNoise, Math.abs(dt));
        long otherNoise = q.mul(other.processNoise, Math.abs(otherDt));
        long shared = q.square(size) + other.across.varianceAfter(otherDt, otherNoise);
        long misaligned = q.square(q.mul(offset.length(), MISALIGNMENT));
        long distance = q.div(q.square(apart.along(outward)), shared + along.varianceAfter(dt, noise))
                + q.div(q.square(apart.across(outward)), shared + misaligned + across.varianceAfter(dt, noise));
        apart.set(other.velocity);
        apart.subtract(velocity);
        long speeds = SPEED_VARIANCE + across.velocityVariance() + other.across.velocityVariance() + otherNoise;
        return distance + q.div(q.square(apart.east) + q.square(apart.north), speeds);
    }

    /** The larger sigma of the position at a time. */
    public long positionSigmaAt(long whenUs) {
        long dt = Q32.seconds(whenUs - timeUs);
        long noise = q.mul(processNoise, Math.abs(dt));
        return Elementary.sqrt(Math.max(along.varianceAfter(dt, noise), across.varianceAfter(dt, noise)));
    }

    /** At a range, {@link #distanceTo} allows at most this sigma besides the position sigma of the two tracks. */
    public static long sharedPositionSigma(long range) {
        return LARGEST_SIZE + Q32.part(range, MISALIGNMENT);
    }

    private void remember(Plot plot) {
        timeUs = plot.timeUs;
        processNoise = plot.processNoise;
        lastObserver.set(plot.observer);
        lastOutward.set(outward);
        lastRange = plot.range;
        lastPlotVariance = plot.varianceAcross;
    }

    private void lastPlot(Vector result) {
        result.set(lastObserver);
        result.move(q, lastOutward, lastRange, 0);
    }

    private void lookAlong(int bearing) {
        outward.set(Angles.sin(bearing), Angles.cos(bearing));
    }

    /**
     * Sights the present offset, given the variances across and along the last plot's bearing. The offset is scaled to
     * 30 bits, so that its square and one reciprocal serve for the swing and for the range, at 1 m as at 600 km.
     */
    private void sightOffset(long varianceAcross, long varianceAlong, Sighting result) {
        result.bearing = offset.bearing();
        int down = 34 - Long.numberOfLeadingZeros(Math.abs(offset.east) | Math.abs(offset.north));
        if (down < 0) {
            result.variance = VAGUEST;
            return;
        }
        long east = offset.east >> down;
        long north = offset.north >> down;
        // In the scaled offset's units: 1 / range², and its part across the last plot's bearing, by a Q31 unit vector.
        long perSquareQ90 = (1L << 62) / ((east * east + north * north) >> 28);
        long aside = (east * (lastOutward.north >> 1) - north * (lastOutward.east >> 1)) >> 31;
        long sineSquaredQ32 = (((aside * aside) >> 30) * perSquareQ90) >> 28;
        long variance = varianceAcross + Q32.part(varianceAlong - varianceAcross, sineSquaredQ32);
        // In square degrees that is variance × perSquareQ90 × (180/π)² / 2^(26 + 2 down).
        long spread = Q32.part(variance, (perSquareQ90 * DEGREES_SQUARED_Q18) >> 30);
        int shift = 2 * down - 18;
        result.variance =
                shift >= 0 ? Math.min(VAGUEST, spread >> shift) : Math.min(VAGUEST >> -shift, spread) << -shift;
    }

    private void offsetAt(long dt, Vector observer) {
        offset.set(
                q.add(position.east - observer.east, q.mul(velocity.east, dt)),
                q.add(position.north - observer.north, q.mul(velocity.north, dt)));
    }

    private boolean outsideGate(long residual, long variance) {
        return q.square(Math.min(WIDEST_SIGMA, Math.abs(residual) / GATE_SIGMAS)) > variance;
    }
}
