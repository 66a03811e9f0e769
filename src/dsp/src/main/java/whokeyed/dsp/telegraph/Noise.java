package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Q32;

/**
 * The hypothesis that a stream is only noise: one level, and first-order autoregressive noise about it. Allowing for
 * that correlation keeps the slow swells of filtered noise from passing for a second level.
 */
final class Noise {
    private static final long MEMORY = 4096;
    private static final int CLIP = 4;

    private final Q32 q;
    private final RunningLevel surprise;
    private long previous;
    private long product;
    private long power;
    private long count;

    final RunningLevel level;

    Noise(Q32 q) {
        this.q = q;
        level = new RunningLevel(q, 1);
        surprise = new RunningLevel(q, 2);
    }

    void start(long mean, long sigma, long samples) {
        level.start(mean, sigma, samples / 2);
        surprise.start(0, sigma, samples / 4);
        previous = mean;
        product = 0;
        power = Q32.ONE;
        count = samples;
    }

    /** The logarithm of the density of the next sample, on the scale of {@link RunningLevel#logDensity}. */
    long logDensity(long sample) {
        return surprise.logDensity(unforeseen(sample));
    }

    void add(long sample, long sigmaFloor) {
        surprise.add(unforeseen(sample), Q32.ONE, MEMORY, sigmaFloor);
        long now = level.sigmas(sample, CLIP);
        long before = level.sigmas(previous, CLIP);
        long memory = Math.min(MEMORY, ++count);
        product += (q.mul(now, before) - product) / memory;
        power += ((q.square(now) + q.square(before)) / 2 - power) / memory;
        level.add(sample, Q32.ONE, MEMORY, sigmaFloor);
        previous = sample;
    }

    long samples() {
        return count;
    }

    private long unforeseen(long sample) {
        long correlation = product <= 0 ? 0 : q.div(product, Math.max(product, power));
        return sample - level.mean - q.mul(correlation, previous - level.mean);
    }
}
