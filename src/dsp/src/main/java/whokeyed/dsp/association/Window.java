package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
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
    private static final long TRUSTED_WITHIN = 5 * Q32.ONE;
    private static final long WILD_BEYOND = 12 * Q32.ONE;
    private static final int SWING_DEGREES_PER_SECOND = 2;

    private final Q32 q;
    private final long[] timeUs = new long[CAPACITY];
    private final int[] bearing = new int[CAPACITY];
    private final long[] variance = new long[CAPACITY];
    private final long[] trust = new long[CAPACITY];
    private final long[] weight = new long[CAPACITY];
    private final int[] members = new int[CAPACITY];
    private final long[] distances = new long[GROUP];
    private int first;
    private int size;

    Window(Q32 q) {
        this.q = q;
    }

    int size() {
        return size;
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
        first = cell(count);
        size -= count;
    }

    /** Adds a batch as one bearing, which must fit, and judges again those that it is a neighbour of. */
    void add(Batch batch) {
        int cell = cell(size++);
        timeUs[cell] = batch.timeUs();
        bearing[cell] = batch.bearing();
        variance[cell] = batch.variance();
        members[cell] = batch.count;
        for (int i = size <= GROUP ? 0 : size - 1 - GROUP / 2; i < size; i++) {
            long margin = WILD_BEYOND - medianDistance(cell(i));
            trust[cell(i)] = Math.min(Q32.ONE, q.div(margin, WILD_BEYOND - TRUSTED_WITHIN));
            weight[cell(i)] = q.div(trust[cell(i)], variance[cell(i)]);
        }
    }

    private long medianDistance(int cell) {
        int count = Math.min(size, GROUP);
        for (int i = 0; i < count; i++) {
            long distance = distance(cell, cell(size - 1 - i));
            int at = i;
            for (; at > 0 && distances[at - 1] > distance; at--) {
                distances[at] = distances[at - 1];
            }
            distances[at] = distance;
        }
        return distances[count / 2];
    }

    /** The squared difference in sigmas, allowing for a near caller whose bearing swings. */
    private long distance(int a, int b) {
        long swing = SWING_DEGREES_PER_SECOND * Q32.seconds(Math.min(30_000_000, Math.abs(timeUs[a] - timeUs[b])));
        long spread = variance[a] + variance[b] + q.square(swing);
        long square = q.square(Angles.degreesQ32(bearing[a] - bearing[b]));
        return square >= spread * (WILD_BEYOND / Q32.ONE) ? WILD_BEYOND : q.div(square, spread);
    }
}
