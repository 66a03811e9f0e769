package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.finder.ErrorMixture;
import whokeyed.dsp.finder.Gaussian;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Vector;

/**
 * A quick likelihood of several lines for a target, by which the few that are worth a {@link SharedError} are picked.
 * Each line counts by the largest part of its mixture alone, and as if the track's error were its own.
 */
final class Screen {
    private static final long SQUARE_RADIANS_IN_A_SQUARE_DEGREE = Q32.of(Math.toRadians(1) * Math.toRadians(1));
    private static final int REACH_SQUARED = 32;
    private static final long ONE_SQUARE_METRE = Q32.ONE >> (2 * LineOfBearing.UNIT_BITS);

    /** What is the same for every target, for one line. Densities are logarithms, and variances in square radians. */
    private static final class Peaks {
        private long core;
        private long wide;
        private long reversed;
        private long astray;
        private long coreVariance;
        private long wideVariance;
    }

    private final Q32 q;
    private final Peaks[] peaks;
    private final Vector offset = new Vector();

    Screen(Q32 q, int mostLines) {
        this.q = q;
        peaks = new Peaks[mostLines];
        Arrays.setAll(peaks, index -> new Peaks());
    }

    void prepare(LineOfBearing[] lines, int count) {
        for (int i = 0; i < count; i++) {
            ErrorMixture error = lines[i].error;
            long corePeak = Gaussian.density(q, 0, error.coreVariance);
            peaks[i].core = Elementary.log(q.mul(corePeak, error.core));
            peaks[i].reversed = Elementary.log(q.mul(corePeak, error.reversed));
            peaks[i].wide = Elementary.log(q.mul(Gaussian.density(q, 0, error.wideVariance), error.wide));
            peaks[i].astray = Elementary.log(error.astray);
            peaks[i].coreVariance = Math.min(Q32.ONE, Q32.part(error.coreVariance, SQUARE_RADIANS_IN_A_SQUARE_DEGREE));
            peaks[i].wideVariance = Math.min(Q32.ONE, Q32.part(error.wideVariance, SQUARE_RADIANS_IN_A_SQUARE_DEGREE));
        }
    }

    /** The logarithm of the likelihood. The vessel is also counted into the traffic along each line. */
    long weigh(Placement vessel, LineOfBearing[] lines, int count, UntrackedCaller traffic) {
        long track = (Math.max(vessel.varianceAlong, vessel.varianceAcross) >> (2 * LineOfBearing.UNIT_BITS))
                + ONE_SQUARE_METRE;
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Peaks line = peaks[i];
            lines[i].offsetOf(q, vessel, offset);
            long along = offset.along(lines[i].forward);
            long across = offset.across(lines[i].forward);
            traffic.count(i, along, across);
            long square = q.square(across);
            long range = q.square(along) + square;
            long wide = Q32.part(range, line.wideVariance) + track;
            long best = line.astray;
            if (square / REACH_SQUARED < wide) {
                long core = Q32.part(range, line.coreVariance) + track;
                best = Math.max(best, (along > 0 ? line.core : line.reversed) - halfSigmasSquared(square, core));
                best = along > 0 ? Math.max(best, line.wide - halfSigmasSquared(square, wide)) : best;
            }
            sum += best;
        }
        return sum;
    }

    private static long halfSigmasSquared(long square, long variance) {
        return Q32.share(Math.min(square / REACH_SQUARED, variance), variance) * (REACH_SQUARED / 2);
    }
}
