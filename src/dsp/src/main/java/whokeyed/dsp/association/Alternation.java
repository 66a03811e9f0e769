package whokeyed.dsp.association;

import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * Tells when a {@link BearingWindow}'s bearings go to and fro between two directions, as when two callers speak at once or
 * two finders are taken for one. Their mean would then point at nobody.
 *
 * <p>The first cluster is about the bearing with the most others within three sigmas of a difference, and the second is
 * found in the same way among the rest. It takes eight bearings, a quarter of them in the smaller cluster and seven eighths
 * in the two, four changes from one to the other, and a distance D between their means with
 *
 * <pre>
 * D² > 36 (W + σ²) + (1.5 Δ)²
 * </pre>
 *
 * W is the scatter within the clusters, and Δ the step in which the finder may report. Clusters within 30° of being
 * opposite are a bearing and its reciprocal.
 */
final class Alternation {
    private static final int FEWEST = 8;
    private static final int FEWEST_CHANGES = 4;
    private static final int REACH_VARIANCES = 18;
    private static final int APART_VARIANCES = 36;
    private static final long RECIPROCAL_FROM = 150 * Q32.ONE;
    private static final long WIDEST_REACH = 60 * Q32.ONE;

    private final Q32 q;
    private final BearingWindow window;
    private final BearingNoise noise;

    // Of the cluster that was last measured.
    private int mean;
    private long squares;

    Alternation(Q32 q, BearingWindow window, BearingNoise noise) {
        this.q = q;
        this.window = window;
        this.noise = noise;
    }

    /** Looks at the window's first {@code count} entries. A set of entries is a mask of their indices. */
    boolean isIn(int count) {
        if (count < FEWEST) {
            return false;
        }
        long variance = window.variance(count - 1);
        int reach = Angles.ofDegreesQ32(Math.min(WIDEST_REACH, Elementary.sqrt(REACH_VARIANCES * variance)));
        int all = -1 >>> (Integer.SIZE - count);
        if (4 * Integer.bitCount(near(count - 1, all, reach)) > 3 * count) {
            return false;
        }
        int first = cluster(all, reach);
        int second = cluster(all & ~first, reach);
        int members = Integer.bitCount(first | second);
        if (4 * Integer.bitCount(second) < count
                || 8 * members < 7 * count
                || changes(first, second) < FEWEST_CHANGES) {
            return false;
        }
        measure(first);
        int firstMean = mean;
        long firstSquares = squares;
        measure(second);
        long apart = Math.abs(Angles.degreesQ32(mean - firstMean));
        long within = (firstSquares + squares) / (members - 2);
        return apart < RECIPROCAL_FROM
                && q.square(apart) > APART_VARIANCES * (within + variance) + q.square(3 * noise.suspectedStep() / 2);
    }

    private int cluster(int among, int reach) {
        int best = 0;
        for (int left = among; left != 0; left &= left - 1) {
            int found = near(Integer.numberOfTrailingZeros(left), among, reach);
            best = Integer.bitCount(found) > Integer.bitCount(best) ? found : best;
        }
        return best;
    }

    private int near(int index, int among, int reach) {
        int found = 0;
        for (int left = among; left != 0; left &= left - 1) {
            int apart = window.bearing(Integer.numberOfTrailingZeros(left)) - window.bearing(index);
            found |= Math.abs((long) apart) <= reach ? Integer.lowestOneBit(left) : 0;
        }
        return found;
    }

    private static int changes(int first, int second) {
        int changes = 0;
        for (int left = first | second; (left & (left - 1)) != 0; left &= left - 1) {
            boolean inFirst = (first & Integer.lowestOneBit(left)) != 0;
            boolean nextInFirst = (first & Integer.lowestOneBit(left & (left - 1))) != 0;
            changes += inFirst == nextInFirst ? 0 : 1;
        }
        return changes;
    }

    private void measure(int cluster) {
        int origin = window.bearing(Integer.numberOfTrailingZeros(cluster));
        long sum = 0;
        for (int left = cluster; left != 0; left &= left - 1) {
            sum += window.bearing(Integer.numberOfTrailingZeros(left)) - origin;
        }
        mean = origin + (int) (sum / Integer.bitCount(cluster));
        squares = 0;
        for (int left = cluster; left != 0; left &= left - 1) {
            squares += q.square(Angles.degreesQ32(window.bearing(Integer.numberOfTrailingZeros(left)) - mean));
        }
    }
}
