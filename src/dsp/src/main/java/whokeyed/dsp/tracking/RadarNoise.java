package whokeyed.dsp.tracking;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.learning.VarianceComponent;
import whokeyed.dsp.math.Q32;

/**
 * The error of one radar report's bearing, learned from the innovations of its tracks across the line of sight.
 *
 * <p>A value that the user gives is used as it is. The learned one then only checks it, and roughly, since the tracks' own
 * variances come from the given one.
 */
public final class RadarNoise implements StateCursor.Persistent {
    private static final long RADIANS_IN_A_DEGREE = Q32.of(Math.toRadians(1));

    private final Q32 q;
    private final long givenVariance;
    private final VarianceComponent learned;

    /** Starts from a sigma in degrees, or from NaN to have it learned. */
    public RadarNoise(double sigmaDeg, Q32 q) {
        this.q = q;
        givenVariance = Double.isNaN(sigmaDeg) ? -1 : Q32.of(sigmaDeg * sigmaDeg);
        // An ARPA smooths what it reports, which would teach a sigma so small that any manoeuvre broke the track.
        learned = new VarianceComponent(q, 0.7, 0.3, 10, 500);
    }

    /** In Q32 square degrees. */
    public long variance() {
        return givenVariance < 0 ? learned.variance() : givenVariance;
    }

    /** What the plots show, whatever was given. */
    public VarianceComponent learned() {
        return learned;
    }

    /** The Q32 square metres that it makes across the line of sight at a range. */
    public long varianceAcross(long range) {
        return across(variance(), range);
    }

    /** Learns from the plot that a track has just been offered, whether or not it took it. */
    public void observe(Track track, long range) {
        long own = across(learned.variance(), range);
        long variance = Math.max(Q32.ONE, track.innovationVariance() - varianceAcross(range)) + own;
        learned.observe(Q32.ONE, Q32.share(own, variance), track.innovationSigmasSquared(variance));
        learned.update();
    }

    private long across(long variance, long range) {
        long metresInADegree = q.mul(range, RADIANS_IN_A_DEGREE);
        return q.mul(q.square(metresInADegree), variance);
    }

    @Override
    public void walk(StateCursor cursor) {
        learned.walk(cursor);
    }
}
