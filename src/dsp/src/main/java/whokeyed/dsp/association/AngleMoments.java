package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The weighted moments of a series of angles. Each is taken the short way round from the running mean, so north is
 * nothing special, and the moments are averages, so they stay bounded however long the call.
 */
final class AngleMoments {
    /** A binary angle with 32 more bits, so it wraps too. */
    private long mean;

    private long timeCovariance;

    /** The mean square about the mean, in Q32 square degrees. */
    long scatter;

    /** The mean variance of the track behind the angles, in Q32 square degrees. */
    long trackVariance;

    void clear() {
        mean = 0;
        timeCovariance = 0;
        scatter = 0;
        trackVariance = 0;
    }

    void set(AngleMoments other) {
        mean = other.mean;
        timeCovariance = other.timeCovariance;
        scatter = other.scatter;
        trackVariance = other.trackVariance;
    }

    /** Adds an angle whose weight and time have just been added to {@code weights}. */
    void add(Q32 q, TimeMoments weights, int angle, long variance) {
        int step = angle - mean();
        long degrees = Angles.degreesQ32(step);
        long move = Q32.part(degrees, weights.share);
        long keep = Q32.ONE - weights.share;
        mean += weights.share * step;
        scatter = Q32.part(scatter + q.mul(move, degrees), keep);
        timeCovariance = Q32.part(timeCovariance + q.mul(move, weights.timeStep), keep);
        trackVariance += Q32.part(variance - trackVariance, weights.share);
    }

    /** Adds one angle to all that have been added. */
    void turn(int angle) {
        mean += (long) angle << 32;
    }

    int mean() {
        return (int) ((mean + (1L << 31)) >> 32);
    }

    /** The slope of the best line through the angles, times the standard deviation of the times, in Q32 degrees. */
    long drift(Q32 q, long perTimeSigma) {
        return q.mul(timeCovariance, perTimeSigma);
    }

    /** The mean square about that line. */
    long aboutLine(Q32 q, long perTimeSigma) {
        return Math.max(0, scatter - q.square(drift(q, perTimeSigma)));
    }
}
