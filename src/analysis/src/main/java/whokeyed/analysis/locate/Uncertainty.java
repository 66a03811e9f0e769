package whokeyed.analysis.locate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import whokeyed.analysis.algebra.Vectors;

/** The covariance that a fix is given, and the reasons for its size. */
record Uncertainty(RealMatrix covariance, Solution.Errors errors) {
    /** The chance of calling a true sigma too small, or good bearings outliers, in sizing the region. */
    private static final double FALSE_ALARM = 0.005;

    /** A rejected bearing this far off is an outlier, however few the others. */
    private static final double PLAINLY_WILD = Math.toRadians(30);

    static Uncertainty of(PathEstimate estimate, Bearings bearings, KnownNoise noise, RealMatrix inverse) {
        double[] variances = estimate.variances();
        double[] residuals = bearings.residuals(estimate.path());
        int[] counted = counted(estimate, bearings, inverse, residuals);
        int size = bearings.parameters() - estimate.links();
        int freedom = counted.length - size;
        double squares = Arrays.stream(counted)
                .mapToDouble(k -> residuals[k] * residuals[k] / variances[k])
                .sum();
        boolean exceeded = noise.hasSigma()
                && freedom > 0
                && new ChiSquaredDistribution(freedom).cumulativeProbability(squares) > 1 - FALSE_ALARM;
        double squaresDeg2 = Arrays.stream(counted)
                .mapToDouble(k -> Math.pow(Math.toDegrees(residuals[k]), 2))
                .sum();
        RealMatrix plain = estimate.covariance(inverse);
        if (noise.isExact()) {
            return new Uncertainty(
                    plain,
                    new Solution.Errors(
                            freedom,
                            noise.sigmaFreedom(),
                            squaresDeg2,
                            1,
                            false,
                            exceeded,
                            !noise.bootstrap() && estimate.correlation() > 0));
        }
        RealMatrix basis = basis(inverse, size);
        double meanVariance = Arrays.stream(variances).average().orElseThrow();
        double[][] rows = new double[counted.length][];
        for (int i = 0; i < rows.length; i++) {
            int k = counted[i];
            rows[i] = Arrays.copyOf(basis.preMultiply(bearings.gradient(k, estimate.path())), size + 1);
            rows[i][size] = residuals[k];
            MathArrays.scaleInPlace(Math.sqrt(meanVariance / variances[k]), rows[i]);
        }
        double priorFreedom = noise.hasSigma() && !exceeded ? noise.sigmaFreedom() : 0;
        ConfidenceRegion region =
                new ConfidenceRegion(rows, bearings.stations(counted), basis, meanVariance, priorFreedom);
        RealMatrix shared = region.covariance();
        double widening = Math.sqrt(position(shared) / position(region.independentCovariance()));
        RealMatrix covariance = noise.bootstrap()
                ? (position(plain) > position(shared) ? plain : shared)
                : shared.scalarMultiply(ratio(plain, estimate.sandwich(inverse, variances)));
        return new Uncertainty(
                covariance,
                new Solution.Errors(
                        freedom, freedom + priorFreedom, squaresDeg2, widening, region.byStation(), exceeded, false));
    }

    /**
     * The bearings that say how large the errors are. Among a few, some agree closely by chance and the robust fit
     * rejects the rest, so a rejected one counts unless Student's t, with Bonferroni's allowance, rejects it too.
     */
    private static int[] counted(PathEstimate estimate, Bearings bearings, RealMatrix inverse, double[] residuals) {
        int count = bearings.size();
        if (estimate.kept() == count || estimate.freedom() < 1) {
            return IntStream.range(0, count).filter(estimate::keeps).toArray();
        }
        double student = -new TDistribution(estimate.freedom()).inverseCumulativeProbability(FALSE_ALARM / 2 / count);
        double scatter = estimate.scatter();
        return IntStream.range(0, count)
                .filter(k -> {
                    double[] gradient = bearings.gradient(k, estimate.path());
                    double sigma = Math.sqrt(scatter * (1 + Vectors.dot(gradient, inverse.operate(gradient))));
                    return estimate.keeps(k)
                            || Math.abs(residuals[k])
                                    < Math.min(student * sigma, PLAINLY_WILD / bearings.relativeSigma(k));
                })
                .toArray();
    }

    /** Directions that obey the links, scaled so that the bearings inform each alike. */
    private static RealMatrix basis(RealMatrix inverse, int size) {
        SingularValueDecomposition parts = new SingularValueDecomposition(inverse);
        RealMatrix basis = parts.getU().getSubMatrix(0, inverse.getRowDimension() - 1, 0, size - 1);
        for (int i = 0; i < size; i++) {
            basis.setColumnVector(i, basis.getColumnVector(i).mapMultiply(Math.sqrt(parts.getSingularValues()[i])));
        }
        return basis;
    }

    /** How much noise that varies along the record adds to the position's variance, as a mean over its axes. */
    private static double ratio(RealMatrix shown, RealMatrix even) {
        RealMatrix stretch =
                new LUDecomposition(ConfidenceRegion.root(even), 0).getSolver().solve(ConfidenceRegion.root(shown));
        return Math.pow(stretch.getFrobeniusNorm(), 2) / 2;
    }

    static double position(RealMatrix covariance) {
        return covariance.getEntry(0, 0) + covariance.getEntry(1, 1);
    }
}
