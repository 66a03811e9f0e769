package whokeyed.analysis.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.hipparchus.analysis.MultivariateVectorFunction;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
    private static final MultivariateVectorFunction SUM_IS_TEN = x -> new double[] {x[0] + x[1] - 10};

    private static Constrained apply(
            double a, double b, double varianceA, double varianceB, MultivariateVectorFunction links) {
        return Constraints.apply(
                MatrixUtils.createRealVector(new double[] {a, b}),
                MatrixUtils.createRealDiagonalMatrix(new double[] {varianceA, varianceB}),
                links);
    }

    @Test
    void aKnownSumGivesBothEstimatesTheProductOfTheVariancesOverTheirSum() {
        Constrained result = apply(4, 9, 2, 6, SUM_IS_TEN);
        assertThat(result.estimate().toArray()).containsExactly(new double[] {3.25, 6.75}, within(1e-9));
        assertThat(result.covariance().getEntry(0, 0)).isCloseTo(1.5, within(1e-9));
        assertThat(result.covariance().getEntry(1, 1)).isCloseTo(1.5, within(1e-9));
        assertThat(result.chiSquare()).isCloseTo(9.0 / 8, within(1e-9));
    }

    @Test
    void twoEqualEstimatesWithAKnownSumEachEndWithHalfTheVariance() {
        SplittableRandom random = new SplittableRandom(18);
        int runs = 20_000;
        double variance = 0;
        int flagged = 0;
        for (int i = 0; i < runs; i++) {
            Constrained result = apply(random.nextGaussian(3, 2), random.nextGaussian(7, 2), 4, 4, SUM_IS_TEN);
            variance += Math.pow(result.estimate().getEntry(0) - 3, 2) / runs;
            flagged += result.contradicted() ? 1 : 0;
        }
        System.out.printf("MEASURED known sum: variance ratio %.4f, %d of %d flagged%n", variance / 4, flagged, runs);
        assertThat(apply(3, 7, 4, 4, SUM_IS_TEN).covariance().getEntry(0, 0)).isCloseTo(2, within(1e-9));
        assertThat(variance / 4).isCloseTo(0.5, within(0.015));
        assertThat(flagged).isBetween(7, 35);
    }

    @Test
    void aCurvedLinkIsMetAtThePointFewestSigmasAway() {
        Constrained result = apply(6, 8, 1, 25, x -> new double[] {Math.hypot(x[0], x[1]) - 5});
        double least = Double.POSITIVE_INFINITY;
        for (double angle = 0; angle < 2; angle += 1e-5) {
            least = Math.min(least, Math.pow(5 * Math.cos(angle) - 6, 2) + Math.pow(5 * Math.sin(angle) - 8, 2) / 25);
        }
        assertThat(result.estimate().getNorm()).isCloseTo(5, within(1e-6));
        assertThat(result.chiSquare()).isCloseTo(least, within(1e-5));
    }

    @Test
    void aRepeatedLinkCountsOnceAndLinksThatClashOrDefyTheDataAreFlagged() {
        Constrained twice = apply(4, 7, 1, 1, x -> new double[] {x[0] + x[1] - 10, 1e6 * (x[0] + x[1] - 10)});
        assertThat(twice.links()).isEqualTo(1);
        assertThat(twice.contradicted()).isFalse();
        assertThat(apply(4, 7, 1, 1, x -> new double[] {x[0] - 4, x[0] - 4.5}).contradicted())
                .isTrue();
        assertThat(apply(9, 9, 1, 1, SUM_IS_TEN).contradicted()).isTrue();
    }
}
