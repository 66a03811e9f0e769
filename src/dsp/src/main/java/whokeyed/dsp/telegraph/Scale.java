package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Q32;

/**
 * Brings samples of any size into Q32 by an offset and a power of two, so that the noise is near 1. A sample more than
 * 2²⁴ such units from the origin counts as being at that distance: it is overwhelming evidence either way.
 */
final class Scale {
    private static final long LIMIT = Q32.ONE << 24;

    private long origin;
    private int shift;

    /** Makes {@code origin} zero, and 2^{@code unitBits} sample counts one. */
    void set(long origin, int unitBits) {
        this.origin = origin;
        this.shift = 32 - unitBits;
    }

    /** The sample that a scaled value stands for. */
    long sample(long scaled) {
        return origin + span(scaled);
    }

    /** The difference of samples that a scaled difference stands for. */
    long span(long scaled) {
        return shift <= 0 ? scaled << -shift : (scaled + (1L << (shift - 1))) >> shift;
    }

    /** Scales a sample within ±2⁶². */
    long apply(long sample) {
        long offset = sample - origin;
        return shift <= 0
                ? Q32.clamp(offset >> -shift, -LIMIT, LIMIT)
                : Q32.clamp(offset, -(LIMIT >> shift), LIMIT >> shift) << shift;
    }
}
