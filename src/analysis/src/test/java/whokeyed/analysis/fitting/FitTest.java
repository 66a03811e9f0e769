package whokeyed.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.reference.telegraph.TelegraphModel;

class FitTest {
    private static final int LENGTH = 30_000;
    private static final double RATE_HZ = 1000;

    private final Random random = new Random(1);

    /** What the simulation really did, by level. With a few dozen switches that is well off the rates asked for. */
    private final double[] stays = new double[2];

    private final double[] departures = new double[2];

    private static double[] series(IntToDoubleFunction sample) {
        double[] samples = new double[LENGTH];
        Arrays.setAll(samples, sample);
        return samples;
    }

    private double[] telegraph(double sigmaLow, double sigmaHigh, double rise, double fall) {
        boolean[] high = {false};
        return series(i -> {
            boolean leaves = random.nextDouble() < (high[0] ? fall : rise);
            stays[high[0] ? 1 : 0]++;
            departures[high[0] ? 1 : 0] += leaves ? 1 : 0;
            high[0] ^= leaves;
            return high[0] ? 1 + sigmaHigh * random.nextGaussian() : sigmaLow * random.nextGaussian();
        });
    }

    /** Wanders 0.2 Hz either side of 50, with a fifth harmonic. */
    private static double hum(int i) {
        double phase = 2 * Math.PI * (50 * i / RATE_HZ + Math.sin(i / RATE_HZ / 5));
        return 3 * Math.sin(phase) + 0.5 * Math.cos(5 * phase);
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 0.5, 0.01, 0.03",
        "0.1, 0.4, 0.01, 0.01",
        "0.3, 0.3, 0.001, 0.1",
        "0.3, 0.3, 0.1, 0.001",
        "2, 2, 0.003, 0.003"
    })
    void findsTheModelWhetherALevelIsNoisierRareOrBuried(double sigmaLow, double sigmaHigh, double rise, double fall) {
        Fit fit = Fit.of(telegraph(sigmaLow, sigmaHigh, rise, fall), RATE_HZ, 0);
        TelegraphModel model = fit.model();
        assertThat(fit.warnings()).isEmpty();
        assertThat(model.low()).isCloseTo(0, within(0.07));
        assertThat(model.high()).isCloseTo(1, within(0.07));
        assertThat(model.sigmaLow()).isCloseTo(sigmaLow, withinPercentage(3));
        assertThat(model.sigmaHigh() / model.sigmaLow())
                .isCloseTo(sigmaHigh / sigmaLow, withinPercentage(sigmaLow == sigmaHigh ? 0 : 3));
        assertThat(model.rise()).isCloseTo(departures[0] / stays[0], withinPercentage(25));
        assertThat(model.fall()).isCloseTo(departures[1] / stays[1], withinPercentage(25));
    }

    @Test
    void findsALevelThatOccursOnceAmongOutliersAndMissingSamples() {
        double[] samples = series(i -> i % 97 == 0 ? Double.NaN : random.nextGaussian() + (i / 30 == 700 ? 4 : 0));
        samples[5] = 1e9;
        assertThat(Fit.of(samples, RATE_HZ, 0).model().high()).isCloseTo(4, within(0.6));
    }

    @Test
    void noiseWavesAndDriftAreNotTakenForTwoLevels() {
        double[] walk = series(i -> random.nextGaussian());
        Arrays.parallelPrefix(walk, Double::sum);
        for (double[] samples : new double[][] {
            series(i -> random.nextGaussian()), series(i -> Math.sin(i / 300.0) + 0.05 * random.nextGaussian()), walk
        }) {
            assertThat(Fit.of(samples, RATE_HZ, 0).warnings()).anyMatch(FitWarning::fatal);
        }
    }

    @Test
    void aThirdLevelIsDoubted() {
        double[] one = telegraph(0.1, 0.1, 0.01, 0.01);
        double[] other = telegraph(0, 0, 0.01, 0.01);
        assertThat(Fit.of(series(i -> one[i] + other[i]), RATE_HZ, 0).warnings())
                .anyMatch(warning -> warning.reason().contains("third level"));
    }

    @Test
    void wanderingHumIsNamedAndThenRemoved() {
        double[] signal = telegraph(0.2, 0.2, 0.01, 0.02);
        double[] samples = series(i -> signal[i] + hum(i));
        FitWarning warning = Fit.of(samples, RATE_HZ, 0).warnings().get(0);
        assertThat(warning.fatal()).isTrue();
        assertThat(warning.humHz()).isEqualTo(50);
        Fit fit = Fit.of(samples, RATE_HZ, 50);
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.model().sigmaLow()).isCloseTo(0.2, withinPercentage(5));
    }
}
