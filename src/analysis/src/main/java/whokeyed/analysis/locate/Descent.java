package whokeyed.analysis.locate;

import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.Pair;
import whokeyed.analysis.algebra.Vectors;

/** One run of Levenberg-Marquardt on weighted bearings, held to a surface. It remembers the best path it met. */
final class Descent {
    private static final int MAX_EVALUATIONS = 150;

    private final Bearings bearings;
    private final double[] weights;
    private final Surface surface;
    private double[] path;
    private double cost = Double.POSITIVE_INFINITY;
    private boolean settled;

    private Descent(Bearings bearings, double[] weights, Surface surface, double[] start) {
        this.bearings = bearings;
        this.weights = weights;
        this.surface = surface;
        this.path = surface.nearest(start);
    }

    static Descent from(double[] start, Bearings bearings, double[] weights, Surface surface) {
        Descent descent = new Descent(bearings, weights, surface, start);
        descent.run();
        return descent;
    }

    double[] path() {
        return path;
    }

    /** Σ weight × residual². */
    double cost() {
        return cost;
    }

    boolean settled() {
        return settled;
    }

    private void run() {
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(1)
                    .withCostRelativeTolerance(1e-9)
                    .optimize(new LeastSquaresBuilder()
                            .start(path)
                            .model(this::evaluate)
                            .target(new double[bearings.size() + path.length])
                            .parameterValidator(point -> new ArrayRealVector(surface.nearest(point.toArray()), false))
                            .maxEvaluations(MAX_EVALUATIONS)
                            .maxIterations(MAX_EVALUATIONS)
                            .build());
            settled = true;
        } catch (MathIllegalStateException stillMoving) {
            // Usual when the range is not observable and the path drifts away. Its cost is still of use.
            settled = false;
        }
    }

    /** A row for each bearing, with its gradient along the surface, then a row against each way off the surface. */
    private Pair<RealVector, RealMatrix> evaluate(RealVector point) {
        double[] trial = point.toArray();
        List<double[]> normals = surface.normals(trial);
        double[] residuals = bearings.residuals(trial);
        int count = residuals.length;
        double[] values = new double[count + trial.length];
        double[][] jacobian = new double[values.length][];
        double sum = 0;
        double steepness = 0;
        for (int k = 0; k < count; k++) {
            double root = Math.sqrt(weights[k]);
            values[k] = -root * residuals[k];
            sum += values[k] * values[k];
            jacobian[k] = bearings.gradient(k, trial);
            MathArrays.scaleInPlace(root, jacobian[k]);
            steepness += Vectors.dot(jacobian[k], jacobian[k]);
            for (double[] normal : normals) {
                Vectors.add(jacobian[k], normal, -Vectors.dot(jacobian[k], normal));
            }
        }
        for (int i = 0; i < trial.length; i++) {
            jacobian[count + i] = i < normals.size()
                    ? MathArrays.scale(Math.sqrt(steepness), normals.get(i))
                    : new double[trial.length];
        }
        if (sum < cost) {
            cost = sum;
            path = trial;
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
