package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whokeyed.hil.bench.Observations;
import whokeyed.sim.sensor.Reading;

/** A value for each sample of the level stream, NaN until it is given. Blocks come in order, by a wrapping counter. */
final class SampleTrace {
    private final double[] values;
    private int latest;

    /** An empty trace, as long as the stream that was sent. */
    SampleTrace(Observations seen) {
        values = new double
                [seen.sent().stream()
                        .mapToInt(delivery -> delivery.message().reading() instanceof Reading.Levels levels
                                ? levels.samples().length
                                : 0)
                        .sum()];
        Arrays.fill(values, Double.NaN);
    }

    static SampleTrace of(Observations seen, List<Observations.Posteriors> blocks) {
        SampleTrace trace = new SampleTrace(seen);
        blocks.forEach(block -> trace.put(block.counter(), block.probabilities()));
        return trace;
    }

    void put(int counter, double[] block) {
        latest += (short) (counter - latest);
        if (latest >= 0 && latest + block.length <= values.length) {
            System.arraycopy(block, 0, values, latest, block.length);
        }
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
