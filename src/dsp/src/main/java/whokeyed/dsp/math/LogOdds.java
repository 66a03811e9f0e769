package whokeyed.dsp.math;

/**
 * Probabilities as logarithms in Q40, for any value within ±2²¹.
 *
 * <p>A slow filter adds a tiny increment a million times before it forgets the first, so two things matter: 40 fraction
 * bits, and interpolation errors that average to zero. Each table entry is therefore moved against the curve's
 * curvature by the mean error of a chord.
 */
public final class LogOdds {
    public static final int FRACTION_BITS = 40;
    public static final long ONE = 1L << FRACTION_BITS;

    private static final int STEP_BITS = 8;
    private static final int REST_BITS = FRACTION_BITS - STEP_BITS;
    private static final int LAST = 29 << STEP_BITS;
    private static final long[] SOFTPLUS = new long[LAST + 2];
    private static final long[] LOGISTIC = new long[LAST + 2];

    static {
        double chord = 1.0 / (12L << (2 * STEP_BITS));
        for (int i = 0; i < LAST; i++) {
            double odds = StrictMath.exp(-(double) i / (1 << STEP_BITS));
            double p = odds / (1 + odds);
            SOFTPLUS[i] = Math.round((StrictMath.log1p(odds) - chord * p * (1 - p)) * ONE);
            LOGISTIC[i] = Math.round((p - chord * p * (1 - p) * (1 - 2 * p)) * ONE);
        }
    }

    private LogOdds() {}

    /** ln(eᵃ + eᵇ). The part beyond the larger of the two is right to 2×10⁻⁶ of itself, plus 2⁻³⁹. */
    public static long sum(long a, long b) {
        return Math.max(a, b) + lookUp(SOFTPLUS, Math.abs(a - b));
    }

    /** The probability 1 / (1 + e⁻ˣ) in Q32, within 2×10⁻⁷. */
    public static long probability(long logOdds) {
        long smaller = (lookUp(LOGISTIC, Math.abs(logOdds)) + 128) >> (FRACTION_BITS - 32);
        return logOdds < 0 ? smaller : Q32.ONE - smaller;
    }

    private static long lookUp(long[] table, long x) {
        int index = (int) Math.min(x >> REST_BITS, LAST);
        long restQ30 = (x & ((1L << REST_BITS) - 1)) >> (REST_BITS - 30);
        return table[index] + (((table[index + 1] - table[index]) * restQ30 + (1 << 29)) >> 30);
    }
}
