package whokeyed.analysis.telegraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
    private static final double ONE_IN_A_MILLION = 1e-4;

    /** In the order of the oracle's columns. */
    private static final List<ToDoubleFunction<Prediction>> FIGURES = List.of(
            Prediction::mseFilter,
            Prediction::mseSmoother,
            Prediction::errorFilter,
            Prediction::errorSmoother,
            Prediction::mseLinearFilter,
            Prediction::mseLinearSmoother);

    private static final List<Prediction> SWEEP = IntStream.rangeClosed(-27, 12)
            .mapToObj(third -> Prediction.of(1.1 * Math.pow(10, third / 3.0)))
            .toList();

    @ParameterizedTest
    @CsvFileSource(resources = "/oracle/telegraph.csv", numLinesToSkip = 1)
    void everyFigureMatchesTheOracle(ArgumentsAccessor row) {
        Prediction prediction = Prediction.of(row.getDouble(0));
        for (int i = 0; i < FIGURES.size(); i++) {
            assertThat(FIGURES.get(i).applyAsDouble(prediction))
                    .isCloseTo(row.getDouble(i + 1), withinPercentage(ONE_IN_A_MILLION));
        }
    }

    @Test
    void theFilterMatchesItsBesselFormsBetweenAndBeyondTheRows() {
        for (Prediction prediction : SWEEP) {
            double gamma = prediction.gamma();
            double k0 = scaledBesselK(0, gamma);
            double k1 = scaledBesselK(1, gamma);
            assertThat(prediction.mseFilter()).isCloseTo(2 * k0 / (k0 + k1), withinPercentage(ONE_IN_A_MILLION));
            assertThat(prediction.errorFilter())
                    .isCloseTo((1 - 1 / (gamma * (k0 + k1))) / 2, withinPercentage(ONE_IN_A_MILLION));
        }
    }

    @Test
    void moreNoiseNeverHelps() {
        for (ToDoubleFunction<Prediction> figure : FIGURES) {
            assertThat(SWEEP.stream().map(figure::applyAsDouble).toList())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void smoothingBeatsFilteringAndNonlinearBeatsLinear() {
        for (Prediction p : SWEEP) {
            assertThat(p.mseSmoother()).isLessThan(p.mseFilter()).isLessThan(p.mseLinearSmoother() + 1e-14);
            assertThat(p.mseFilter()).isLessThan(p.mseLinearFilter() + 1e-14);
            assertThat(p.errorSmoother())
                    .isLessThan(p.errorFilter())
                    .isBetween(p.mseSmoother() / 4, p.mseSmoother() / 2);
        }
    }

    @Test
    void theEndsOfTheRangeMeetTheAsymptotes() {
        Prediction clean = Prediction.of(Prediction.LEAST_GAMMA);
        assertThat(clean.mseSmoother() / clean.gamma()).isCloseTo(2, withinPercentage(ONE_IN_A_MILLION));
        assertThat(clean.errorSmoother() / clean.gamma()).isCloseTo(Math.log(2), withinPercentage(ONE_IN_A_MILLION));
        Prediction noisy = Prediction.of(Prediction.MOST_GAMMA);
        assertThat(0.5 - noisy.errorSmoother())
                .isCloseTo(1 / Math.sqrt(4 * Math.PI * noisy.gamma()), withinPercentage(0.01));
    }

    @Test
    void aLagIsAskedForExactlyWhenTheFilterFallsShort() {
        for (Prediction p : SWEEP) {
            assertThat(p.lag() > 0)
                    .isEqualTo(p.mseFilter() > 1.1 * p.mseSmoother() || p.errorFilter() > 1.1 * p.errorSmoother());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, 1e-31, 1e13, Double.NaN})
    void aGammaOutOfRangeIsRefused(double gamma) {
        assertThatIllegalArgumentException().isThrownBy(() -> Prediction.of(gamma));
    }

    /** e^x K_n(x), from its integral over cosh(nt) exp(-x cosh t). */
    private static double scaledBesselK(int order, double x) {
        double step = 1.0 / 256;
        return step
                * IntStream.rangeClosed(-8192, 8192)
                        .mapToDouble(i -> Math.cosh(order * i * step) * Math.exp(-x * (Math.cosh(i * step) - 1)) / 2)
                        .sum();
    }
}
