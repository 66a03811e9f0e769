package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Q32;

/**
 * The least noise that a quantised stream can be credited with, in scaled Q32. A converter's step hides what is smaller,
 * so half of it stands in for the noise. In a stream of only two values the step is the signal, and a sixteenth does.
 */
final class Resolution {
    private long previous;
    private long step;
    private long lowest;
    private long highest;

    /** Starts at the scale's origin, which is a sample. */
    void restart() {
        previous = 0;
        step = 2 * Q32.ONE;
        lowest = 0;
        highest = 0;
    }

    void add(long sample) {
        step = sample == previous ? step : Math.min(step, Math.abs(sample - previous));
        previous = sample;
        lowest = Math.min(lowest, sample);
        highest = Math.max(highest, sample);
    }

    long sigmaFloor() {
        return Math.max(Learner.SMALLEST_SIGMA, highest - lowest > step + step / 2 ? step / 2 : step / 16);
    }
}
