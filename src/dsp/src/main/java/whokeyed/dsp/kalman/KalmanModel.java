package whokeyed.dsp.kalman;

import static whokeyed.dsp.kalman.Matrices.require;
import static whokeyed.dsp.kalman.Matrices.requireShape;

import java.util.Locale;

/**
 * The model dx/dt = F x + G u, r = C x + w, discretised exactly for one sampling period. The noises u and w are white,
 * with spectral densities Q and R, so one reading has the covariance R / period. Immutable: filters may share it.
 */
public final class KalmanModel {
    public static final int MAX_STATES = 8;
    public static final int MAX_CHANNELS = 4;

    /** States, readings and their deviations lie within ±2²⁸, as Q32 numbers do. */
    static final int RANGE_BITS = 28;

    /** Rounding a reading to Q32 then adds less than 2×10⁻⁶ to its variance. */
    private static final double FINEST_NOISE = 0x1p-24;

    /** An update that shrinks a deviation by this much leaves it 22 of its 58 bits. */
    private static final double LARGEST_SHRINK = 0x1p36;

    final int states;
    final int channels;
    final Coefficients transition;
    final Coefficients observation;

    /** The roots of the two noises, each behind one empty column for every state. */
    final Block processRoot;

    final Block readingRoot;

    private final VanLoan discrete;
    private final double[][] c;
    private final double[] readingDeviations;

    /**
     * Discretises a model. The period is in the unit of time of F, Q and R.
     *
     * @throws IllegalArgumentException with the reason, if the model is malformed or does not fit the number format
     */
    public KalmanModel(double[][] f, double[][] g, double[][] q, double[][] c, double[][] r, double period) {
        states = f.length;
        channels = c.length;
        require(states >= 1 && states <= MAX_STATES, "F must have 1 to " + MAX_STATES + " states, not " + states);
        require(
                channels >= 1 && channels <= MAX_CHANNELS,
                "C must have 1 to " + MAX_CHANNELS + " channels, not " + channels);
        require(q.length >= 1, "Q must have a row; give {{0}} for no process noise");
        require(period > 0 && Double.isFinite(period), "the period must be positive and finite, not " + period);
        requireShape("F", f, states, states);
        requireShape("Q", q, q.length, q.length);
        requireShape("G", g, states, q.length);
        requireShape("C", c, channels, states);
        requireShape("R", r, channels, channels);

        double[][] drive = Matrices.product(g, Matrices.root("Q", q));
        discrete = new VanLoan(f, Matrices.product(drive, Matrices.transpose(drive)), period);
        for (int i = 0; i < states; i++) {
            require(
                    Double.isFinite(Matrices.length(discrete.transition[i])),
                    "state " + i + " overflows within one period; shorten the period");
            requireInRange("the process noise of state " + i, StrictMath.sqrt(Math.abs(discrete.noise[i][i])));
        }
        double[][] noiseRoot = Matrices.scaled(1 / StrictMath.sqrt(period), Matrices.root("R", r));
        require(
                Matrices.length(Matrices.transpose(noiseRoot)[channels - 1]) > 0,
                "R must be positive definite: every channel needs some noise of its own");
        readingDeviations = new double[channels];
        for (int i = 0; i < channels; i++) {
            readingDeviations[i] = Matrices.length(noiseRoot[i]);
            String what = "the noise of channel " + i;
            requireInRange(what, readingDeviations[i]);
            require(
                    readingDeviations[i] >= FINEST_NOISE,
                    describe(what, readingDeviations[i]) + ", too fine for Q32 readings (6e-08); use a smaller unit");
        }
        this.c = Matrices.scaled(1, c);
        requireResolved(discrete.noise, "shorten the period or raise R");
        transition = new Coefficients(discrete.transition);
        observation = new Coefficients(c);
        processRoot = Block.of(Matrices.root("the process noise of one period", discrete.noise), states);
        readingRoot = Block.of(noiseRoot, states);
    }

    /** Refuses a starting covariance that a first prediction or update would take beyond the format. */
    void requireFits(double[][] covariance) {
        double[][] predicted = Matrices.sum(Matrices.congruence(discrete.transition, covariance), 1, discrete.noise);
        for (int i = 0; i < states; i++) {
            requireInRange(
                    "the deviation of state " + i + " after one period", StrictMath.sqrt(Math.abs(predicted[i][i])));
        }
        requireResolved(covariance, "start from a smaller covariance");
        requireResolved(predicted, "start from a smaller covariance");
    }

    static void requireInRange(String what, double value) {
        require(
                Math.abs(value) < 1 << RANGE_BITS,
                describe(what, value) + ", beyond the range of Q32 (2.7e+08); use a larger unit");
    }

    private void requireResolved(double[][] covariance, String mend) {
        double[][] seen = Matrices.congruence(c, covariance);
        for (int i = 0; i < channels; i++) {
            double shrink = StrictMath.sqrt(Math.abs(seen[i][i])) / readingDeviations[i];
            require(
                    shrink <= LARGEST_SHRINK,
                    describe("the uncertainty of channel " + i, shrink)
                            + " times its noise, more than an update resolves (6.9e+10); " + mend);
        }
    }

    private static String describe(String what, double value) {
        return String.format(Locale.ROOT, "%s is %.1e", what, value);
    }
}
