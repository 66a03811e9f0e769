package whokeyed.dsp.telegraph;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * The predict step and the posterior as functions of the log-odds, for switching probabilities that never change.
 *
 * <p>A position is the distance of the log-odds from the bottom of the table, in Q52. There is a node at each 1/128, for
 * the predict step's increment and for the probability. As in {@link LogOdds}, each is moved against the curvature, so
 * that the errors of the chords average to zero. A cell holds each chord as a whole line, so a look-up is one product
 * and one sum.
 *
 * <p>A table takes 150 kB for the quickest signal, 220 kB when a and b are 10⁻⁴, and 430 kB at most.
 */
final class StepTable {
    static final int POSITION_BITS = 52;

    /** A position has this many more fraction bits than log-odds have elsewhere. */
    static final int FINER = POSITION_BITS - LogOdds.FRACTION_BITS;

    /** This far beyond the odds of a switch, more certainty changes no result by 2×10⁻⁸. */
    private static final int MARGIN = 18;

    private static final int CELLS_PER_UNIT = 128;
    private static final int CELL_BITS = POSITION_BITS - 7;

    /** A position loses this many bits before it meets a slope, so that their product is Q52 again. */
    private static final int SLOPE_BITS = 30;

    /** Where the lines lie within a cell. Each is an intercept and a slope. */
    private static final int INCREMENT = 0;

    private static final int PROBABILITY = 2;
    private static final int WORDS_PER_CELL = 4;

    /** The channels of a station mostly have the same rates, and then share one table. */
    private static @Nullable StepTable latest;

    private final double rise;
    private final double fall;
    private final long[] lines;
    private final long origin;
    private final long top;

    private StepTable(double a, double b) {
        rise = a;
        fall = b;
        int below = MARGIN - (int) StrictMath.log(a);
        int span = below + MARGIN - (int) StrictMath.log(b);
        origin = (long) below << POSITION_BITS;
        top = (long) span << POSITION_BITS;
        int last = span * CELLS_PER_UNIT;
        double[] increments = new double[last + 2];
        double[] probabilities = new double[last + 2];
        for (int i = 0; i <= last + 1; i++) {
            double odds = StrictMath.exp((double) i / CELLS_PER_UNIT - below);
            // L + increment = ln( ((1-b) eᴸ + a) / (b eᴸ + 1 - a) )
            double increment = StrictMath.log((1 - b + a / odds) / (1 - a + b * odds));
            double rose = a / (a + (1 - b) * odds);
            double fell = b * odds / (b * odds + 1 - a);
            double p = odds / (1 + odds);
            increments[i] = node(increment, rose * (1 - rose) - fell * (1 - fell));
            probabilities[i] = node(p, p * (1 - p) * (1 - 2 * p));
        }
        probabilities[0] = 0;
        probabilities[last] = 1;
        probabilities[last + 1] = 1;
        lines = new long[(last + 1) * WORDS_PER_CELL];
        join(increments, INCREMENT);
        join(probabilities, PROBABILITY);
    }

    static synchronized StepTable of(LevelModel model) {
        if (latest == null || latest.rise != model.rise() || latest.fall != model.fall()) {
            latest = new StepTable(model.rise(), model.fall());
        }
        return latest;
    }

    /** The position of Q40 log-odds within ±1900. */
    long position(long logOdds) {
        return origin + (logOdds << FINER);
    }

    long logOdds(long position) {
        return (position - origin) >> FINER;
    }

    /** Whether a position can be looked up as it is. The compiler merges this test with the array's own. */
    boolean holds(long position) {
        int cell = cell(position);
        return cell >= 0 && cell < lines.length;
    }

    /** The position itself if the table holds it, or else the nearer end. */
    long hold(long position) {
        return holds(position) ? position : Q32.clamp(position, 0, top);
    }

    /** A held position, predicted one sample on. */
    long predict(long position) {
        return position + lookUp(INCREMENT, position);
    }

    /** The probability of the high level at a held position, in Q32. */
    long probability(long position) {
        return lookUp(PROBABILITY, position) >> (POSITION_BITS - 32);
    }

    private long lookUp(int line, long position) {
        int at = cell(position) + line;
        return lines[at + 1] * (position >> SLOPE_BITS) + lines[at];
    }

    private static int cell(long position) {
        return (int) (position >> CELL_BITS) * WORDS_PER_CELL;
    }

    /** Draws a line from each node to the next. */
    private void join(double[] nodes, int line) {
        for (int i = 0; i + 1 < nodes.length; i++) {
            double change = nodes[i + 1] - nodes[i];
            long slope = Math.round(Math.scalb(change * CELLS_PER_UNIT, SLOPE_BITS));
            long start = (long) i << CELL_BITS;
            lines[cell(start) + line] = Math.round(Math.scalb(nodes[i], POSITION_BITS)) - slope * (start >> SLOPE_BITS);
            lines[cell(start) + line + 1] = slope;
        }
    }

    private static double node(double value, double curvature) {
        return value - curvature / (12 * CELLS_PER_UNIT * CELLS_PER_UNIT);
    }
}
