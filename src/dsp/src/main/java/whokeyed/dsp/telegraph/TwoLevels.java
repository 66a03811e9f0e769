package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * The hypothesis that a stream has two levels, refined by on-line expectation-maximisation: each sample moves each
 * level by the filter's belief in it. The weaker the signal, the longer the memory.
 */
final class TwoLevels {
    /** The memory in samples is this over the contrast squared, which holds each level to 3% of their distance. */
    private static final long MEMORY_AT_ONE_SIGMA = 512;

    private static final long SHORTEST_MEMORY = 256;
    private static final long LONGEST_MEMORY = 65_536;
    private static final int REFRESH_SAMPLES = 16;
    private static final int HASTE = 3;
    private static final int SEED_WORTH = 4;

    /** Beyond its level by this many sigmas, a sample says no more. A wider level cannot then claim the far side. */
    private static final int OUTER_SIGMAS = 3;

    private final Q32 q;
    private final WonhamFilter filter;
    private final SwitchCount switches;
    private long memory;
    private long sigmaFloor;
    private int sinceRefresh;

    final RunningLevel low;
    final RunningLevel high;

    TwoLevels(Q32 q, WonhamFilter filter) {
        this.q = q;
        this.filter = filter;
        low = new RunningLevel(q, HASTE);
        high = new RunningLevel(q, HASTE);
        switches = new SwitchCount(q);
    }

    /** Starts with the noise as one level and an excursion from it as the other. */
    void start(Noise noise, long excursion, long length, long leastSigma) {
        boolean upward = excursion > noise.level.mean;
        (upward ? low : high).start(noise.level.mean, noise.level.sigma, 4 * (SEED_WORTH + length));
        (upward ? high : low).start(excursion, noise.level.sigma, SEED_WORTH + length / 3);
        switches.start(upward ? noise.samples() : 0, upward ? 0 : noise.samples());
        refresh(leastSigma);
    }

    /** Starts the high level afresh, for a caller much weaker than the last. */
    void restartHigh(long mean, long leastSigma) {
        high.start(mean, low.sigma, SEED_WORTH);
        refresh(leastSigma);
    }

    /** Runs the filter on a sample and learns from it. Returns whether the filter's model was refreshed. */
    boolean add(long sample, long leastSigma) {
        long before = filter.logOdds();
        long clipped = Q32.clamp(sample, bottom(), top());
        long p = clipped == sample ? filter.observe(sample) : filter.weigh(filter.levels.evidence(clipped));
        switches.add(filter.switching, before, p);
        high.add(sample, p, memory, sigmaFloor);
        // The high level rides on the low one, so a drift during an hour of silence does not leave it behind.
        high.mean += low.add(sample, Q32.ONE - p, memory, sigmaFloor);
        if (++sinceRefresh < REFRESH_SAMPLES) {
            return false;
        }
        refresh(leastSigma);
        return true;
    }

    /** The logarithm of a sample's density at given log-odds, on the scale of {@link RunningLevel#logDensity}. */
    long logDensity(long sample, long expected) {
        long joint = LogOdds.sum(low.logDensity(sample) << 8, (high.logDensity(sample) << 8) + expected);
        return (joint - LogOdds.sum(0, expected)) >> 8;
    }

    long bottom() {
        return low.mean - OUTER_SIGMAS * low.sigma;
    }

    long top() {
        return high.mean + OUTER_SIGMAS * high.sigma;
    }

    /** The distance between the levels in their mean sigma. */
    long contrast() {
        return q.div(high.mean - low.mean, (low.sigma + high.sigma) / 2);
    }

    private void refresh(long leastSigma) {
        sinceRefresh = 0;
        long distance = Math.abs(high.mean - low.mean);
        sigmaFloor = Math.max(leastSigma, distance / 4096);
        low.sigma = Math.max(low.sigma, sigmaFloor);
        high.sigma = Math.max(high.sigma, sigmaFloor);
        filter.levels.set(low.mean, high.mean, low.sigma, high.sigma);
        switches.apply(filter.switching);
        long contrast = Q32.clamp(contrast(), Q32.ONE / 16, 16 * Q32.ONE);
        memory = Q32.clamp(MEMORY_AT_ONE_SIGMA * Q32.ONE / q.square(contrast), SHORTEST_MEMORY, LONGEST_MEMORY);
    }
}
