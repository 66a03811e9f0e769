package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The weighted moments of a series of angles. Each is taken the short way round from the running mean, so north is
 * nothing special, and the moments are averages, so they stay bounded however long the call.
 */
final class Residuals {
    /** Q32 degrees, not wrapped. */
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

    void set(Residuals other) {
        mean = other.mean;
        timeCovariance = other.timeCovariance;
        scatter = other.scatter;
        trackVariance = other.trackVariance;
    }

    /** Adds an angle whose weight and time have just been added to {@code weights}. */
    void add(Q32 q, Weights weights, int angle, long variance) {
        long step = Angles.degreesQ32(angle - mean());
        long move = q.mul(weights.share, step);
        long keep = Q32.ONE - weights.share;
        mean += move;
        scatter = q.mul(keep, scatter + q.mul(move, step));
        timeCovariance = q.mul(keep, timeCovariance + q.mul(move, weights.timeStep));
        trackVariance += q.mul(weights.share, variance - trackVariance);
    }

    /** Adds one angle to all that have been added. */
    void turn(int angle) {
        mean += Angles.degreesQ32(angle);
    }

    int mean() {
        return Angles.ofDegreesQ32(mean);
    }

    /** The slope of the best line through the angles, times the standard deviation of the times, in Q32 degrees. */
    long drift(Q32 q, long perTimeSigma) {
        return q.mul(timeCovariance, perTimeSigma);
    }
}
