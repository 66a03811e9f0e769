package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The running mean and sigma of weighted samples, in scaled Q32.
 *
 * <p>A sample counts as four sigmas away at most, so an outlier moves little and a real change is followed at a
 * geometric pace.
 */
final class RunningLevel {
    private static final int CLIP = 4;

    /** A weight too small to be worth the arithmetic. */
    private static final long NEGLIGIBLE = Q32.ONE >> 14;

    private final Q32 q;
    private final int haste;
    private long memory;

    long mean;
    long sigma;

    /** With a {@code haste} of k, memory grows by 1/k for each sample, and a poor start fades as n⁻ᵏ. */
    RunningLevel(Q32 q, int haste) {
        this.q = q;
        this.haste = haste;
    }

    /** Starts from a guess that is worth this many samples. */
    void start(long newMean, long newSigma, long samples) {
        mean = newMean;
        sigma = newSigma;
        memory = Math.min(samples, 1 << 20) * Q32.ONE;
    }

    /** Adds a sample with a Q32 weight, remembering {@code longest} samples at most, and returns the mean's move. */
    long add(long sample, long weight, long longest, long sigmaFloor) {
        if (weight < NEGLIGIBLE) {
            return 0;
        }
        memory = Math.min(longest * Q32.ONE, memory + weight / haste);
        long step = Q32.part(sigma, (weight << 30) / (Math.max(weight, memory) >> 2));
        long z = sigmas(sample, CLIP);
        long move = q.mul(step, z);
        mean += move;
        sigma = Math.max(sigmaFloor, sigma + q.mul(step, q.square(z) - Q32.ONE) / 2);
        return move;
    }

    /** How many sigmas a sample is above the mean, in Q32 and within ±{@code limit}. */
    long sigmas(long sample, int limit) {
        long reach = sigma * limit;
        long distance = limit * Q32.share(Math.min(reach, Math.abs(sample - mean)), reach);
        return sample < mean ? -distance : distance;
    }

    /** The logarithm of the density of a sample, up to a constant, with the tails cut flat. */
    long logDensity(long sample) {
        return -q.square(sigmas(sample, CLIP)) / 2 - Elementary.log(sigma);
    }
}
