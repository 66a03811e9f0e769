package whokeyed.dsp.math;

/**
 * Saturating arithmetic on Q32 numbers: a {@code long} with 32 fraction bits.
 *
 * <p>Results are held to ±2²⁸, which leaves three guard bits: up to seven of them can be summed with a plain {@code +}
 * and cannot wrap. A result beyond the limit becomes the limit and is counted, like a DSP's sticky overflow flag.
 * Kernels that share an instance share the count. An instance belongs to one thread.
 */
public final class Q32 {
    public static final long ONE = 1L << 32;

    /** The largest magnitude of a result. */
    public static final long MAX = (1L << 60) - 1;

    private static final long MICROSECOND_Q48 = 281_474_977;
    private static final long LONGEST_US = 30_000_000_000L;

    private long saturations;

    /** Starts with a count of zero. */
    public Q32() {}

    /** The nearest Q32 number. For constructors and tests: the step has no floating point. */
    public static long of(double value) {
        return Math.max(-MAX, Math.min(MAX, Math.round(value * ONE)));
    }

    /** The value of a Q32 number, for use outside the step. */
    public static double toDouble(long q32) {
        return (double) q32 / ONE;
    }

    /** Microseconds as seconds, to 2 parts in 10⁹. A span longer than 30,000 s counts as that. */
    public static long seconds(long microseconds) {
        return (clamp(microseconds, -LONGEST_US, LONGEST_US) * MICROSECOND_Q48) >> 16;
    }

    /** The nearest value in {@code [min, max]}. A chosen limit, so it is not counted. */
    public static long clamp(long value, long min, long max) {
        return value < min ? min : value > max ? max : value;
    }

    /**
     * A value of magnitude below 2²⁹ times a fraction from -1 to 1, rounded down. It cannot overflow, so it is the quicker
     * multiplication.
     */
    public static long part(long value, long fraction) {
        return Math.multiplyHigh(value << 2, fraction << 30);
    }

    /** The fraction that a part from 0 to the whole makes of it, within 2⁻²⁹, by one division. Of nothing it is 0. */
    public static long share(long part, long whole) {
        int down = Math.max(0, 33 - Long.numberOfLeadingZeros(whole));
        return ((part >> down) << 32) / Math.max(1, whole >> down);
    }

    /** How many results have been cut to the limit. */
    public long saturations() {
        return saturations;
    }

    /** The sum of two results. */
    public long add(long a, long b) {
        long sum = a + b;
        return Math.abs(sum) >> 60 != 0 ? saturate(sum < 0) : sum;
    }

    /** The product, rounded to nearest. */
    public long mul(long a, long b) {
        return mul(a, b, 32);
    }

    /** The 128-bit product shifted right by 4 to 63 bits and rounded to nearest, for mixing number formats. */
    public long mul(long a, long b, int shift) {
        long high = Math.multiplyHigh(a, b);
        long low = a * b;
        if ((high + (1L << (shift - 4))) >>> (shift - 3) != 0) {
            return saturate(high < 0);
        }
        return (high << (64 - shift)) + (((low >>> (shift - 1)) + 1) >>> 1);
    }

    public long square(long a) {
        return mul(a, a);
    }

    /** The quotient, within one unit in the last place plus 2⁻⁵⁷ of its value. Division by zero saturates. */
    public long div(long a, long b) {
        return div(a, b, 32);
    }

    /** The quotient {@code a / b} with the given number of fraction bits, for operands within ±2⁶². */
    public long div(long a, long b, int fractionBits) {
        if (a == 0) {
            return 0;
        }
        boolean negative = (a ^ b) < 0;
        if (b == 0) {
            return saturate(negative);
        }
        int upA = Long.numberOfLeadingZeros(Math.abs(a)) - 2;
        int upB = Long.numberOfLeadingZeros(Math.abs(b)) - 2;
        long dividend = Math.abs(a) << upA;
        long divisor = Math.abs(b) << upB;
        // Long division in two 31-bit digits. The remainder's true value fits a long, so its wrapped form is exact.
        long first = dividend / (divisor >> 31);
        long second = ((dividend << 31) - first * divisor) / (divisor >> 31);
        long quotientQ61 = (first << 30) + (second >> 1);
        int down = 61 - fractionBits + upA - upB;
        if (down < 1) {
            return saturate(negative);
        }
        long magnitude = down > 63 ? 0 : ((quotientQ61 >> (down - 1)) + 1) >> 1;
        if (magnitude > MAX) {
            return saturate(negative);
        }
        return negative ? -magnitude : magnitude;
    }

    private long saturate(boolean negative) {
        saturations++;
        return negative ? -MAX : MAX;
    }
}
