package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The latest bearings of a call, oldest first, each with the trust that its neighbours give it.
 *
 * <p>A bearing is trusted when most of the nine around it agree with it. That throws out wild bearings without regard
 * to any target, and keeps both sides of a step, so that a second caller can be noticed. Trust falls linearly from 1 to
 * 0 between two limits, so a rounding error cannot tip a result.
 */
final class Window {
    static final int CAPACITY = 32;

    private static final int GROUP = 9;
    private static final int TRUSTED_SIGMAS_SQUARED = 5;
    private static final long TRUSTED_WITHIN = TRUSTED_SIGMAS_SQUARED * Q32.ONE;
    private static final int WILD_SIGMAS_SQUARED = 12;
    private static final long WILD_BEYOND = WILD_SIGMAS_SQUARED * Q32.ONE;
    private static final int SWING_DEGREES_PER_SECOND = 2;

    private final Q32 q;
    private final long[] timeUs = new long[CAPACITY];
    private final int[] bearing = new int[CAPACITY];
    private final long[] variance = new long[CAPACITY];
    private final long[] trust = new long[CAPACITY];
    private final long[] weight = new long[CAPACITY];
    private final int[] members = new int[CAPACITY];
    /** The distances between neighbours, by their two cells. */
    private final long[] between = new long[CAPACITY * CAPACITY];

    private final long[] distances = new long[GROUP];
    private int first;
    private int size;

    Window(Q32 q) {
        this.q = q;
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

    void dropFirst(int count) {
        first = count == size ? 0 : cell(count);
        size -= count;
    }

    /** Adds a batch as one bearing, which must fit, and judges again those that it is a neighbour of. */
    void add(Batch batch) {
        int cell = cell(size++);
        timeUs[cell] = batch.timeUs();
        bearing[cell] = batch.bearing();
        variance[cell] = batch.variance();
        members[cell] = batch.count;
        for (int i = Math.max(0, size - GROUP); i < size; i++) {
            long distance = distance(cell, cell(i));
            between[cell * CAPACITY + cell(i)] = distance;
            between[cell(i) * CAPACITY + cell] = distance;
        }
        for (int i = size <= GROUP ? 0 : size - 1 - GROUP / 2; i < size; i++) {
            long newTrust = trustIn(cell(i));
            if (i == size - 1 || newTrust != trust[cell(i)]) {
                trust[cell(i)] = newTrust;
                weight[cell(i)] = q.div(newTrust, variance[cell(i)]);
            }
        }
    }

    /** Goes by the median distance to the neighbours, which need not be found when most of them are near. */
    private long trustIn(int cell) {
        int count = Math.min(size, GROUP);
        int near = 0;
        for (int i = 0; i < count; i++) {
            distances[i] = between[cell * CAPACITY + cell(size - 1 - i)];
            near += distances[i] == TRUSTED_WITHIN ? 1 : 0;
            if (near > count / 2) {
                return Q32.ONE;
            }
        }
        return Q32.share(WILD_BEYOND - Elementary.median(distances, count), WILD_BEYOND - TRUSTED_WITHIN);
    }

    /** The squared difference in sigmas, held between the two limits, allowing for a near caller whose bearing swings. */
    private long distance(int a, int b) {
        long swing = SWING_DEGREES_PER_SECOND * Q32.seconds(Math.min(30_000_000, Math.abs(timeUs[a] - timeUs[b])));
        long spread = variance[a] + variance[b] + q.square(swing);
        long square = q.square(Angles.degreesQ32(bearing[a] - bearing[b]));
        if (square <= TRUSTED_SIGMAS_SQUARED * spread) {
            return TRUSTED_WITHIN;
        }
        long wild = WILD_SIGMAS_SQUARED * spread;
        return WILD_SIGMAS_SQUARED * Q32.share(Math.min(square, wild), wild);
    }
}
