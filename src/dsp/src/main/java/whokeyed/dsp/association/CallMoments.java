package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The moments of a whole call: those that have settled, joined to the bearings that are still in the {@link BearingWindow}.
 *
 * <p>A target's mean residual, their drift and its track's variance are each a weighted sum over the window, and the
 * weights are the same for every target. They are worked out once, as fractions that add up to 1 at most, so a target
 * costs three plain multiply-accumulates for each bearing, which cannot overflow:
 *
 * <pre>
 * mean = Σ aᵢ rᵢ        drift = Σ aᵢ rᵢ (tᵢ − t̄) / σₜ        aᵢ = wᵢ / Σ w
 * </pre>
 *
 * rᵢ is bearing i less the target's at its time tᵢ, and wᵢ its trust over its variance.
 *
 * <p>rᵢ is taken the short way round from the mean of the bearings before it, less where the target lay during the
 * settled bearings, or else at the first that has weight.
 */
final class CallMoments {
    /** The largest variance of a track that the sums can hold, in square degrees. */
    static final long VAGUEST = 4095 * Q32.ONE;

    private final Q32 q;
    private final BearingWindow window;
    private final SettledMoments settled;
    private final boolean smoothsFinder;

    /** Each bearing less the mean of those before it. Residuals wrap about that mean, as in {@link AngleMoments}. */
    private final int[] innovation = new int[BearingWindow.CAPACITY];

    private final long[] seconds = new long[BearingWindow.CAPACITY];
    private final long[] shareQ30 = new long[BearingWindow.CAPACITY];
    /** The share times the bearing's time from the mean, in standard deviations. */
    private final long[] leverQ30 = new long[BearingWindow.CAPACITY];

    /** The moments up to the window's entry {@link #firm}, kept from one verdict to the next. */
    private final TimeMoments firmWeights;

    private final AngleMoments firmBearings = new AngleMoments();
    private int firm;

    private long settledShare;
    private long settledLever;
    private int settledBearing;
    private int firstCell;
    /** No cell from this one on has any weight. */
    private int cells;
    /** The part of the mean and of the drift that the innovations leave out. */
    private int baseMean;

    private long baseDrift;

    final TimeMoments weights;
    /** The moments of the bearings themselves. */
    final AngleMoments bearings = new AngleMoments();

    CallMoments(Q32 q, BearingWindow window, SettledMoments settled, boolean smoothsFinder) {
        this.settled = settled;
        this.q = q;
        this.window = window;
        this.smoothsFinder = smoothsFinder;
        weights = new TimeMoments(q);
        firmWeights = new TimeMoments(q);
    }

    /** Starts again from the past, which is needed when that has been cleared. */
    void restart() {
        firm = 0;
        firmWeights.set(settled.weights);
        firmBearings.set(settled.bearings);
    }

    /** The window's oldest bearing has moved into the settled. */
    void slide() {
        if (firm > 0) {
            firm--;
        } else {
            restart();
        }
    }

    /** Takes the settled bearings and the window's first {@code count}, and returns whether any of them has weight. */
    boolean prepare(int count) {
        if (firm > count) {
            restart();
        }
        for (; firm < Math.min(count, window.firm()); firm++) {
            add(firm, firmWeights, firmBearings);
        }
        weights.set(firmWeights);
        bearings.set(firmBearings);
        for (int i = firm; i < count; i++) {
            add(i, weights, bearings);
        }
        if (weights.total == 0) {
            return false;
        }
        long perTimeSigma = weights.perTimeSigma();
        settledShare = q.div(settled.weights.total, weights.total);
        settledLever = Q32.part(perTimeSigma, settledShare);
        settledBearing = smoothsFinder ? 0 : settled.bearings.mean();
        Arrays.fill(shareQ30, 0);
        Arrays.fill(leverQ30, 0);
        cells = Math.min(BearingWindow.CAPACITY, window.cell(0) + count);
        long sum = 0;
        long moment = 0;
        for (int i = 0; i < count; i++) {
            int cell = window.cell(i);
            long share = Q32.share(window.weight(i), weights.total);

            shareQ30[cell] = (share + 2) >> 2;
            leverQ30[cell] = q.mul(Q32.part(seconds[cell] - weights.meanTime, share), perTimeSigma, 34);
            sum += shareQ30[cell] * innovation[cell];
            moment += leverQ30[cell] * innovation[cell];
        }
        baseMean = bearings.mean() - (int) (sum >> 30);
        baseDrift = bearings.drift(q, perTimeSigma) - settled.bearings.drift(q, settledLever) - degrees(moment);
        return true;
    }

    /** A target's mean residual, as a binary angle. */
    int mean(Trail trail) {
        int origin = origin(trail);
        return baseMean - origin + (int) (sumOfResiduals(shareQ30, trail.bearing, origin) >> 30);
    }

    /** The slope of its residuals times the standard deviation of the times, in Q32 degrees. */
    long drift(Trail trail) {
        return baseDrift
                + degrees(sumOfResiduals(leverQ30, trail.bearing, origin(trail)))
                + trail.settled.drift(q, settledLever);
    }

    /** The mean variance of its track, in Q32 square degrees. */
    long trackVariance(Trail trail) {
        long sumQ50 = 0;
        for (int cell = 0; cell < cells; cell++) {
            sumQ50 += (shareQ30[cell] >> 6) * (trail.variance[cell] >> 6);
        }
        return (sumQ50 >> 18) + Q32.part(trail.settled.trackVariance, settledShare);
    }

    /** Where the target lay while the settled bearings came, or else at the first that has weight. */
    private int origin(Trail trail) {
        return settledShare > 0 ? settledBearing - trail.settled.mean() : trail.bearing[firstCell];
    }

    private long sumOfResiduals(long[] weightsQ30, int[] expected, int origin) {
        long sum = 0;
        for (int cell = 0; cell < cells; cell++) {
            int residual = innovation[cell] - (expected[cell] - origin);
            sum += weightsQ30[cell] * residual;
        }
        return sum;
    }

    private void add(int index, TimeMoments into, AngleMoments moments) {
        int cell = window.cell(index);
        boolean first = into.total == 0;
        firstCell = first ? cell : firstCell;
        innovation[cell] = first || smoothsFinder ? 0 : window.bearing(index) - moments.mean();
        seconds[cell] = settled.seconds(window.timeUs(index));
        into.add(seconds[cell], window.weight(index));
        into.trusted += window.trust(index);
        moments.add(q, into, window.bearing(index), 0);
    }

    private static long degrees(long angleQ30) {
        return Angles.degreesQ32((int) (angleQ30 >> 30));
    }
}
