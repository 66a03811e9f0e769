package whokeyed.dsp.telegraph;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * The predict step and the posterior as functions of the log-odds, for switching probabilities that never change.
 *
 * <p>There is a node at each 1/128 of the log-odds, for the predict step's increment in Q40 and for the probability in
 * Q32. As in {@link LogOdds}, each is moved against the curvature, so that the errors of the chords average to zero. A
 * table takes 75 kB for the quickest signal, 110 kB when a and b are 10⁻⁴, and 220 kB at most.
 */
final class StepTable {
    /** This far beyond the odds of a switch, more certainty changes no result by 2×10⁻⁸. */
    private static final int MARGIN = 18;

    private static final int CELLS_PER_UNIT = 128;
    private static final int CELL_BITS = 33;
    /** The place within a cell is cut to this many bits, which leaves room for a product. */
    private static final int PLACE_BITS = 26;

    /** The channels of a station mostly have the same rates, and then share one table. */
    private static @Nullable StepTable latest;

    private final double rise;
    private final double fall;
    private final long[] increments;
    private final long[] probabilities;
    private final long top;

    /** Added to log-odds, this gives a position: their distance from the bottom of the table. */
    final long origin;

    private StepTable(double a, double b) {
        rise = a;
        fall = b;
        int below = MARGIN - (int) StrictMath.log(a);
        int span = below + MARGIN - (int) StrictMath.log(b);
        origin = below * LogOdds.ONE;
        top = span * LogOdds.ONE;
        int last = span * CELLS_PER_UNIT;
        increments = new long[last + 2];
        probabilities = new long[last + 2];
        for (int i = 0; i <= last; i++) {
            double odds = StrictMath.exp((double) i / CELLS_PER_UNIT - below);
            // L + increment = ln( ((1-b) eᴸ + a) / (b eᴸ + 1 - a) )
            double increment = StrictMath.log((1 - b + a / odds) / (1 - a + b * odds));
            double rose = a / (a + (1 - b) * odds);
            double fell = b * odds / (b * odds + 1 - a);
            double p = odds / (1 + odds);
            increments[i] = node(increment, rose * (1 - rose) - fell * (1 - fell), LogOdds.ONE);
            probabilities[i] = node(p, p * (1 - p) * (1 - 2 * p), Q32.ONE);
        }
        probabilities[0] = 0;
        probabilities[last] = Q32.ONE;
    }

    static synchronized StepTable of(LevelModel model) {
        if (latest == null || latest.rise != model.rise() || latest.fall != model.fall()) {
            latest = new StepTable(model.rise(), model.fall());
        }
        return latest;
    }

    /** The nearest position that the table holds. */
    long hold(long position) {
        return Q32.clamp(position, 0, top);
    }

    /** A held position, predicted one sample on. */
    long predict(long position) {
        return position + lookUp(increments, position);
    }

    /** The probability of the high level at a held position, in Q32. */
    long probability(long position) {
        return lookUp(probabilities, position);
    }

    private static long lookUp(long[] nodes, long position) {
        int cell = (int) (position >> CELL_BITS);
        long place = (position >> (CELL_BITS - PLACE_BITS)) & ((1 << PLACE_BITS) - 1);
        return nodes[cell] + (((nodes[cell + 1] - nodes[cell]) * place) >> PLACE_BITS);
    }

    private static long node(double value, double curvature, long one) {
        return Math.round((value - curvature / (12 * CELLS_PER_UNIT * CELLS_PER_UNIT)) * one);
    }
}
