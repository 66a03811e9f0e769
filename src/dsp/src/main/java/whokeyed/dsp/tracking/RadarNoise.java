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
    private static final long RANGE_VARIANCE = Q32.of(20 * 20);
    private static final long VELOCITY_VARIANCE = Q32.of(4);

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

    /** Gives a plot a radar's errors. Its range is good to 20 m and half a percent. The metre across stands for its size. */
    public void describe(Plot plot) {
        plot.varianceAlong = RANGE_VARIANCE + q.square(plot.range / 200);
        plot.varianceAcross = Q32.ONE + across(variance(), plot.range);
        plot.velocityVariance = VELOCITY_VARIANCE;
        plot.processNoise = Plot.UNDER_WAY_PROCESS_NOISE;
    }

    /** Offers a track a plot, as {@link Track#update}, and learns from it whether or not the track takes it. */
    public boolean update(Track track, Plot plot) {
        boolean taken = track.update(plot);
        long own = across(learned.variance(), plot.range);
        long variance = Math.max(Q32.ONE, track.innovationVariance() - across(variance(), plot.range)) + own;
        learned.observe(Q32.ONE, Q32.share(own, variance), track.innovationSigmasSquared(variance));
        learned.update();
        return taken;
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
