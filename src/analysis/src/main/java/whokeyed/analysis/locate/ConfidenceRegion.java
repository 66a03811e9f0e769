package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The ellipse about a fit that holds 95% of the posterior, when neither σ nor the errors' correlation is sure.
 *
 * <p>The linearised fit is r = G δ + e, with e ~ N(0, σ² C). For each {@link ErrorModel} C, δ has Student's law about
 * its generalised least-squares value, and the models are weighed by their restricted likelihood. With independent
 * errors alone this is the textbook's ellipse, of scale 2 F(2, n − p).
 */
final class ConfidenceRegion {
    private static final double MISS = 0.05;

    /** χ² with two degrees of freedom at 95%. */
    private static final double CHI_SQUARED = -2 * Math.log(MISS);

    private static final double SHARPNESS = 6;
    private static final int RAYS = 24;
    private static final double NEGLIGIBLE = 1e-5;
    private static final double LEAST_VARIANCE = 1e-18;

    /** Keeps a region that a link has flattened from dividing by zero. */
    private static final double RIDGE = 1e-12;

    /** The posterior of the path's error under one model. */
    private record Component(ErrorModel model, double logWeight, RealVector centre, RealMatrix scale) {}

    private final List<Component> components = new ArrayList<>();
    private final double freedom;

    /**
     * Weighs the models.
     *
     * @param rows for each bearing in time order, its gradient in the free parameters and then its residual
     * @param station of each bearing, counted from 0
     * @param basis from the free parameters to the path
     * @param priorVariance an estimate of σ² from elsewhere
     * @param priorFreedom the degrees of freedom of that estimate, or 0
     */
    ConfidenceRegion(double[][] rows, int[] station, RealMatrix basis, double priorVariance, double priorFreedom) {
        int size = basis.getColumnDimension();
        int stations = Arrays.stream(station).max().orElse(0) + 1;
        freedom = rows.length - size + priorFreedom;
        for (ErrorModel model : ErrorModel.candidates(rows.length, rows.length - size, stations, priorFreedom > 0)) {
            double[][] sum = new double[size + 1][size + 1];
            double logDeterminant = model.whiten(rows, station, stations, sum);
            RealMatrix moments = new Array2DRowRealMatrix(sum, false);
            LUDecomposition information = new LUDecomposition(moments.getSubMatrix(0, size - 1, 0, size - 1), 0);
            RealMatrix inverse = information.getSolver().getInverse();
            RealVector score = moments.getColumnVector(size).getSubVector(0, size);
            RealVector shift = inverse.operate(score);
            double squares = sum[size][size] - shift.dotProduct(score) + priorFreedom * priorVariance;
            double variance = Math.max(LEAST_VARIANCE, squares / freedom);
            double deviance =
                    logDeterminant + Math.log(Math.abs(information.getDeterminant())) + freedom * Math.log(variance);
            components.add(new Component(
                    model,
                    Math.log(model.prior()) - deviance / 2,
                    basis.operate(shift),
                    basis.multiply(inverse).multiplyTransposed(basis).scalarMultiply(variance)));
        }
        sharpen();
    }

    /**
     * Raises the odds of independence to a power. Plain averaging widens every region a little, and holds independent
     * errors 98 times in 100; this leaves most of those alone, and widens fully when the residuals give cause.
     */
    private void sharpen() {
        double independent = weights(components)[0];
        if (independent > 0 && independent < 1) {
            Component first = components.get(0);
            double logOdds = Math.log(independent / (1 - independent));
            components.set(
                    0,
                    new Component(
                            first.model(),
                            first.logWeight() + (SHARPNESS - 1) * logOdds,
                            first.centre(),
                            first.scale()));
        }
    }

    /** The covariance of the normal law whose 95% ellipse of position is this region. */
    RealMatrix covariance() {
        return holding(components);
    }

    /** The same, if the errors were known to be independent. */
    RealMatrix independentCovariance() {
        return holding(components.subList(0, 1));
    }

    /** Whether an error shared within each station is likelier than one that runs through the record. */
    boolean byStation() {
        double[] weights = weights(components);
        double balance = 0;
        for (int i = 1; i < weights.length; i++) {
            balance += components.get(i).model().byStation() ? weights[i] : -weights[i];
        }
        return balance > 0;
    }

    private static double[] weights(List<Component> mixture) {
        double most = mixture.stream().mapToDouble(Component::logWeight).max().orElseThrow();
        double[] weights = mixture.stream()
                .mapToDouble(part -> Math.exp(part.logWeight() - most))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** The shape is the mixture's second moment about the fit, and the size is solved for. */
    private RealMatrix holding(List<Component> mixture) {
        double[] weights = weights(mixture);
        RealMatrix shape = mixture.get(0).scale().scalarMultiply(0);
        for (int i = 0; i < weights.length; i++) {
            Component part = mixture.get(i);
            shape = shape.add(
                    part.scale().add(part.centre().outerProduct(part.centre())).scalarMultiply(weights[i]));
        }
        RealMatrix toCircle = new LUDecomposition(root(shape), 0).getSolver().getInverse();
        List<Ray> rays = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > NEGLIGIBLE) {
                RealVector from = toCircle.operate(mixture.get(i).centre().getSubVector(0, 2));
                RealMatrix spread = toCircle.multiply(root(mixture.get(i).scale()));
                for (int ray = 0; ray < RAYS; ray++) {
                    double angle = 2 * Math.PI * (ray + 0.5) / RAYS;
                    RealVector step =
                            spread.operate(new ArrayRealVector(new double[] {Math.cos(angle), Math.sin(angle)}));
                    rays.add(new Ray(
                            weights[i] / RAYS, step.dotProduct(step), step.dotProduct(from), from.dotProduct(from)));
                }
            }
        }
        double logSize = new BrentSolver(1e-6).solve(200, log -> outside(rays, Math.exp(log)) - MISS, -40, 20, 2);
        return shape.scalarMultiply(Math.exp(logSize) / CHI_SQUARED);
    }

    /** From a component's centre: at t standard deviations along it, the squared distance from the fit is a t² + 2 b t + c. */
    private record Ray(double weight, double a, double b, double c) {}

    /** The mass beyond a circle. In two dimensions, Student's law has (1 + t²/ν)^(−ν/2) beyond the radius t. */
    private double outside(List<Ray> rays, double radiusSquared) {
        double mass = 0;
        for (Ray ray : rays) {
            double room = radiusSquared - ray.c();
            double t = room <= 0 ? 0 : (Math.sqrt(ray.b() * ray.b() + ray.a() * room) - ray.b()) / ray.a();
            mass += ray.weight() * Math.exp(-freedom / 2 * Math.log1p(t * t / freedom));
        }
        return mass;
    }

    /** Cholesky's factor of the position's part of a covariance. */
    static RealMatrix root(RealMatrix covariance) {
        double ridge = RIDGE * (covariance.getEntry(0, 0) + covariance.getEntry(1, 1)) + Double.MIN_NORMAL;
        double east = Math.sqrt(covariance.getEntry(0, 0) + ridge);
        double cross = covariance.getEntry(0, 1) / east;
        double north = Math.sqrt(Math.max(0, covariance.getEntry(1, 1) - cross * cross) + ridge);
        return new Array2DRowRealMatrix(new double[][] {{east, 0}, {cross, north}}, false);
    }
}
