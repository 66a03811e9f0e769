package whokeyed.analysis.reconcile;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The states as an affine function of an interval's unknowns, carried through the interval. Each state is a row,
 * which multiplies z:
 *
 * <pre>z = [ 1 | bias (3) | states at the start | Chebyshev coefficients, axis by axis ]</pre>
 */
final class Propagation {
    static final int BIAS = 1;
    static final int STATES = 4;

    final double[][] rows;
    private final double start;
    private final double length;

    Propagation(int states, double start, double end) {
        this.start = start;
        length = end - start;
        rows = new double[states][STATES + states + ChebyshevSeries.COEFFICIENTS];
        for (int i = 0; i < states; i++) {
            rows[i][STATES + i] = 1;
        }
    }

    /** Adds what is known to the first three states. */
    void add(Vector3D change) {
        rows[0][0] += change.getX();
        rows[1][0] += change.getY();
        rows[2][0] += change.getZ();
    }

    /** Takes from the first three states what the driver's errors, turned to the earth's axes, add up to in a step. */
    void subtractErrors(Rotation attitude, double time, double step) {
        double[][] turn = attitude.getMatrix();
        double[] basis = ChebyshevSeries.basis((time - start) / length);
        for (int i = 0; i < 3; i++) {
            for (int axis = 0; axis < 3; axis++) {
                double gain = turn[i][axis] * step;
                rows[i][BIAS + axis] -= gain;
                for (int n = 0; n < ChebyshevSeries.TERMS; n++) {
                    rows[i][STATES + rows.length + axis * ChebyshevSeries.TERMS + n] -= gain * basis[n];
                }
            }
        }
    }

    /** Adds a multiple of one state to another. */
    void accumulate(int into, int from, double factor) {
        for (int i = 0; i < rows[into].length; i++) {
            rows[into][i] += factor * rows[from][i];
        }
    }
}
