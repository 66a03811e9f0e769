package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * The bearings of the latest 32 calls, and how likely each was untracked. Below, dᵢ is a new call's angle from the call
 * i + 1 back, and s² the variance of a call's bearing.
 *
 * <p>A call counts as untracked by the probability of "none" that it was answered with.
 */
final class RecentCalls implements StateCursor.Persistent {
    /** A caller who speaks again is that of the last call one time in ten, of the one before a tenth less often, and so on. */
    static final long LATEST_SHARE = Q32.of(0.1);

    private static final int REMEMBERED = 32;
    private static final long REPEATS_THE_LAST = Q32.of(0.8);
    private static final long REPEATS_FADING = Q32.of(0.85);
    /** Three sigmas of the difference of two bearings. */
    private static final int REACH_VARIANCES = 18;

    /** Calls from all round the compass leave a gap of up to this by chance. */
    private static final long CHANCE_GAP = 90 * Q32.ONE;

    private static final long NARROWEST_SECTOR = 70 * Q32.ONE;
    private static final long SECTOR_EDGE = 20 * Q32.ONE;
    private static final long TURN = 360 * Q32.ONE;

    private final Q32 q;
    /** Newest first. */
    private final long[] bearings = new long[REMEMBERED];

    private final long[] untracked = new long[REMEMBERED];
    private long count;
    /** The widest gap between those bearings, and the middle of the rest. */
    private long gap;

    private int middle;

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
        long reach = REACH_VARIANCES * variance;
        for (int i = 0; i < count; i++) {
            long nearness = Q32.ONE - Q32.share(Math.min(square(bearing, i), reach), reach);
            novelty -= Q32.part(novelty, Q32.part(repeats, nearness));
            repeats = Q32.part(repeats, REPEATS_FADING);
        }
        return novelty;
    }

    /**
     * The density of a caller who is somewhere in the sector that the calls come from: the circle less its widest gap, at
     * least 70° wide, and with edges that fall away over a further 20°. It is mixed with a uniform density, and has all the
     * weight once there are 32 calls and their gap has grown from 90° to 180°.
     */
    long sectorDensity(int bearing) {
        long width = Math.max(NARROWEST_SECTOR, TURN - gap);
        long inward = width / 2 + SECTOR_EDGE - Math.abs(Angles.degreesQ32(bearing - middle));
        long density = q.div(360 * Q32.share(Q32.clamp(inward, 0, SECTOR_EDGE), SECTOR_EDGE), width + SECTOR_EDGE);
        long weight = Q32.share(Q32.clamp(gap - CHANCE_GAP, 0, CHANCE_GAP), CHANCE_GAP) * count / REMEMBERED;
        return Q32.ONE + Q32.part(density - Q32.ONE, weight);
    }

    /** The density of an untracked caller who speaks again: Σ 0.1 · 0.9ⁱ · P(noneᵢ) · N(dᵢ; s²). */
    long repeatDensity(int bearing, long variance) {
        long sum = 0;
        long share = LATEST_SHARE;
        for (int i = 0; i < count; i++) {
            sum += q.mul(Gaussian.density(q, square(bearing, i), variance), Q32.part(share, untracked[i]));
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
        findGap();
    }

    private void findGap() {
        gap = 0;
        for (int i = 0; i < count; i++) {
            long next = TURN;
            for (int j = 0; j < count; j++) {
                long ahead = Angles.compassQ32((int) (bearings[j] - bearings[i]));
                next = ahead == 0 ? next : Math.min(next, ahead);
            }
            if (next > gap) {
                gap = next;
                middle = (int) bearings[i] + Angles.ofDegreesQ32(next / 2) + Angles.HALF_TURN;
            }
        }
    }

    private long square(int bearing, int index) {
        return q.square(Angles.degreesQ32(bearing - (int) bearings[index]));
    }

    @Override
    public void walk(StateCursor cursor) {
        count = cursor.word(count, 0, REMEMBERED);
        cursor.words(bearings, Integer.MIN_VALUE, Integer.MAX_VALUE);
        cursor.words(untracked, 0, Q32.ONE);
        gap = cursor.word(gap, 0, TURN);
        middle = (int) cursor.word(middle, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
}
