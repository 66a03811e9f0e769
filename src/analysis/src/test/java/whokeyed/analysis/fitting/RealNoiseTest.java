package whokeyed.analysis.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.reference.telegraph.FixedLag;
import whokeyed.reference.telegraph.TelegraphModel;

/** Noise that is not white and Gaussian. The property {@code whokeyed.records} sets how many records each case has. */
class RealNoiseTest {
    private static final int LENGTH = 5000;
    private static final int RECORDS = Integer.getInteger("whokeyed.records", 2);

    /** Too slow for mains hum to be looked for. */
    private static final double RATE_HZ = 10;

    private final Random random = new Random(2024);

    private static double[] series(IntToDoubleFunction sample) {
        return IntStream.range(0, LENGTH).mapToDouble(sample).toArray();
    }

    private static double[] lowPassed(double[] input, double pole, int poles) {
        double[] output = input.clone();
        for (int pass = 0; pass < poles; pass++) {
            for (int i = 0; i < LENGTH; i++) {
                output[i] = (i == 0 ? 0 : pole * output[i - 1]) + (1 - pole) * output[i];
            }
        }
        return output;
    }

    private double[] noise(double pole, int poles) {
        double[] noise = lowPassed(series(i -> random.nextGaussian()), pole, poles);
        double sigma = Math.sqrt(Arrays.stream(noise).map(y -> y * y).sum() / LENGTH);
        return series(i -> noise[i] / sigma);
    }

    private double[] telegraph() {
        int[] state = {0};
        return series(i -> {
            state[0] ^= random.nextDouble() < 0.004 ? 1 : 0;
            return state[0];
        });
    }

    private double poisson(double mean) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private double[] observed(String kind, double[] truth) {
        double[] noise = noise(kind.equals("two poles") ? 0.8 : 0.9, kind.equals("two poles") ? 2 : 1);
        double[] slow = lowPassed(truth, 0.9, 1);
        return series(i -> switch (kind) {
            case "one pole", "two poles" -> truth[i] + noise[i] / 4;
            case "slow edges" -> slow[i] + noise[i] / 4;
            case "flutter" -> truth[i] * (1 + noise[i] / 4) + 0.06 * random.nextGaussian();
            case "photons" -> poisson(0.05 + truth[i]);
            case "clicks" -> random.nextDouble() < 0.02 + 0.3 * truth[i] ? 1 : 0;
            default -> throw new IllegalArgumentException(kind);
        });
    }

    @ParameterizedTest
    @CsvSource({"one pole", "two poles", "slow edges", "flutter", "photons", "clicks"})
    void aboutTheRightEdgesAreFoundAndTheProbabilitiesOwnTheirErrors(String kind) {
        double edges = 0;
        double trueEdges = 0;
        double wrong = 0;
        double owned = 0;
        for (int record = 0; record < RECORDS; record++) {
            double[] truth = telegraph();
            double[] samples = observed(kind, truth);
            Fit fit = Fit.of(samples, RATE_HZ, 0);
            assertThat(fit.warnings()).noneMatch(FitWarning::fatal);
            double[] white = Arrays.stream(samples)
                    .map(fit.noise().whitener(fit.model()))
                    .toArray();
            double[] logOdds = FixedLag.whole(fit.model(), white, LENGTH);
            for (int i = 1; i < LENGTH; i++) {
                edges += (logOdds[i] > 0) != (logOdds[i - 1] > 0) ? 1 : 0;
                trueEdges += Math.abs(truth[i] - truth[i - 1]);
                wrong += (logOdds[i] > 0) != (truth[i] > 0) ? 1 : 0;
                owned += TelegraphModel.probability(-Math.abs(logOdds[i]));
            }
        }
        double percent = 100.0 / RECORDS / LENGTH;
        System.out.printf(
                "MEASURED %s: %.0f edges of %.0f, %.2f%% wrong, %.2f%% expected%n",
                kind, edges, trueEdges, wrong * percent, owned * percent);
        assertThat(edges / trueEdges).isBetween(0.7, 1.2);
        assertThat(wrong * percent).isLessThan(Math.min(3, 2.5 * owned * percent));
    }

    @ParameterizedTest
    @CsvSource({"light noise", "noise", "smooth noise", "sine", "noisy sine", "ramp", "counts", "flicker"})
    void oneLevelAndWavesAreRefused(String kind) {
        for (int record = 0; record < RECORDS; record++) {
            double[] noise = noise(kind.equals("light noise") ? 0.5 : 0.9, kind.equals("smooth noise") ? 2 : 1);
            double radian = 10 + random.nextInt(300);
            double[] samples = series(i -> switch (kind) {
                case "sine" -> Math.sin(i / radian);
                case "noisy sine" -> Math.sin(i / radian) + noise[i] / 10;
                case "ramp" -> 10.0 * i / LENGTH + noise[i];
                case "counts" -> poisson(0.5);
                case "flicker" -> Math.rint(511.4 + 0.4 * noise[i]);
                default -> noise[i];
            });
            assertThat(Fit.of(samples, RATE_HZ, 0).warnings()).anyMatch(FitWarning::fatal);
        }
    }

    @Test
    void aBriefSignalWinsOverTheFlickerOfAQuantiser() {
        double[] noise = noise(0.95, 1);
        TelegraphModel model = Fit.of(series(i -> i / 60 == 40 ? 180 : noise[i] > 0 ? 101 : 100), RATE_HZ, 0)
                .model();
        assertThat(model.low()).isCloseTo(100.5, within(0.3));
        assertThat(model.high()).isCloseTo(180, within(0.3));
    }

    @Test
    void aLogicSignalIsNeitherCountsNorFlicker() {
        Fit fit = Fit.of(telegraph(), RATE_HZ, 0);
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.noise()).isEqualTo(new NoiseKind.White());
        assertThat(fit.model().high()).isCloseTo(1, within(1e-9));
    }
}
