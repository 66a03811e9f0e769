package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whokeyed.hil.bench.Observations;
import whokeyed.sim.sensor.Reading;

/** A value for each sample of the level stream, NaN until it is given. Blocks come in order, by a wrapping counter. */
final class SampleTrace {
    private static final int COUNTER_SPAN = 1 << 16;

    private final int[] counters;
    private final double[] values;
    private int next;

    /** An empty trace, with a place for each sample that was sent whole. Their counters may skip or restart. */
    SampleTrace(Observations seen) {
        counters = seen.sent().stream()
                .flatMapToInt(delivery -> delivery.message().reading() instanceof Reading.Levels levels
                        ? IntStream.range(levels.counter(), levels.counter() + levels.samples().length)
                        : IntStream.empty())
                .map(counter -> counter % COUNTER_SPAN)
                .toArray();
        values = new double[counters.length];
        Arrays.fill(values, Double.NaN);
    }

    static SampleTrace of(Observations seen, List<Observations.Posteriors> blocks) {
        SampleTrace trace = new SampleTrace(seen);
        blocks.forEach(block -> trace.put(block.counter(), block.probabilities()));
        return trace;
    }

    void put(int counter, double[] block) {
        int end = Math.min(counters.length, next + COUNTER_SPAN / 2);
        int at = next;
        while (at < end && counters[at] != counter) {
            at++;
        }
        if (at < end && at + block.length <= values.length) {
            System.arraycopy(block, 0, values, at, block.length);
            next = at + block.length;
        }
    }

    void forgetFirst(int samples) {
        Arrays.fill(values, 0, Math.min(samples, values.length), Double.NaN);
    }

    double at(int sample) {
        return values[sample];
    }

    int length() {
        return values.length;
    }

    /** How many samples have no value, here or in the other trace. */
    int lackingHereOrIn(SampleTrace other) {
        return (int) IntStream.range(0, values.length)
                .filter(i -> Double.isNaN(values[i] + other.values[i]))
                .count();
    }
}
