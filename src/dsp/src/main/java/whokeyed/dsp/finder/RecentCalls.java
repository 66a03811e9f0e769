package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The bearings of the latest calls, which say how much news the next one brings.
 *
 * <p>A caller who speaks again repeats the same error, and the same doubt about who it is. Counted in full, one
 * talkative caller that nothing tracks would pass for proof of whatever offset lays it on a target. So a call counts by
 * the probability that it repeats none of the 24 before it:
 *
 * <pre>
 * λ = Π (1 − 0.8 · 0.85ⁱ · max(0, 1 − dᵢ² / 18 s²))
 * </pre>
 *
 * dᵢ is its angle from the call i + 1 back, and s² the variance of a call's bearing. An unbroken run of calls from one
 * place then counts as 1.4 calls, and no caller, however talkative, as more than one among five would.
 */
final class RecentCalls implements StateCursor.Persistent {
    private static final int REMEMBERED = 24;
    private static final long REPEATS_THE_LAST = Q32.of(0.8);
    private static final long FADING = Q32.of(0.85);
    /** Three sigmas of the difference of two bearings. */
    private static final int REACH_VARIANCES = 18;

    private final Q32 q;
    /** Newest first. */
    private final long[] bearings = new long[REMEMBERED];

    private long count;

    RecentCalls(Q32 q) {
        this.q = q;
    }

    /** λ */
    long novelty(int bearing, long variance) {
        long reach = REACH_VARIANCES * variance;
        long novelty = Q32.ONE;
        long repeats = REPEATS_THE_LAST;
        for (int i = 0; i < count; i++) {
            long square = q.square(Angles.degreesQ32(bearing - (int) bearings[i]));
            long nearness = Q32.ONE - Q32.share(Math.min(square, reach), reach);
            novelty -= Q32.part(novelty, Q32.part(repeats, nearness));
            repeats = Q32.part(repeats, FADING);
        }
        return novelty;
    }

    void add(int bearing) {
        System.arraycopy(bearings, 0, bearings, 1, REMEMBERED - 1);
        bearings[0] = bearing;
        count = Math.min(REMEMBERED, count + 1);
    }

    @Override
    public void walk(StateCursor cursor) {
        count = cursor.word(count, 0, REMEMBERED);
        cursor.words(bearings, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
}
