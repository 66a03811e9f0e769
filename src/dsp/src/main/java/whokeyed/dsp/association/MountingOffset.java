package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * Estimates how far the direction finder is turned on its mount: its bearings less the true ones.
 *
 * <p>Averaging the residuals of the calls that were named would fail just when it is needed, since a large offset makes
 * every call "none" or a neighbour. So this keeps the likelihood of each offset on a grid, a quarter of a degree fine
 * and ±30° wide. A call with one plain candidate gives a sharp peak and counts in full. A crowded one gives a peak for
 * each candidate, and one from an untracked vessel only adds to the floor. It remembers about 256 calls.
 */
public final class MountingOffset {
    private static final int STEP_BITS = 30;
    private static final int HALF_WIDTH = 120;
    private static final int MEMORY_BITS = 8;
    private static final int REACH_SIGMAS = 4;
    private static final long GRID_VARIANCE = Q32.of(0.25 * 0.25);
    private static final long VAGUEST = Q32.of(25);
    private static final long LOG_TWO_PI = Q32.of(StrictMath.log(2 * Math.PI));

    private final Q32 q;
    private final long floor;
    private final long tracked;
    private final long[] call = new long[2 * HALF_WIDTH + 1];
    private final long[] logLikelihood = new long[2 * HALF_WIDTH + 1];
    private boolean touched;
    private long calls;
    private long mean;
    private long variance = Q32.MAX;

    MountingOffset(Q32 q, double untracked) {
        this.q = q;
        // However rare untracked callers are said to be, one of them must not be able to veto an offset.
        floor = Q32.of(Math.max(0.05, untracked) / 360);
        tracked = Q32.of(1 - untracked);
    }

    /** How many calls had a target within reach. */
    public long calls() {
        return calls;
    }

    /** The estimate, in Q32 degrees. */
    public long degrees() {
        return mean;
    }

    /** Its variance, in Q32 square degrees. */
    public long variance() {
        return variance;
    }

    /** Adds one of a call's candidates, by its mean residual and the variance of that. */
    void addCandidate(long residual, long residualVariance, int candidates) {
        if (residualVariance > VAGUEST) {
            return;
        }
        long spread = residualVariance + GRID_VARIANCE;
        long reach = REACH_SIGMAS * Elementary.sqrt(spread);
        int from = (int) Math.max(-HALF_WIDTH, (residual - reach) >> STEP_BITS);
        int to = (int) Math.min(HALF_WIDTH, (residual + reach) >> STEP_BITS);
        if (from > to) {
            return;
        }
        long logPeak = Elementary.log(tracked / candidates) - (LOG_TWO_PI + Elementary.log(spread)) / 2;
        long curvature = q.div(Q32.ONE / 2, spread);
        for (int i = from; i <= to; i++) {
            call[i + HALF_WIDTH] += Elementary.exp(logPeak - q.mul(q.square(offset(i) - residual), curvature));
            touched = true;
        }
    }

    /** Multiplies the call into the estimate. */
    void endCall() {
        if (!touched) {
            return;
        }
        long best = -Q32.MAX;
        for (int i = 0; i < call.length; i++) {
            logLikelihood[i] += Elementary.log(floor + call[i]) - (logLikelihood[i] >> MEMORY_BITS);
            best = Math.max(best, logLikelihood[i]);
        }
        long total = 0;
        long sum = 0;
        long squares = 0;
        for (int i = -HALF_WIDTH; i <= HALF_WIDTH; i++) {
            long weight = Elementary.exp(logLikelihood[i + HALF_WIDTH] - best);
            total += weight;
            sum += q.mul(weight, offset(i));
            squares += q.mul(weight, q.square(offset(i)));
        }
        mean = q.div(sum, total);
        variance = Math.max(q.div(squares, total) - q.square(mean), GRID_VARIANCE / 12);
        Arrays.fill(call, 0);
        touched = false;
        calls++;
    }

    private static long offset(int gridPoint) {
        return (long) gridPoint << STEP_BITS;
    }
}
