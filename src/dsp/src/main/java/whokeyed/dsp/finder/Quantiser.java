package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * Notices a finder that reports in steps Δ, and reads between them.
 *
 * <p>Each usual step has votes: one more for a jump of one step between neighbouring readings, and two fewer for a jump
 * that is no whole number of steps. It is believed from four.
 *
 * <p>The noise before rounding, σ₀, dithers a caller near a boundary between its two sides. Taking that noise for
 * logistic, of scale s = σ₀ / 1.7, a share f of readings on the far side puts the caller at a distance from the boundary of
 *
 * <pre>
 * s ln((1 − f) / f),    with a variance of s² / (n f (1 − f))
 * </pre>
 *
 * for n independent readings. With none on the far side, the caller is anywhere in the step but within s ln(n / 0.56) of
 * its ends. Once σ₀ reaches 0.4 Δ, the plain mean is as good, and these leave it as it is.
 *
 * <p>Here σ₀ is Δ at most, and the heading's variance adds to σ₀². f is the mean's distance from the nearest step, over
 * Δ, and is held from 1/count to ½. The mean is only ever moved towards the boundary, and its variance never raised by
 * the first case. With less than one reading on the far side, the two cases are mixed in proportion.
 */
public final class Quantiser implements StateCursor.Persistent {
    /** Coarsest first. Finer steps do no more harm than a site error of 2°. */
    private static final int[] STEPS_IN_A_TURN = {8, 12, 16, 24, 32, 36};
    /** Whole degrees and a compass's jitter blur a jump. These are no round numbers, so no jump can fall just on them. */
    private static final long TOLERANCE = Q32.of(0.8125);

    private static final long LEAST_JUMP = Q32.of(2.0625);
    private static final int BELIEVED_VOTES = 4;
    private static final int MOST_VOTES = 16;
    /** A single jump may be a second caller. Only up to this size is it sooner taken for a step. */
    private static final long LARGEST_SUSPECTED = 23 * Q32.ONE;

    private static final long ROOT_PI = Q32.of(StrictMath.sqrt(Math.PI));
    private static final long LOGISTIC_SCALE = Q32.of(1 / 1.7);
    private static final long LOG_EXPECTED_FLIPS = Q32.of(StrictMath.log(0.56));

    private final Q32 q;
    private final long[] votes = new long[STEPS_IN_A_TURN.length];

    /** The results of {@link #interpolate}: what to add to the call's mean, and the variance of the sum. */
    int shift;

    long variance;

    Quantiser(Q32 q) {
        this.q = q;
    }

    /** Δ in Q32 degrees, or 0 for a finder that has no steps worth knowing. */
    public long step() {
        return step(BELIEVED_VOTES, Q32.MAX);
    }

    /** The same, but a single vote will do for a small step. */
    long suspectedStep() {
        return Math.max(step(), step(1, LARGEST_SUSPECTED));
    }

    /** Takes the size of a jump between neighbouring readings from the bow. */
    void observe(long jump) {
        for (int i = 0; i < votes.length && jump > LEAST_JUMP; i++) {
            long step = size(i);
            long steps = (jump + step / 2) / step;
            int vote = Math.abs(jump - steps * step) > TOLERANCE ? -2 : steps == 1 ? 1 : 0;
            votes[i] = Q32.clamp(votes[i] + vote, 0, MOST_VOTES);
        }
    }

    /**
     * Reads between the steps.
     *
     * @param mean the mean less any one of the call's {@code count} readings, which are worth {@code independent}
     * @param meanVariance its variance if there were no steps
     * @param scatter the usual variance of the rounded readings, which is Δ σ₀ / √π
     * @param sweep the variance of the heading over the call, which dithers as noise does
     */
    void interpolate(int mean, long count, long independent, long meanVariance, long scatter, long sweep) {
        long step = step();
        long dither = q.div(q.mul(scatter, ROOT_PI), step);
        long scale = q.mul(Elementary.sqrt(q.square(Math.min(step, dither)) + sweep), LOGISTIC_SCALE);
        long beyond = Math.floorMod(Angles.degreesQ32(mean) + step / 2, step) - step / 2;
        long far = q.div(Math.abs(beyond), step);
        long flipped = Math.min(Q32.ONE, q.mul(far, count));
        long f = Math.min(Q32.ONE / 2, Math.max(far, q.div(Q32.ONE, count)));
        long fromBoundary = q.mul(scale, Elementary.log(Q32.ONE - f) - Elementary.log(f));
        long further = Q32.part(Math.max(0, step / 2 - fromBoundary - Math.abs(beyond)), flipped);
        long steadyWidth = Math.max(0, step - 2 * q.mul(scale, Elementary.log(independent) - LOG_EXPECTED_FLIPS));
        shift = Angles.ofDegreesQ32(Long.signum(beyond) * further);
        variance = Math.min(meanVariance, q.div(q.square(scale), q.mul(independent, Q32.part(f, Q32.ONE - f))))
                + Q32.part(q.square(steadyWidth) / 12, Q32.ONE - flipped);
    }

    private long step(int leastVotes, long largest) {
        long step = 0;
        long most = leastVotes - 1L;
        for (int i = 0; i < votes.length; i++) {
            if (votes[i] > most && size(i) <= largest) {
                most = votes[i];
                step = size(i);
            }
        }
        return step;
    }

    private static long size(int index) {
        return 360 * Q32.ONE / STEPS_IN_A_TURN[index];
    }

    @Override
    public void walk(StateCursor cursor) {
        cursor.words(votes, 0, MOST_VOTES);
    }
}
