package whokeyed.dsp.math;

/** Square root, exponential and logarithm in fixed point. Each does a fixed amount of work. */
public final class Elementary {
    private static final int TABLE_BITS = 7;
    private static final int STEPS = 1 << TABLE_BITS;
    private static final long ONE_Q62 = 1L << 62;
    private static final long LN_2_Q56 = Math.round(StrictMath.log(2) * 0x1p56);
    private static final long LOG2_E_Q56 = Math.round(0x1p56 / StrictMath.log(2));
    private static final long LARGEST_EXPONENT = Q32.of(28 * StrictMath.log(2));
    private static final long[] RECIPROCAL_Q62 = new long[STEPS];
    private static final long[] LOG_Q56 = new long[STEPS];
    private static final long[] POWER_Q61 = new long[STEPS];
    private static final long[] ROOT_SEED = new long[STEPS];

    static {
        for (int i = 0; i < STEPS; i++) {
            double fraction = (double) i / STEPS;
            RECIPROCAL_Q62[i] = Math.round(0x1p62 / (1 + fraction));
            LOG_Q56[i] = Math.round(StrictMath.log1p(fraction) * 0x1p56);
            POWER_Q61[i] = Math.round(StrictMath.pow(2, fraction) * 0x1p61);
            ROOT_SEED[i] = Math.round(StrictMath.sqrt((i + 0.5) / STEPS) * 0x1p31);
        }
    }

    private Elementary() {}

    /** The square root of a Q32 number, within one unit in the last place plus 2⁻²⁹ of its value; 0 below zero. */
    public static long sqrt(long x) {
        if (x <= 0) {
            return 0;
        }
        int up = (Long.numberOfLeadingZeros(x) - 2) & ~1;
        long scaled = up < 0 ? x >> -up : x << up;
        long root = ROOT_SEED[(int) (scaled >> (62 - TABLE_BITS))];
        root = (root + scaled / root) >> 1;
        root = (root + scaled / root) >> 1;
        int shift = 16 - up / 2;
        return shift >= 0 ? root << shift : ((root >> (-shift - 1)) + 1) >> 1;
    }

    /** The length of a Q32 vector within ±2²⁸, to 2⁻¹⁶ plus 2⁻²⁸ of its value, without squaring anything too large. */
    public static long hypot(long x, long y) {
        int down = Math.max(0, 34 - Long.numberOfLeadingZeros(Math.abs(x) | Math.abs(y)));
        long a = x >> down;
        long b = y >> down;
        long rootQ16 = sqrt(a * a + b * b);
        return down >= 16 ? rootQ16 << (down - 16) : rootQ16 >> (16 - down);
    }

    /** eˣ in Q32, within one unit in the last place plus 2⁻⁴⁰ of its value. From x = 19.4 on it is {@link Q32#MAX}. */
    public static long exp(long x) {
        if (x >= LARGEST_EXPONENT) {
            return Q32.MAX;
        }
        if (x < -23 * Q32.ONE) {
            return 0;
        }
        // eˣ = 2^whole × 2^(index / 128) × e^rest
        long log2Q48 = Math.multiplyHigh(x << 24, LOG2_E_Q56);
        int whole = (int) (log2Q48 >> 48);
        int index = (int) (log2Q48 >> (48 - TABLE_BITS)) & (STEPS - 1);
        long rest = mulQ62((log2Q48 & ((1L << (48 - TABLE_BITS)) - 1)) << 14, LN_2_Q56 << 6);
        long series = ONE_Q62 / 6 + rest / 24;
        series = ONE_Q62 / 2 + mulQ62(rest, series);
        series = ONE_Q62 + mulQ62(rest, series);
        series = ONE_Q62 + mulQ62(rest, series);
        return ((mulQ62(POWER_Q61[index], series) >> (28 - whole)) + 1) >> 1;
    }

    /** The natural logarithm of a Q32 number, within one unit in the last place. Below 2⁻³² it is that of 2⁻³². */
    public static long log(long x) {
        return (logQ56(x, 32) + (1 << 23)) >> 24;
    }

    /** The natural logarithm, in Q56 and within 10⁻¹³, of a number with 0 to 62 fraction bits. */
    public static long logQ56(long x, int fractionBits) {
        // x = 2^exponent × (1 + index / 128) × (1 + rest)
        int up = Long.numberOfLeadingZeros(Math.max(x, 1)) - 1;
        long mantissaQ62 = Math.max(x, 1) << up;
        int index = (int) (mantissaQ62 >> (62 - TABLE_BITS)) & (STEPS - 1);
        long rest = mulQ62(mantissaQ62, RECIPROCAL_Q62[index]) - ONE_Q62;
        long series = ONE_Q62 / 4 - rest / 5;
        series = ONE_Q62 / 3 - mulQ62(rest, series);
        series = ONE_Q62 / 2 - mulQ62(rest, series);
        series = ONE_Q62 - mulQ62(rest, series);
        return (62 - up - fractionBits) * LN_2_Q56 + LOG_Q56[index] + (mulQ62(rest, series) >> 6);
    }

    /** The median of the first {@code count} values, or the upper of the middle two. Sorts them in place: keep it short. */
    public static long median(long[] values, int count) {
        for (int i = 1; i < count; i++) {
            long value = values[i];
            int at = i;
            for (; at > 0 && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
        return values[count / 2];
    }

    private static long mulQ62(long a, long b) {
        return Math.multiplyHigh(a, b) << 2;
    }
}
