package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The bearings of the latest 32 calls, and how likely each was untracked. Below, dᵢ is a new call's angle from the call
 * i + 1 back, and s² the variance of a call's bearing.
 */
final class RecentCalls implements StateCursor.Persistent {
    /** A caller who speaks again is that of the last call one time in ten, of the one before a tenth less often, and so on. */
    static final long LATEST_SHARE = Q32.of(0.1);

    private static final int REMEMBERED = 32;
    private static final long REPEATS_THE_LAST = Q32.of(0.8);
    private static final long REPEATS_FADING = Q32.of(0.85);
    /** Three sigmas of the difference of two bearings. */
    private static final int REACH_VARIANCES = 18;

    private static final long SECTOR_SQUARED = 30 * 30 * Q32.ONE;
    /** The peak of a parabola that reaches 30° each way, relative to a uniform density. */
    private static final int SECTOR_PEAK = 9;

    private final Q32 q;
    /** Newest first. */
    private final long[] bearings = new long[REMEMBERED];

    private final long[] untracked = new long[REMEMBERED];
    private long count;

    RecentCalls(Q32 q) {
        this.q = q;
    }

    /**
     * How much news a call brings. A caller who speaks again repeats the same error, and the same doubt about who it is.
     * Counted in full, one talkative caller that nothing tracks would pass for proof of whatever offset lays it on a target.
     *
     * <pre>
     * λ = Π (1 − 0.8 · 0.85ⁱ · max(0, 1 − dᵢ² / 18 s²))
     * </pre>
     *
     * An unbroken run of calls from one place then counts as 1.4 calls, and no caller as more than one among five would.
     */
    long novelty(int bearing, long variance) {
        long novelty = Q32.ONE;
        long repeats = REPEATS_THE_LAST;
        for (int i = 0; i < count; i++) {
            novelty -= Q32.part(novelty, Q32.part(repeats, nearness(bearing, i, REACH_VARIANCES * variance)));
            repeats = Q32.part(repeats, REPEATS_FADING);
        }
        return novelty;
    }

    /** The density of calls around a bearing: (1 + Σ 9 max(0, 1 − dᵢ² / 30²)) / (1 + n). */
    long trafficDensity(int bearing) {
        long sum = Q32.ONE;
        for (int i = 0; i < count; i++) {
            sum += SECTOR_PEAK * nearness(bearing, i, SECTOR_SQUARED);
        }
        return sum / (1 + count);
    }

    /** The density of an untracked caller who speaks again: Σ 0.1 · 0.9ⁱ · P(noneᵢ) · N(dᵢ; 2s²). */
    long repeatDensity(int bearing, long variance) {
        long sum = 0;
        long share = LATEST_SHARE;
        for (int i = 0; i < count; i++) {
            sum += q.mul(Gaussian.density(q, square(bearing, i), 2 * variance), Q32.part(share, untracked[i]));
            share -= Q32.part(share, LATEST_SHARE);
        }
        return sum;
    }

    /** Σ 0.1 · 0.9ⁱ · P(noneᵢ): the part of all repeats that those make. */
    long untrackedShare() {
        long sum = 0;
        for (int i = (int) count - 1; i >= 0; i--) {
            sum += Q32.part(untracked[i] - sum, LATEST_SHARE);
        }
        return sum;
    }

    void add(int bearing, long none) {
        System.arraycopy(bearings, 0, bearings, 1, REMEMBERED - 1);
        System.arraycopy(untracked, 0, untracked, 1, REMEMBERED - 1);
        bearings[0] = bearing;
        untracked[0] = none;
        count = Math.min(REMEMBERED, count + 1);
    }

    private long nearness(int bearing, int index, long reachSquared) {
        return Q32.ONE - Q32.share(Math.min(square(bearing, index), reachSquared), reachSquared);
    }

    private long square(int bearing, int index) {
        return q.square(Angles.degreesQ32(bearing - (int) bearings[index]));
    }

    @Override
    public void walk(StateCursor cursor) {
        count = cursor.word(count, 0, REMEMBERED);
        cursor.words(bearings, Integer.MIN_VALUE, Integer.MAX_VALUE);
        cursor.words(untracked, 0, Q32.ONE);
    }
}
