package whokeyed.dsp.association;

import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Measures how the last bearings of a call scatter, and teaches that to the finder's {@link BearingNoise}. A straight
 * line is taken out first, since a near caller moves. No target comes into it, so a wrong name cannot spoil it.
 *
 * <p>Each bearing is weighted by its trust alone, and a difference by the product of its two bearings' trust.
 */
final class ScatterMeter {
    private final Q32 q;
    private final BearingWindow window;
    private final BearingNoise noise;
    private final TimeMoments weights;
    private final AngleMoments bearings = new AngleMoments();

    ScatterMeter(Q32 q, BearingWindow window, BearingNoise noise) {
        this.q = q;
        this.window = window;
        this.noise = noise;
        weights = new TimeMoments(q);
    }

    /** Measures the window's first {@code count} entries, if there are three. */
    void teach(int count) {
        if (count < 3) {
            return;
        }
        weights.clear();
        bearings.clear();
        for (int i = 0; i < count; i++) {
            weights.add(Q32.seconds(window.timeUs(i) - window.timeUs(0)), window.trust(i));
            bearings.add(q, weights, window.bearing(i), 0);
        }
        long perTimeSigma = weights.perTimeSigma();
        long slope = q.mul(bearings.drift(q, perTimeSigma), perTimeSigma);
        long pairs = 0;
        long squares = 0;
        for (int i = 1; i < count; i++) {
            long trust = Q32.part(window.trust(i), window.trust(i - 1));
            long difference = Angles.degreesQ32(window.bearing(i) - window.bearing(i - 1))
                    - q.mul(slope, Q32.seconds(window.timeUs(i) - window.timeUs(i - 1)));
            pairs += trust;
            squares = q.add(squares, Q32.part(q.square(difference), trust));
        }
        // The mean of a batch scatters less than its members, by their number.
        long members = window.members(count) * Q32.ONE / count;
        noise.learn(
                count,
                pairs == 0 ? 0 : weights.total,
                q.mul(members, bearings.aboutLine(q, perTimeSigma)),
                q.mul(members, q.div(squares, 2 * pairs)));
    }
}
