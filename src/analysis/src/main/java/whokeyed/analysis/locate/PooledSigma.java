package whokeyed.analysis.locate;

import java.util.List;
import java.util.Optional;
import org.hipparchus.special.Beta;

/**
 * The bearings' error as many fixes show it together. Each fix's own variance is taken as drawn from a scaled inverse
 * χ² law, fitted by maximum likelihood, so fixes that differ in quality borrow less from each other.
 *
 * @param sigmaDeg that law's scale
 * @param freedom how many spare bearings it is worth, for {@link KnownNoise#sigmaFreedom}
 */
public record PooledSigma(double sigmaDeg, double freedom) {
    private static final double LEAST_VARIANCE = 1e-8;
    private static final int ROUNDS = 50;

    /** Of fixes that were made with no sigma; empty unless two or more have a spare bearing. */
    public static Optional<PooledSigma> of(List<Solution.Fix> fixes) {
        List<Solution.Fix> useful =
                fixes.stream().filter(fix -> fix.errors().freedom() > 0).toList();
        if (useful.size() < 2) {
            return Optional.empty();
        }
        double[] spare =
                useful.stream().mapToDouble(fix -> fix.errors().freedom()).toArray();
        double[] squares = useful.stream()
                .mapToDouble(fix -> Math.max(LEAST_VARIANCE, fix.errors().squaresDeg2()))
                .toArray();
        // The others cannot be worth more than the spare bearings that they have.
        double most = useful.stream().mapToDouble(fix -> fix.errors().freedom()).sum() * (1 - 1.0 / spare.length);
        PooledSigma best = null;
        double bestLikelihood = Double.NEGATIVE_INFINITY;
        for (double freedom = most; freedom >= 0.5; freedom /= Math.sqrt(2)) {
            double variance = scale(spare, squares, freedom);
            double likelihood = 0;
            for (int i = 0; i < spare.length; i++) {
                likelihood -= Beta.logBeta(spare[i] / 2, freedom / 2)
                        + spare[i] / 2 * Math.log(freedom * variance)
                        + (spare[i] + freedom) / 2 * Math.log1p(squares[i] / (freedom * variance));
            }
            if (likelihood > bestLikelihood) {
                bestLikelihood = likelihood;
                best = new PooledSigma(Math.min(90, Math.sqrt(variance)), freedom);
            }
        }
        return Optional.ofNullable(best);
    }

    /** The likelihood's fixed point: the mean of the variances, each weighed by its expected precision. */
    private static double scale(double[] spare, double[] squares, double freedom) {
        double variance = 1;
        for (int round = 0; round < ROUNDS; round++) {
            double weighted = 0;
            double total = 0;
            for (int i = 0; i < spare.length; i++) {
                weighted += squares[i] * variance * (freedom + spare[i]) / (freedom * variance + squares[i]);
                total += spare[i];
            }
            variance = weighted / total;
        }
        return variance;
    }
}
