package whokeyed.dsp.kalman;

import static whokeyed.dsp.kalman.Matrices.require;

import whokeyed.dsp.math.Q32;

/**
 * A square-root Kalman filter. It keeps the covariance as P = L Lᵀ with L lower triangular and positive on its
 * diagonal, so rounding cannot make P indefinite. Every method but the constructor is integer, bounded and free of
 * allocation. An instance belongs to one thread.
 *
 * <p>Readings and results are Q32 in the model's own units. Inside, each state and each row of L has 58 bits and a
 * binary point that follows it, so their scales do not matter. Whatever passes ±2²⁸ is held within it, and counted.
 */
public final class KalmanFilter {
    /** In place of a reading: the message lacks this channel. */
    public static final long MISSING = Long.MIN_VALUE;

    private final Q32 q32 = new Q32();
    private final KalmanModel[] models;
    private final int states;
    private final Block mean;
    private final Block root;
    private final Block means;
    private final Block predictArray;
    private final Block updateArray;
    private final Block lower;
    private KalmanModel model;
    private long saturations;

    /**
     * Starts from an estimate and its covariance, with the first model. The others are for {@link #select}.
     *
     * @throws IllegalArgumentException with the reason, if the start is malformed or does not fit the number format
     */
    public KalmanFilter(double[] state, double[][] covariance, KalmanModel... models) {
        require(models.length > 0, "a filter needs a model");
        this.models = models.clone();
        model = models[0];
        states = model.states;
        require(state.length == states, "the start must have " + states + " states, not " + state.length);
        Matrices.requireShape("the starting covariance", covariance, states, states);
        double[][] startRoot = Matrices.root("the starting covariance", covariance);
        for (int i = 0; i < states; i++) {
            KalmanModel.requireInRange("the start of state " + i, state[i]);
            KalmanModel.requireInRange("the starting deviation of state " + i, Matrices.length(startRoot[i]));
        }
        for (KalmanModel each : models) {
            require(
                    each.states == states && each.channels == model.channels,
                    "all of a filter's models must have the same numbers of states and channels");
            each.requireFits(covariance);
        }
        int joint = states + model.channels;
        mean = Block.of(Matrices.transpose(new double[][] {state}), 0);
        root = new Block(states, states);
        means = new Block(joint, 1);
        predictArray = new Block(states, 2 * states);
        updateArray = new Block(joint, joint);
        lower = new Block(joint, joint);
        Block.of(startRoot, 0).triangularise(states, lower);
        keepRoot(0);
    }

    /** From now on uses another of the constructor's models, counted from 0: this is how a model varies with time. */
    public void select(int index) {
        model = models[index];
    }

    /** Moves on by the model's period: x ← Φ x, and [Φ L, √Q] is rotated into [L, 0]. */
    public void predict() {
        for (int i = 0; i < states; i++) {
            means.set(i, 0, 0);
            model.transition.addProduct(i, mean, means, i);
            predictArray.copy(i, model.processRoot, i, 0);
            model.transition.addProduct(i, root, predictArray, i);
        }
        predictArray.triangularise(states, lower);
        keepMean(0);
        keepRoot(0);
    }

    /**
     * Takes in one message: a Q32 reading, or {@link #MISSING}, for each channel. With S the innovations' covariance,
     *
     * <pre>
     * | C L  √R |  is rotated into  | √S    0 |
     * | L    0  |                   | K √S  L |
     * </pre>
     *
     * Leaving out a channel's row leaves exactly the joint noise of the others, however they are correlated.
     */
    public void update(long[] readingsQ32) {
        int present = 0;
        for (int channel = 0; channel < model.channels; channel++) {
            if (readingsQ32[channel] != MISSING) {
                means.set(present, -counted(Q32.clamp(readingsQ32[channel], -Q32.MAX, Q32.MAX)), -32);
                model.observation.addProduct(channel, mean, means, present);
                updateArray.copy(present, model.readingRoot, channel, 0);
                model.observation.addProduct(channel, root, updateArray, present);
                present++;
            }
        }
        if (present == 0) {
            return;
        }
        for (int i = 0; i < states; i++) {
            means.copy(present + i, mean, i, 0);
            updateArray.copy(present + i, root, i, 0);
        }
        updateArray.triangularise(present + states, lower);
        for (int i = 0; i < present; i++) {
            correct(i, present + states);
        }
        keepMean(present);
        keepRoot(present);
    }

    /** The estimate of a state, in Q32. */
    public long state(int i) {
        return state(i, 32);
    }

    /** The estimate with any number of fraction bits, for a state too small for Q32. */
    public long state(int i, int fractionBits) {
        return counted(mean.fixed(i, mean.mantissa(i, 0), fractionBits));
    }

    /** The standard deviation of a state's error, in Q32. */
    public long deviation(int i) {
        return deviation(i, 32);
    }

    /** The standard deviation with any number of fraction bits. */
    public long deviation(int i, int fractionBits) {
        return counted(root.fixed(i, root.length(i), fractionBits));
    }

    /** An entry of L, where L Lᵀ is the covariance, with any number of fraction bits. */
    public long covarianceRoot(int i, int j, int fractionBits) {
        return counted(root.fixed(i, root.mantissa(i, j), fractionBits));
    }

    /** How many readings, states, deviations and results have been held to their range. */
    public long saturations() {
        return saturations;
    }

    /** One step of forward substitution: takes a channel's residual, C x - r, out of later channels and the states. */
    private void correct(int channel, int height) {
        means.normalise(channel);
        long diagonal = lower.mantissa(channel, channel);
        int up = Long.numberOfLeadingZeros(diagonal) - 3;
        long inverseQ62 = q32.div(1L << 60, diagonal << up, 59) << 3;
        for (int row = channel + 1; row < height; row++) {
            long gain = Math.multiplyHigh(lower.mantissa(row, channel) << 2, inverseQ62);
            means.add(row, -gain, lower.exponent(row) - lower.exponent(channel) + up - 60, means, channel);
        }
    }

    private void keepMean(int first) {
        for (int i = 0; i < states; i++) {
            mean.copy(i, means, first + i, 0);
            mean.normalise(i);
            if (mean.limit(i)) {
                mean.set(i, Long.signum(mean.mantissa(i, 0)) * Q32.MAX, -32);
                saturations++;
            }
        }
    }

    private void keepRoot(int first) {
        for (int i = 0; i < states; i++) {
            root.copy(i, lower, first + i, first);
            root.normalise(i);
            root.keepPositive(i);
            if (root.limit(i)) {
                saturations++;
            }
        }
    }

    private long counted(long value) {
        if (Math.abs(value) == Q32.MAX) {
            saturations++;
        }
        return value;
    }
}
