package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * Sets a {@link Scale} from the first samples of a stream, as a meter picks its range: the origin is their median and
 * the unit their median deviation, so that a garbled first line does no harm. A constant stream waits for a change.
 */
final class AutoScaler {
    private static final int SAMPLES = 31;

    private final Scale scale;
    private final long[] sorted = new long[SAMPLES];
    private long count;
    private long spread;

    AutoScaler(Scale scale) {
        this.scale = scale;
    }

    void restart() {
        count = 0;
    }

    /** Takes a raw sample, and returns whether the scale is now set. */
    boolean add(long sample) {
        if (count < SAMPLES) {
            sorted[(int) count] = sample;
        }
        if (++count < SAMPLES) {
            return false;
        }
        long median = Elementary.median(sorted, SAMPLES);
        long quartile = (sorted[3 * SAMPLES / 4] >> 1) - (sorted[SAMPLES / 4] >> 1);
        long unit = quartile > 0 ? quartile : smallestDeviation(median, sample);
        if (unit == 0) {
            return false;
        }
        scale.set(median, 63 - Long.numberOfLeadingZeros(unit));
        spread = quartile > 0 ? 3 * scale.apply(median + quartile) / 2 : Q32.ONE / 16;
        return true;
    }

    /** A first guess at the noise, scaled. */
    long spread() {
        return spread;
    }

    /** How many samples that took. */
    long count() {
        return count;
    }

    private long smallestDeviation(long median, long latest) {
        long smallest = Math.abs(latest - median);
        for (long sample : sorted) {
            long deviation = Math.abs(sample - median);
            smallest = smallest == 0 || (deviation > 0 && deviation < smallest) ? deviation : smallest;
        }
        return smallest;
    }
}
