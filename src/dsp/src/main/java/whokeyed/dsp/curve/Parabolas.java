package whokeyed.dsp.curve;

import java.util.function.DoubleUnaryOperator;

/**
 * A smooth function with a slope within ±2, tabulated as a parabola for each 1/32 of its argument. Both are Q40.
 *
 * <p>Each parabola passes through its cell's three Gauss-Legendre points, so its error averages to zero: a slow filter
 * adds a tiny increment a million times before it forgets the first. The error is within 3×10⁻⁷ of the third derivative,
 * plus 2⁻³¹ of the first, plus 2⁻³⁹. The two products do not wait for each other, so a look-up is hardly slower than a
 * linear one, in a table a third of the size.
 */
public final class Parabolas {
    private static final int CELLS_PER_UNIT = 32;
    private static final int CELL_BITS = 35;
    /** The place within a cell is cut to this many bits, which leaves room for a product. */
    private static final int PLACE_BITS = 26;

    private static final double NODE = StrictMath.sqrt(0.15);

    private Parabolas() {}

    /** Tabulates f for arguments from 0 to below {@code span}. */
    public static long[] fit(DoubleUnaryOperator f, int span) {
        long[] table = new long[3 * CELLS_PER_UNIT * span];
        for (int cell = 0; cell < CELLS_PER_UNIT * span; cell++) {
            double before = f.applyAsDouble((cell + 0.5 - NODE) / CELLS_PER_UNIT);
            double middle = f.applyAsDouble((cell + 0.5) / CELLS_PER_UNIT);
            double after = f.applyAsDouble((cell + 0.5 + NODE) / CELLS_PER_UNIT);
            double bend = (before - 2 * middle + after) / (2 * NODE * NODE);
            double slope = (after - before) / (2 * NODE) - bend;
            // The look-up rounds down, by half a unit on average.
            double lost = Math.abs(slope) < 0x1p-41 ? 0 : 0.5;
            table[3 * cell] = Math.round((middle - slope / 2 - bend / 4) * 0x1p40 + lost);
            table[3 * cell + 1] = Math.round(slope * 0x1p40);
            table[3 * cell + 2] = Math.round(bend * 0x1p40);
        }
        return table;
    }

    /** The function's value, for an argument within the table's span. */
    public static long at(long[] table, long x) {
        int i = 3 * (int) (x >> CELL_BITS);
        long place = (x >> (CELL_BITS - PLACE_BITS)) & ((1 << PLACE_BITS) - 1);
        return table[i] + ((table[i + 1] * place + table[i + 2] * ((place * place) >> PLACE_BITS)) >> PLACE_BITS);
    }
}
