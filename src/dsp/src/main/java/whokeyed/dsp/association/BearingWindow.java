package whokeyed.dsp.association;

import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The latest bearings of a call, oldest first, each with the trust that its neighbours give it.
 *
 * <p>A bearing is trusted when most of the nine around it agree with it. That throws out outliers without regard to any
 * target, and keeps both sides of a step, so that a second caller can be noticed. Two bearings are apart by
 *
 * <pre>
 * d = (bᵢ − bⱼ)² / (σᵢ² + σⱼ² + (2°/s · (tᵢ − tⱼ))² + Δ²/4)
 * </pre>
 *
 * which allows for a near caller's swing, and for a finder's step Δ. Trust falls linearly from 1 to 0 as the median of a
 * bearing's d goes from 5 to 12, so a rounding error cannot tip a result. While σ is learned, the nine may prove noisier
 * than it says. Twice the lower median of their medians (Rousseeuw and Croux's scale) then divides d, if it is over 1.
 */
final class BearingWindow {
    static final int CAPACITY = 32;

    private static final int GROUP = 9;

    /** The least power of two that holds a group. */
    private static final int NEIGHBOURHOOD = 16;

    private static final long TRUSTED_WITHIN = 5 * Q32.ONE;
    private static final long OUTLIER_BEYOND = 12 * Q32.ONE;
    /** Keeps d within the number format, however sharp the bearings claim to be. */
    private static final int FARTHEST_BITS = 24;

    private static final int SWING_DEGREES_PER_SECOND = 2;

    private final Q32 q;
    private final BearingNoise noise;
    private final long[] timeUs = new long[CAPACITY];
    private final int[] bearing = new int[CAPACITY];
    private final long[] variance = new long[CAPACITY];
    private final long[] trust = new long[CAPACITY];
    private final long[] weight = new long[CAPACITY];
    private final int[] members = new int[CAPACITY];
    /** The distances between neighbours, by {@link #pair}. */
    private final long[] between = new long[NEIGHBOURHOOD * NEIGHBOURHOOD];

    private final long[] distances = new long[GROUP];
    private final long[] medians = new long[GROUP];
    private int first;
    private int size;

    BearingWindow(Q32 q, BearingNoise noise) {
        this.q = q;
        this.noise = noise;
    }

    int size() {
        return size;
    }

    /** How many of the oldest entries will never have their trust changed. */
    int firm() {
        return size < GROUP ? 0 : size - GROUP / 2;
    }

    /** Where the bearing of an index is stored. It stays there as older ones are dropped. */
    int cell(int index) {
        return (first + index) & (CAPACITY - 1);
    }

    long timeUs(int index) {
        return timeUs[cell(index)];
    }

    int bearing(int index) {
        return bearing[cell(index)];
    }

    long variance(int index) {
        return variance[cell(index)];
    }

    long trust(int index) {
        return trust[cell(index)];
    }

    /** Trust over variance, in Q32 inverse square degrees. */
    long weight(int index) {
        return weight[cell(index)];
    }

    /** How many of the finder's bearings the first {@code count} entries stand for. */
    int members(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += members[cell(i)];
        }
        return sum;
    }

    /** How many entries are older than a time. */
    int countBefore(long whenUs) {
        int count = 0;
        while (count < size && timeUs(count) < whenUs) {
            count++;
        }
        return count;
    }

    void dropFirst(int count) {
        first = count == size ? 0 : cell(count);
        size -= count;
    }

    /** Adds a batch as one bearing, which must fit, and judges again those that it is a neighbour of. */
    void add(BearingBatch batch) {
        int cell = cell(size++);
        timeUs[cell] = batch.timeUs();
        bearing[cell] = batch.bearing();
        variance[cell] = batch.variance();
        members[cell] = batch.count;
        long stepVariance = q.square(noise.step()) / 4;
        for (int i = Math.max(0, size - GROUP); i < size; i++) {
            long distance = distance(cell, cell(i), stepVariance);
            between[pair(cell, cell(i))] = distance;
            between[pair(cell(i), cell)] = distance;
        }
        for (int i = size <= GROUP ? 0 : size - 1 - GROUP / 2; i < size; i++) {
            long newTrust = trustIn(cell(i));
            if (i == size - 1 || newTrust != trust[cell(i)]) {
                trust[cell(i)] = newTrust;
                weight[cell(i)] = q.div(newTrust, variance[cell(i)]);
            }
        }
    }

    /** The median need not be found when most of the neighbours are near. */
    private long trustIn(int cell) {
        int count = Math.min(size, GROUP);
        int near = 0;
        for (int i = 0; i < count; i++) {
            near += between[pair(cell, cell(size - 1 - i))] <= TRUSTED_WITHIN ? 1 : 0;
        }
        if (near > count / 2) {
            return Q32.ONE;
        }
        long median =
                noise.isLearned() ? q.div(medianDistance(cell, count), scale(count)) : medianDistance(cell, count);
        return Q32.share(
                OUTLIER_BEYOND - Q32.clamp(median, TRUSTED_WITHIN, OUTLIER_BEYOND), OUTLIER_BEYOND - TRUSTED_WITHIN);
    }

    private static int pair(int cell, int other) {
        return cell % NEIGHBOURHOOD * NEIGHBOURHOOD + other % NEIGHBOURHOOD;
    }

    private long scale(int count) {
        for (int i = 0; i < count; i++) {
            medians[i] = -medianDistance(cell(size - 1 - i), count);
        }
        return Math.max(Q32.ONE, -2 * Elementary.median(medians, count));
    }

    private long medianDistance(int cell, int count) {
        for (int i = 0; i < count; i++) {
            distances[i] = between[pair(cell, cell(size - 1 - i))];
        }
        return Elementary.median(distances, count);
    }

    private long distance(int a, int b, long stepVariance) {
        long swing = SWING_DEGREES_PER_SECOND * Q32.seconds(Math.min(30_000_000, Math.abs(timeUs[a] - timeUs[b])));
        long spread = variance[a] + variance[b] + q.square(swing) + stepVariance;
        long square = q.square(Angles.degreesQ32(bearing[a] - bearing[b]));
        return square >> FARTHEST_BITS >= spread ? Q32.ONE << FARTHEST_BITS : q.div(square, spread);
    }
}
