package whokeyed.dsp.math;

import whokeyed.dsp.curve.Parabolas;

/** Probabilities as logarithms in Q40, for any value within ±2²¹. */
public final class LogOdds {
    public static final int FRACTION_BITS = 40;
    public static final long ONE = 1L << FRACTION_BITS;

    /** Beyond ±30, both functions are straight lines to the last bit. */
    private static final int REACH = 30;

    private static final long[] SOFTPLUS = Parabolas.fit(x -> StrictMath.log1p(StrictMath.exp(x - REACH)), 2 * REACH);
    private static final long[] LOGISTIC = Parabolas.fit(x -> 1 / (1 + StrictMath.exp(REACH - x)), 2 * REACH);

    private LogOdds() {}

    /** ln(1 + eˣ), right to 4×10⁻⁷ of itself, plus 2⁻³⁹. */
    public static long softplus(long x) {
        if (x <= -REACH * ONE) {
            return 0;
        }
        return x >= REACH * ONE ? x : Parabolas.at(SOFTPLUS, x + REACH * ONE);
    }

    /** ln(eᵃ + eᵇ). The part beyond the larger of the two is as right as {@link #softplus}. */
    public static long sum(long a, long b) {
        return Math.max(a, b) + softplus(-Math.abs(a - b));
    }

    /** The probability 1 / (1 + e⁻ˣ) in Q32, within 4×10⁻⁸. */
    public static long probability(long logOdds) {
        if (logOdds <= -REACH * ONE) {
            return 0;
        }
        return logOdds >= REACH * ONE ? Q32.ONE : (Parabolas.at(LOGISTIC, logOdds + REACH * ONE) + 128) >> 8;
    }
}
