package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Q32;

/**
 * Brings samples of any size into Q32 by an offset and a power of two, so that the noise is near 1. A sample more than
 * 2²⁴ such units from the origin counts as being at that distance: it is overwhelming evidence either way.
 */
final class Scale {
    private static final long LIMIT = Q32.ONE << 24;

    private long origin;
    private int up;
    private int down;
    private long reach = LIMIT;

    /** Makes {@code origin} zero, and 2^{@code unitBits} sample counts one. */
    void set(long origin, int unitBits) {
        this.origin = origin;
        up = Math.max(0, 32 - unitBits);
        down = Math.max(0, unitBits - 32);
        reach = LIMIT >> up;
    }

    /** The sample that a scaled value stands for. */
    long sample(long scaled) {
        return origin + span(scaled);
    }

    /** The difference of samples that a scaled difference stands for. */
    long span(long scaled) {
        return up == 0 ? scaled << down : (scaled + (1L << (up - 1))) >> up;
    }

    /** Scales a sample within ±2⁶². */
    long apply(long sample) {
        return Q32.clamp((sample - origin) >> down, -reach, reach) << up;
    }
}
