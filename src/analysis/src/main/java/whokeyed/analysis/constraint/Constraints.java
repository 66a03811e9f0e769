package whokeyed.analysis.constraint;

import org.hipparchus.analysis.MultivariateVectorFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Makes an estimate obey exact links G(θ) = 0, linear or not. With P its covariance and J = ∂G/∂θ:
 *
 * <pre>θ ← θ - P Jᵀ (J P Jᵀ)⁻¹ G(θ)          P ← P - P Jᵀ (J P Jᵀ)⁻¹ J P</pre>
 *
 * A link that repeats another does no harm.
 */
public final class Constraints {
    private static final int MOST_ITERATIONS = 500;

    /** In sigmas of each parameter. */
    private static final double SETTLED = 1e-8;

    private static final double DIFFERENCE_STEP = 1e-4;

    /** Links whose correlation is this near to one are the same link. */
    private static final double REDUNDANT = 1e-10;

    /** A link that is still this many of its sigmas from zero cannot be met. */
    private static final double UNMET = 1e-3;

    private record Gain(RealMatrix weight, RealMatrix matrix, int rank) {}

    private Constraints() {}

    /** Finds the point that obeys the links and is the fewest sigmas from the estimate. */
    public static Constrained apply(RealVector estimate, RealMatrix covariance, MultivariateVectorFunction links) {
        RealVector point = estimate;
        double pace = 1;
        double lastMove = Double.POSITIVE_INFINITY;
        for (int i = 0; ; i++) {
            RealMatrix jacobian = jacobian(links, point, covariance);
            Gain gain = gain(covariance, jacobian);
            RealVector miss = MatrixUtils.createRealVector(links.value(point.toArray()));
            // The links are made linear at the present point, but the move is always measured from the estimate.
            RealVector missAtEstimate = miss.add(jacobian.operate(estimate.subtract(point)));
            RealVector move =
                    estimate.subtract(gain.matrix().operate(missAtEstimate)).subtract(point);
            double size = inSigmas(move, covariance);
            if (size < SETTLED || i == MOST_ITERATIONS) {
                boolean met = isMet(miss, jacobian.multiply(covariance).multiplyTransposed(jacobian));
                double chiSquare = met
                        ? missAtEstimate.dotProduct(gain.weight().operate(missAtEstimate))
                        : Double.POSITIVE_INFINITY;
                return new Constrained(point, bound(covariance, jacobian), chiSquare, gain.rank());
            }
            // On a tightly curved link the plain iteration swings from side to side.
            pace = size >= lastMove ? Math.max(pace / 2, 1e-3) : Math.min(1, 1.2 * pace);
            lastMove = size;
            point = point.add(move.mapMultiply(pace));
        }
    }

    /** The Cramér-Rao bound under links with this Jacobian, from the bound without them. */
    public static RealMatrix bound(RealMatrix covariance, RealMatrix jacobian) {
        // Joseph's form, which rounding cannot make indefinite.
        RealMatrix kept = MatrixUtils.createRealIdentityMatrix(covariance.getRowDimension())
                .subtract(gain(covariance, jacobian).matrix().multiply(jacobian));
        return kept.multiply(covariance).multiplyTransposed(kept);
    }

    /** Inverts J P Jᵀ as a correlation matrix, so that links in different units are weighed alike. */
    private static Gain gain(RealMatrix covariance, RealMatrix jacobian) {
        RealMatrix spread = jacobian.multiply(covariance).multiplyTransposed(jacobian);
        int count = spread.getRowDimension();
        RealMatrix scale = MatrixUtils.createRealMatrix(count, count);
        for (int i = 0; i < count; i++) {
            scale.setEntry(i, i, spread.getEntry(i, i) > 0 ? 1 / Math.sqrt(spread.getEntry(i, i)) : 0);
        }
        var parts = new SingularValueDecomposition(scale.multiply(spread).multiply(scale));
        RealMatrix inverse = MatrixUtils.createRealMatrix(count, count);
        int rank = 0;
        for (double value : parts.getSingularValues()) {
            if (value > REDUNDANT) {
                RealVector direction = scale.operate(parts.getV().getColumnVector(rank++));
                inverse = inverse.add(direction.outerProduct(direction).scalarMultiply(1 / value));
            }
        }
        return new Gain(inverse, covariance.multiplyTransposed(jacobian).multiply(inverse), rank);
    }

    private static RealMatrix jacobian(MultivariateVectorFunction links, RealVector point, RealMatrix covariance) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(links.value(point.toArray()).length, point.getDimension());
        for (int j = 0; j < point.getDimension(); j++) {
            double step = Math.max(
                    DIFFERENCE_STEP * Math.sqrt(Math.abs(covariance.getEntry(j, j))),
                    1e8 * Math.ulp(point.getEntry(j)));
            double[] above = point.toArray();
            double[] below = point.toArray();
            above[j] += step;
            below[j] -= step;
            RealVector rise = MatrixUtils.createRealVector(links.value(above))
                    .subtract(MatrixUtils.createRealVector(links.value(below)));
            jacobian.setColumnVector(j, rise.mapDivide(above[j] - below[j]));
        }
        return jacobian;
    }

    private static double inSigmas(RealVector move, RealMatrix covariance) {
        double largest = 0;
        for (int j = 0; j < move.getDimension(); j++) {
            double variance = covariance.getEntry(j, j);
            largest = variance > 0 ? Math.max(largest, Math.abs(move.getEntry(j)) / Math.sqrt(variance)) : largest;
        }
        return largest;
    }

    private static boolean isMet(RealVector miss, RealMatrix spread) {
        for (int i = 0; i < miss.getDimension(); i++) {
            if (!(Math.abs(miss.getEntry(i)) <= UNMET * Math.sqrt(Math.abs(spread.getEntry(i, i))))) {
                return false;
            }
        }
        return true;
    }
}
