package whokeyed.hil.verdict;

import java.util.Arrays;

/** A value for each sample of the level stream, NaN until it is given. Blocks come in order, by a wrapping counter. */
final class SampleTrace {
    private final double[] values;
    private int latest;

    SampleTrace(int samples) {
        values = new double[samples];
        Arrays.fill(values, Double.NaN);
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
}
