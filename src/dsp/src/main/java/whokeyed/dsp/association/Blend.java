package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The moments of a whole call: those that have settled, joined to the bearings that are still in the {@link Window}.
 *
 * <p>A target's mean residual, their drift and its track's variance are each a weighted sum over the window, and the
 * weights are the same for every target. They are worked out once, as fractions that add up to 1 at most, so a target
 * costs three plain multiply-accumulates for each bearing, which cannot overflow.
 */
final class Blend {
    /** The largest variance of a track that the sums can hold, in square degrees. */
    static final long VAGUEST = 4095 * Q32.ONE;

    private final Q32 q;
    private final Window window;
    private final boolean smoothsFinder;

    /** Each bearing less the mean of those before it. Residuals wrap about that mean, as in {@link Residuals}. */
    private final int[] surprise = new int[Window.CAPACITY];

    private final long[] shareQ30 = new long[Window.CAPACITY];
    /** The share times the bearing's time from the mean, in standard deviations. */
    private final long[] leverQ30 = new long[Window.CAPACITY];

    private long settledShare;
    private long settledLever;
    private int settledBearing;
    private int firstCell;
    /** The part of the mean and of the drift that the surprises leave out. */
    private int baseMean;

    private long baseDrift;

    final Weights weights;
    /** The moments of the bearings themselves. */
    final Residuals bearings = new Residuals();

    /** The last target's mean residual, as a binary angle. */
    int mean;
    /** The slope of its residuals times the standard deviation of the times, in Q32 degrees. */
    long drift;
    /** The mean variance of its track, in Q32 square degrees. */
    long trackVariance;

    Blend(Q32 q, Window window, boolean smoothsFinder) {
        this.q = q;
        this.window = window;
        this.smoothsFinder = smoothsFinder;
        weights = new Weights(q);
    }

    /** Takes the settled bearings and the window's first {@code count}, and returns whether any of them has weight. */
    boolean prepare(Weights settled, Residuals settledBearings, int count, long startUs) {
        weights.set(settled);
        bearings.set(settledBearings);
        for (int i = 0; i < count; i++) {
            boolean first = weights.total == 0;
            firstCell = first ? window.cell(i) : firstCell;
            surprise[window.cell(i)] = first || smoothsFinder ? 0 : window.bearing(i) - bearings.mean();
            weights.add(Q32.seconds(window.timeUs(i) - startUs), window.weight(i));
            bearings.add(q, weights, window.bearing(i), 0);
        }
        if (weights.total == 0) {
            return false;
        }
        long perTimeSigma = weights.perTimeSigma();
        settledShare = q.div(settled.total, weights.total);
        settledLever = Q32.part(perTimeSigma, settledShare);
        settledBearing = smoothsFinder ? 0 : settledBearings.mean();
        Arrays.fill(shareQ30, 0);
        Arrays.fill(leverQ30, 0);
        long sum = 0;
        long moment = 0;
        for (int i = 0; i < count; i++) {
            int cell = window.cell(i);
            long share = q.div(window.weight(i), weights.total);
            long time = Q32.seconds(window.timeUs(i) - startUs) - weights.meanTime;
            shareQ30[cell] = (share + 2) >> 2;
            leverQ30[cell] = q.mul(Q32.part(time, share), perTimeSigma, 34);
            sum += shareQ30[cell] * surprise[cell];
            moment += leverQ30[cell] * surprise[cell];
        }
        baseMean = bearings.mean() - (int) (sum >> 30);
        baseDrift = bearings.drift(q, perTimeSigma) - settledBearings.drift(q, settledLever) - degrees(moment);
        return true;
    }

    /** Works out one target, from its settled residuals, and its bearings and their variances by the window's cell. */
    void apply(Residuals settled, int[] expected, long[] variances) {
        int origin = settledShare > 0 ? settledBearing - settled.mean() : expected[firstCell];
        long sum = 0;
        long moment = 0;
        long varianceQ50 = 0;
        for (int cell = 0; cell < Window.CAPACITY; cell++) {
            int residual = surprise[cell] - (expected[cell] - origin);
            sum += shareQ30[cell] * residual;
            moment += leverQ30[cell] * residual;
            varianceQ50 += (shareQ30[cell] >> 6) * (variances[cell] >> 6);
        }
        mean = baseMean - origin + (int) (sum >> 30);
        drift = baseDrift + degrees(moment) + settled.drift(q, settledLever);
        trackVariance = (varianceQ50 >> 18) + Q32.part(settled.trackVariance, settledShare);
    }

    private static long degrees(long angleQ30) {
        return Angles.degreesQ32((int) (angleQ30 >> 30));
    }
}
