package whokeyed.dsp.association;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The weights and times of a series of bearings, by Welford's recursion in Q32. Every target's {@link AngleMoments} share
 * them, so the one division a bearing needs is done here, once.
 */
final class TimeMoments {
    /** Below a spread of 10 ms the times say nothing about a slope. */
    private static final long SMALLEST_VARIANCE = Q32.of(1e-4);

    private final Q32 q;

    /** The sum of the weights, in inverse square degrees. */
    long total;

    /** The sum of the bearings' trust. Whoever needs it adds to it. */
    long trusted;

    long meanTime;
    long timeVariance;

    /** The latest bearing's part of the total. */
    long share;

    /** The latest bearing's time, less the mean of those before it. */
    long timeStep;

    TimeMoments(Q32 q) {
        this.q = q;
    }

    void clear() {
        total = 0;
        trusted = 0;
        meanTime = 0;
        timeVariance = 0;
    }

    void set(TimeMoments other) {
        total = other.total;
        trusted = other.trusted;
        meanTime = other.meanTime;
        timeVariance = other.timeVariance;
    }

    void add(long seconds, long weight) {
        total = q.add(total, weight);
        share = Q32.share(weight, total);
        timeStep = seconds - meanTime;
        long move = Q32.part(timeStep, share);
        meanTime += move;
        timeVariance = Q32.part(timeVariance + q.mul(move, timeStep), Q32.ONE - share);
    }

    /** One over the standard deviation of the times, or 0 when they are all but equal. */
    long perTimeSigma() {
        return timeVariance < SMALLEST_VARIANCE ? 0 : q.div(Q32.ONE, Elementary.sqrt(timeVariance));
    }
}
