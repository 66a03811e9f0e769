package whokeyed.dsp.finder;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/** The normal density of an angle, relative to a uniform one. */
public final class Gaussian {
    /** Beyond this many squared sigmas the density is under 3×10⁻¹⁰ of its peak, and is taken for 0. */
    static final int REACH_SQUARED = 44;

    private static final long LOG_PEAK = Q32.of(StrictMath.log(360 / StrictMath.sqrt(2 * Math.PI)));

    private Gaussian() {}

    /** 360 / √(2πS) · exp(−ν² / 2S), from ν² and S. */
    public static long density(Q32 q, long square, long variance) {
        return square / REACH_SQUARED >= variance
                ? 0
                : Elementary.exp(LOG_PEAK - (q.div(square, variance) + Elementary.log(variance)) / 2);
    }
}
