package whokeyed.analysis.locate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import whokeyed.analysis.algebra.Vectors;
import whokeyed.analysis.constraint.Constraints;

/** A fitted path, with what its residuals and the noise say of its error. */
final class PathEstimate {
    /** Below this, residuals are the arithmetic's own. */
    private static final double LEAST_VARIANCE = 1e-18;

    private static final double SINGULAR = 1e-14;

    /** With this many bearings for each parameter, the residuals can show how the noise varies along the record. */
    private static final int MANY = 50;

    /** π² (1 + π^(-2/3))³, of Gassiat and Landelle's bound on a bearing's variance. */
    private static final double BOUND = Math.PI * Math.PI * Math.pow(1 + Math.pow(Math.PI, -2.0 / 3), 3);

    private final Bearings bearings;
    private final double[] weights;
    private final KnownNoise noise;
    private final Descent fit;
    private final List<double[]> normals;
    private final double[] residuals;
    private final double[] wander;
    private final double shrinkage;
    private final int kept;

    PathEstimate(Bearings bearings, double[] weights, Method method, KnownNoise noise, Surface surface, Descent fit) {
        this.bearings = bearings;
        this.weights = weights;
        this.noise = noise;
        this.fit = fit;
        this.normals = surface.normals(fit.path());
        this.residuals = bearings.residuals(fit.path());
        this.wander = bearings.wander(fit.path(), noise);
        this.shrinkage = method == Method.ROBUST ? Andrews.SHRINKAGE : 1;
        this.kept = (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    }

    double[] path() {
        return fit.path();
    }

    double cost() {
        return fit.cost();
    }

    int kept() {
        return kept;
    }

    boolean keeps(int k) {
        return weights[k] > 0;
    }

    /** Of each bearing, from the finder and the target's wandering. */
    double[] variances() {
        double finder = finderVariance();
        return Arrays.stream(wander).map(variance -> finder + variance).toArray();
    }

    int links() {
        return normals.size();
    }

    /** How many more bearings there are than unknowns. */
    int freedom() {
        return kept - bearings.parameters() + links();
    }

    double residualRms() {
        return Math.sqrt(IntStream.range(0, weights.length)
                        .mapToDouble(k -> weights[k] > 0 ? residuals[k] * bearings.relativeSigma(k) : 0)
                        .map(angle -> angle * angle)
                        .sum()
                / kept);
    }

    /** The variance of a bearing of weight one, as the residuals show it. */
    double scatter() {
        return Math.max(LEAST_VARIANCE, freedom() > 0 ? cost() / freedom() / shrinkage : 0);
    }

    /** σ²: as given, or else what the target's wandering leaves unexplained. */
    private double finderVariance() {
        if (noise.hasSigma()) {
            return Math.pow(Math.toRadians(noise.sigmaDeg()), 2);
        }
        double explained = MathArrays.linearCombination(weights, wander) / kept;
        return Math.max(
                LEAST_VARIANCE,
                (scatter() - explained) * kept / Arrays.stream(weights).sum());
    }

    /** The rise in cost that one standard deviation makes, allowing for noise that is above its claim or correlated. */
    double costUnit() {
        double claimed = noise.hasSigma() ? finderVariance() : 0;
        double correlation = correlation();
        return Math.max(claimed, scatter() * (1 + correlation) / (1 - correlation));
    }

    /** Of neighbouring residuals; 0 unless it is beyond chance, and never so high that under ten are independent. */
    double correlation() {
        double product = 0;
        for (int k = 1; k < weights.length; k++) {
            product += Math.sqrt(weights[k] * weights[k - 1]) * residuals[k] * residuals[k - 1];
        }
        double correlation = product / (cost() + LEAST_VARIANCE);
        return correlation > 2 / Math.sqrt(kept) ? Math.max(0, Math.min(correlation, (kept - 10.0) / (kept + 10))) : 0;
    }

    /** The inverse of each bearing's variance, scaled to a mean of one. */
    double[] likelihoodWeights() {
        double finder = finderVariance();
        return MathArrays.normalizeArray(
                Arrays.stream(wander).map(variance -> 1 / (finder + variance)).toArray(), wander.length);
    }

    /** (n I_R)⁻¹, lowered by the links; empty when it does not exist. */
    Optional<RealMatrix> inverseInformation() {
        RealMatrix information = bearings.information(path(), weights);
        double size = information.getTrace();
        if (!(size > 0 && Double.isFinite(size))) {
            return Optional.empty();
        }
        // Information across the links changes nothing along them, and lets a link supply what the bearings lack.
        double[][] filled = information.scalarMultiply(1 / size).getData();
        normals.forEach(normal -> Vectors.addOuter(filled, normal, 1));
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(filled, false));
        if (parts.getInverseConditionNumber() < SINGULAR) {
            return Optional.empty();
        }
        RealMatrix inverse = parts.getSolver().getInverse();
        inverse = inverse.add(inverse.transpose()).scalarMultiply(0.5);
        if (!normals.isEmpty()) {
            inverse = Constraints.bound(inverse, new Array2DRowRealMatrix(normals.toArray(double[][]::new)));
        }
        return Optional.of(inverse.scalarMultiply(1 / size));
    }

    /** I_R⁻¹ (I_Ψ + σ² I_R) I_R⁻¹ / n, with the middle from the noise as given or as the residuals show it. */
    RealMatrix covariance(RealMatrix inverse) {
        if (noise.bootstrap()) {
            double[][] gradients = new double[weights.length][];
            double[] weighted = new double[weights.length];
            Arrays.setAll(gradients, k -> MathArrays.scale(Math.sqrt(weights[k]), bearings.gradient(k, path())));
            Arrays.setAll(weighted, k -> Math.sqrt(weights[k]) * residuals[k] / shrinkage);
            RealMatrix middle = BlockBootstrap.covariance(gradients, weighted, inverse, correlation());
            return inverse.multiply(middle).multiply(inverse);
        }
        double finder = finderVariance();
        double[] variances = variances();
        boolean unknown = !noise.hasSigma() && !noise.wanders();
        if (unknown && kept >= MANY * bearings.parameters()) {
            Arrays.setAll(variances, k -> shownVariance(k, inverse, finder));
        }
        return sandwich(inverse, variances);
    }

    /** A bearing's own squared residual, topped up by the share of its noise that the fit absorbed. */
    private double shownVariance(int k, RealMatrix inverse, double pooled) {
        double[] gradient = bearings.gradient(k, path());
        double leverage = weights[k] * MathArrays.linearCombination(gradient, inverse.operate(gradient));
        double residual = residuals[k] / shrinkage;
        return residual * residual + leverage * pooled;
    }

    /** (A² + σ²) I_R⁻¹ / n. */
    RealMatrix conservative(RealMatrix inverse, double minRangeM) {
        double ratio = Math.hypot(noise.stateSigmaEast(), noise.stateSigmaNorth()) / minRangeM;
        double[] variances = new double[weights.length];
        double finder = finderVariance();
        Arrays.setAll(variances, k -> BOUND * ratio * ratio / Math.pow(bearings.relativeSigma(k), 2) + finder);
        return sandwich(inverse, variances);
    }

    RealMatrix sandwich(RealMatrix inverse, double[] variances) {
        double[] middle = new double[weights.length];
        Arrays.setAll(middle, k -> weights[k] * weights[k] * variances[k]);
        return inverse.multiply(bearings.information(path(), middle)).multiply(inverse);
    }
}
