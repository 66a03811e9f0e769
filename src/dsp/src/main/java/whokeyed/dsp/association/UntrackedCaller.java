package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Vector;

/**
 * The likelihood of several lines for a caller that nothing tracks, who may be anywhere.
 *
 * <p>The integral over the plane is taken along an anchor: the first line that is not astray, of the first three. It is cut
 * into 22 cells, each √2 times as far as the last, from 64 m to 93 km. A cell is a Gaussian region, a fifth of its range
 * long and wider than the anchor's own error, and is weighed as a vessel would be ({@link SharedError}).
 *
 * <p>Untracked callers are mostly where the traffic is. With n tracked vessels within 22.5° of the anchor, a cell's prior is
 * their share in it, smoothed over its neighbours, mixed with κ = max(1/5, 5 / (5 + n)) of a log-logistic law of range whose
 * median is 6 km.
 */
final class UntrackedCaller {
    static final int ANCHORS = 3;

    private static final int CELLS = 22;
    private static final long[] RANGES = new long[CELLS];
    private static final long[] BASE = new long[CELLS];
    private static final long SQRT_2 = Q32.of(Math.sqrt(2));
    private static final long TAN_SECTOR = Q32.of(Math.sqrt(2) - 1);

    /** The square of the first cell's range, in a line's units, is 2 to this power. */
    private static final int FIRST_SQUARE_BITS = 28;

    private static final long CELL_SIGMA = Q32.of(0.2);
    private static final long WIDEST_CELL_SIGMA = Q32.of(0.7);
    private static final int PRIOR_VESSELS = 5;

    /** √(2π) / 2π: the share of the circle that a Gaussian one radian wide stands for. */
    private static final long SHARE_OF_CIRCLE = Q32.of(1 / Math.sqrt(2 * Math.PI));

    static {
        double[] law = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double range = 64 * StrictMath.pow(2, cell / 2.0);
            RANGES[cell] = Q32.of(range);
            law[cell] = range / 6000 / StrictMath.pow(1 + range / 6000, 2);
        }
        double sum = Arrays.stream(law).sum();
        Arrays.setAll(BASE, cell -> Q32.of(law[cell] / sum));
    }

    /** By line: the probability that it is astray, if the caller is in the likeliest cell. */
    final long[] astray;

    /** Where in that cell the lines put the caller. */
    final Vector likeliest = new Vector();

    private final Q32 q;
    private final SharedError shared;
    private final Placement region = new Placement();
    private final int[][] traffic = new int[ANCHORS][CELLS + 2];
    private final long[] logWeights = new long[ANCHORS * CELLS];
    private final Vector[] places = new Vector[ANCHORS * CELLS];
    private int weighed;
    private long best;
    private long logTotal;

    UntrackedCaller(Q32 q, SharedError shared) {
        this.q = q;
        this.shared = shared;
        astray = new long[shared.astray.length];
        Arrays.setAll(places, cell -> new Vector());
    }

    /** Forgets the traffic. */
    void clear() {
        for (int[] cells : traffic) {
            Arrays.fill(cells, 0);
        }
    }

    /** Counts a tracked vessel that lies so far along a line and across it, in that line's units. */
    void count(int line, long along, long across) {
        if (line < ANCHORS && Math.abs(across) < Q32.part(along, TAN_SECTOR)) {
            int bits = Long.SIZE - 1 - Long.numberOfLeadingZeros(q.mul(q.square(along), SQRT_2));
            traffic[line][1 + (int) Q32.clamp(bits - FIRST_SQUARE_BITS, 0, CELLS - 1)]++;
        }
    }

    /**
     * The logarithm of the likelihood, prior included.
     *
     * @param densities by anchor, the prior density of an untracked caller on its bearing
     */
    long weigh(LineOfBearing[] lines, int count, long[] densities) {
        weighed = 0;
        best = Long.MIN_VALUE;
        long before = 0;
        for (int anchor = 0; anchor < Math.min(ANCHORS, count); anchor++) {
            weighCells(lines, anchor, count, before + Elementary.log(densities[anchor]));
            before += Elementary.log(lines[anchor].error.astray + lines[anchor].error.reversed);
        }
        // With no anchor, the other lines are taken to say nothing.
        long nowhere = before + Elementary.log(densities[0]);
        long top = Math.max(best, nowhere);
        long sum = Elementary.exp(nowhere - top);
        for (int cell = 0; cell < weighed; cell++) {
            sum += Elementary.exp(logWeights[cell] - top);
        }
        logTotal = top + Elementary.log(sum);
        return logTotal;
    }

    /** The share of that likelihood which lies within a distance of a place. */
    long shareNear(Vector place, long distance) {
        long share = 0;
        for (int cell = 0; cell < weighed; cell++) {
            if (Elementary.hypot(places[cell].east - place.east, places[cell].north - place.north) < distance) {
                share += Elementary.exp(logWeights[cell] - logTotal);
            }
        }
        return share;
    }

    private void weighCells(LineOfBearing[] lines, int anchor, int count, long logPrior) {
        LineOfBearing line = lines[anchor];
        long width = q.div(2 * Elementary.sqrt(line.error.wideVariance), LineOfBearing.DEGREES_IN_A_RADIAN);
        width = Q32.clamp(width, CELL_SIGMA, WIDEST_CELL_SIGMA);
        int[] vessels = traffic[anchor];
        int all = 0;
        for (int inCell : vessels) {
            all += inCell;
        }
        long base = Math.max(Q32.ONE / PRIOR_VESSELS, PRIOR_VESSELS * Q32.ONE / (PRIOR_VESSELS + all));
        region.timeUs = line.timeUs;
        region.outward.set(line.forward);
        for (int cell = 0; cell < CELLS; cell++) {
            long quarters = vessels[cell] + 2L * vessels[cell + 1] + vessels[cell + 2];
            long prior = Q32.part(BASE[cell], base) + (Q32.ONE - base) * quarters / Math.max(1, 4 * all);
            region.position.set(line.origin);
            region.position.move(q, line.forward, RANGES[cell], 0);
            long weight = logPrior
                    + Elementary.log(Q32.part(prior, Q32.part(width, SHARE_OF_CIRCLE)))
                    + shared.ofRegion(
                            region,
                            Q32.part(RANGES[cell], CELL_SIGMA),
                            Q32.part(RANGES[cell], width),
                            lines,
                            anchor,
                            count);
            shared.locate(region, places[weighed]);
            if (weight > best) {
                best = weight;
                likeliest.set(places[weighed]);
                System.arraycopy(shared.astray, 0, astray, 0, count);
            }
            logWeights[weighed++] = weight;
        }
    }
}
