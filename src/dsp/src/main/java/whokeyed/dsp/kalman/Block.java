package whokeyed.dsp.kalman;

import java.util.Arrays;
import whokeyed.dsp.math.Q32;

/**
 * A matrix of up to 16 columns in block format: each row has its own binary point, so an entry is {@code mantissa ×
 * 2^exponent(row)}. A row belongs to one state or channel, so it has one unit, and rotations of the columns never mix
 * units.
 *
 * <p>A normalised row's largest mantissa has 58 bits. That leaves guard bits for 16 additions, or for the row's length.
 */
final class Block {
    private static final int BITS = 58;

    /** The exponent of a row of zeros. A row that decays this far becomes one. */
    private static final int ZERO = -400;

    private static final int SEED_BITS = 8;
    private static final long[] SEED_Q60 = new long[1 << SEED_BITS];

    static {
        for (int i = SEED_Q60.length / 4; i < SEED_Q60.length; i++) {
            SEED_Q60[i] = Math.round(0x1p60 / StrictMath.sqrt((i + 0.5) / SEED_Q60.length));
        }
    }

    private final long[][] rows;
    private final int[] exponents;
    private final long[] unitQ62;

    Block(int height, int width) {
        rows = new long[height][width];
        exponents = new int[height];
        unitQ62 = new long[width];
        Arrays.fill(exponents, ZERO);
    }

    /** The values, with {@code indent} columns of zeros before them. Not for the step. */
    static Block of(double[][] values, int indent) {
        Block block = new Block(values.length, indent + values[0].length);
        for (int i = 0; i < values.length; i++) {
            for (double value : values[i]) {
                block.exponents[i] = Math.max(block.exponents[i], Math.getExponent(value) + 1 - BITS);
            }
            for (int j = 0; j < values[i].length; j++) {
                block.rows[i][indent + j] = (long) Math.scalb(values[i][j], -block.exponents[i]);
            }
        }
        return block;
    }

    long mantissa(int row, int column) {
        return rows[row][column];
    }

    int exponent(int row) {
        return exponents[row];
    }

    /** Sets a row to one number and then zeros. */
    void set(int row, long mantissa, int exponent) {
        Arrays.fill(rows[row], 0);
        rows[row][0] = mantissa;
        exponents[row] = exponent;
        normalise(row);
    }

    /** Sets a row to another's entries from column {@code first} on, cut or filled with zeros to fit. */
    void copy(int row, Block source, int from, int first) {
        long[] to = rows[row];
        long[] entries = source.rows[from];
        for (int k = 0; k < to.length; k++) {
            to[k] = first + k < entries.length ? entries[first + k] : 0;
        }
        exponents[row] = source.exponents[from];
    }

    /** Adds {@code factor × 2^exponent} times a normalised row, which may be narrower. */
    void add(int row, long factor, int exponent, Block source, int from) {
        if (factor == 0) {
            return;
        }
        int up = Long.numberOfLeadingZeros(Math.abs(factor)) - 1;
        int termExponent = exponent - up + 63 + source.exponents[from];
        long[] to = rows[row];
        if (termExponent > exponents[row]) {
            rescale(row, termExponent);
        }
        int down = Math.min(63, exponents[row] - termExponent);
        long[] entries = source.rows[from];
        for (int k = 0; k < entries.length; k++) {
            to[k] += Math.multiplyHigh(factor << up, entries[k] << 1) >> down;
        }
    }

    void normalise(int row) {
        int bits = bits(rows[row]);
        int exponent = exponents[row] + bits - BITS;
        if (bits == 0 || exponent <= ZERO) {
            Arrays.fill(rows[row], 0);
            exponents[row] = ZERO;
        } else {
            rescale(row, exponent);
        }
    }

    /** Gives back the one unit on the diagonal that normalising may have rounded away. */
    void keepPositive(int row) {
        rows[row][row] = Math.max(1, rows[row][row]);
    }

    /** Scales a normalised row down by a power of two, until it is within the range of Q32. True if it was not. */
    boolean limit(int row) {
        int largest = KalmanModel.RANGE_BITS - BITS;
        boolean beyond = exponents[row] > largest;
        exponents[row] = Math.min(exponents[row], largest);
        return beyond;
    }

    /**
     * Writes the lower triangular L with L Lᵀ = A Aᵀ, where A is this block's first rows, which must be normalised and
     * are used up. Modified Gram-Schmidt. No diagonal entry is left below one unit, so L Lᵀ is positive definite.
     */
    void triangularise(int height, Block lower) {
        for (int i = 0; i < height; i++) {
            aim(rows[i]);
            lower.exponents[i] = exponents[i];
            lower.rows[i][i] = Math.max(1, along(rows[i]));
            for (int j = i + 1; j < height; j++) {
                long[] row = rows[j];
                long shared = along(row);
                lower.rows[j][i] = shared;
                for (int k = 0; k < row.length; k++) {
                    row[k] -= mulQ62(shared, unitQ62[k]);
                }
            }
        }
    }

    /** The mantissa of a row's Euclidean length. */
    long length(int row) {
        aim(rows[row]);
        return along(rows[row]);
    }

    /** A mantissa of this row with the given number of fraction bits, rounded to nearest and held to ±Q32.MAX. */
    long fixed(int row, long mantissa, int fractionBits) {
        int up = exponents[row] + fractionBits;
        if (mantissa == 0 || up < -62) {
            return 0;
        }
        if (up < 0) {
            return ((mantissa >> (-up - 1)) + 1) >> 1;
        }
        return up > Long.numberOfLeadingZeros(Math.abs(mantissa)) - 4
                ? Long.signum(mantissa) * Q32.MAX
                : mantissa << up;
    }

    private void rescale(int row, int exponent) {
        long[] entries = rows[row];
        int up = Math.max(0, exponents[row] - exponent);
        int down = Math.min(63, Math.max(0, exponent - exponents[row]));
        for (int k = 0; k < entries.length; k++) {
            entries[k] = (entries[k] << up) >> down;
        }
        exponents[row] = exponent;
    }

    /** Points the unit vector along a row. A row of zeros gives zeros. */
    private void aim(long[] row) {
        int up = 61 - bits(row);
        long sum = 0;
        for (long entry : row) {
            sum += Math.multiplyHigh(entry << up, entry << up);
        }
        int halfUp = Math.min(2, (Long.numberOfLeadingZeros(sum) - 2) >> 1);
        long inverseQ60 = sum == 0 ? 0 : inverseRootQ60(sum << (2 * halfUp));
        for (int k = 0; k < row.length; k++) {
            unitQ62[k] = (Math.multiplyHigh(row[k] << (up + 2), inverseQ60 << 2) >> (2 - halfUp)) << 1;
        }
    }

    private long along(long[] row) {
        long sum = 0;
        for (int k = 0; k < row.length; k++) {
            sum += mulQ62(row[k], unitQ62[k]);
        }
        return sum;
    }

    /** 1/√x for x in [¼, 1). Each of Newton's steps doubles the seed's 8 bits. */
    private static long inverseRootQ60(long xQ62) {
        long y = SEED_Q60[(int) (xQ62 >> (62 - SEED_BITS))];
        for (int i = 0; i < 3; i++) {
            long error = (1L << 60) - mulQ62(mulQ62(y, xQ62), y << 2);
            y += mulQ62(error, y << 1);
        }
        return y;
    }

    private static long mulQ62(long a, long bQ62) {
        return Math.multiplyHigh(a << 2, bQ62);
    }

    private static int bits(long[] row) {
        long any = 0;
        for (long entry : row) {
            any |= Math.abs(entry);
        }
        return Long.SIZE - Long.numberOfLeadingZeros(any);
    }
}
