package whokeyed.cli.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.analysis.telegraph.Prediction;
import whokeyed.analysis.telegraph.SampledSensor;
import whokeyed.dsp.telegraph.LevelModel;
import whokeyed.dsp.telegraph.Smoother;
import whokeyed.dsp.telegraph.WonhamFilter;

/** Simulates the integer kernels in independent batches, whose scatter gives the sampling error. */
class KernelsReachTheoryTest {
    private static final int BATCHES = 40;
    private static final double STANDARD_ERRORS = 3.5;
    private static final double SIGMA = 1e6;

    private record Score(double error, double mse) {}

    private record Batch(Score filter, Score lagged, Score whole) {}

    private record Estimate(double mean, double standardError) {
        static Estimate of(List<Batch> batches, ToDoubleFunction<Batch> figure) {
            double mean = batches.stream().mapToDouble(figure).sum() / BATCHES;
            double scatter = batches.stream()
                    .mapToDouble(batch -> Math.pow(figure.applyAsDouble(batch) - mean, 2))
                    .sum();
            return new Estimate(mean, Math.sqrt(scatter / (BATCHES - 1) / BATCHES));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.001, 0.1,   250000",
        "0.01,  0.04,  100000",
        "0.1,   0.02,  40000",
        "1,     0.004, 40000",
        "10,    0.001, 20000"
    })
    void filterSmootherAndLagDoAsPredicted(double gamma, double snr, int length) {
        Prediction theory = Prediction.of(gamma);
        SampledSensor sensor = new SampledSensor(2 * Math.sqrt(snr), gamma * snr, gamma * snr, 1);
        int lag = (int) sensor.samples(theory.lag());
        List<Batch> batches = IntStream.range(0, BATCHES)
                .mapToObj(seed -> simulate(sensor, lag, length, new SplittableRandom(seed)))
                .toList();

        reaches(gamma, "filter error", Estimate.of(batches, b -> b.filter().error()), theory.errorFilter());
        reaches(gamma, "filter MSE", Estimate.of(batches, b -> b.filter().mse()), theory.mseFilter());
        reaches(gamma, "smoother error", Estimate.of(batches, b -> b.whole().error()), theory.errorSmoother());
        reaches(gamma, "smoother MSE", Estimate.of(batches, b -> b.whole().mse()), theory.mseSmoother());

        // The lag is the least that will do, so the worse of the two figures sits at 10%, not merely under it.
        Estimate error = excess(batches, Score::error);
        Estimate mse = excess(batches, Score::mse);
        Estimate worse = error.mean() > mse.mean() ? error : mse;
        System.out.printf(
                Locale.ROOT,
                "MEASURED gamma %s: lag %d is %.1f%% +- %.1f%% worse than the full smoother%n",
                gamma,
                lag,
                100 * worse.mean(),
                100 * worse.standardError());
        double slack = STANDARD_ERRORS * worse.standardError();
        assertThat(slack).as("the test can tell 10%% from none").isLessThan(0.1);
        assertThat(worse.mean()).isBetween(lag == 0 ? 0 : 0.1 - slack, 0.1 + slack);
    }

    private static void reaches(double gamma, String name, Estimate measured, double predicted) {
        System.out.printf(
                Locale.ROOT,
                "MEASURED gamma %s: %s is %.3f +- %.3f of theory%n",
                gamma,
                name,
                measured.mean() / predicted,
                measured.standardError() / predicted);
        assertThat(measured.standardError()).as(name).isLessThan(0.07 * predicted);
        assertThat(measured.mean()).as(name).isCloseTo(predicted, within(STANDARD_ERRORS * measured.standardError()));
    }

    /** What the lag costs, as a share of the full smoother's figure on the same samples. */
    private static Estimate excess(List<Batch> batches, ToDoubleFunction<Score> figure) {
        double whole =
                Estimate.of(batches, b -> figure.applyAsDouble(b.whole())).mean();
        return Estimate.of(batches, b -> (figure.applyAsDouble(b.lagged()) - figure.applyAsDouble(b.whole())) / whole);
    }

    private static Batch simulate(SampledSensor sensor, int lag, int length, SplittableRandom random) {
        double high = sensor.contrast() * SIGMA;
        LevelModel model = LevelModel.sampled(0, high, SIGMA, SIGMA, sensor.riseRate(), sensor.fallRate(), 1);
        boolean[] truth = new boolean[length];
        long[] samples = new long[length];
        long[] filtered = new long[length];
        long[] lagged = lag == 0 ? filtered : new long[length];
        WonhamFilter filter = new WonhamFilter(model);
        Smoother smoother = new Smoother(filter, Math.max(1, lag));
        boolean on = random.nextBoolean();
        for (int i = 0; i < length; i++) {
            on ^= random.nextDouble() < model.rise();
            truth[i] = on;
            samples[i] = Math.round((on ? high : 0) + SIGMA * random.nextGaussian());
            filtered[i] = filter.update(samples[i]);
            if (lag > 0 && smoother.update()) {
                lagged[i - lag] = smoother.probability();
            }
        }
        return new Batch(
                score(truth, filtered), score(truth, lagged), score(truth, Smoother.whole(model, samples, length)));
    }

    /** Leaves out both ends, where a filter has not settled. */
    private static Score score(boolean[] truth, long[] probabilitiesQ32) {
        int margin = 1000;
        double wrong = 0;
        double squared = 0;
        for (int i = margin; i < truth.length - margin; i++) {
            double miss = Math.abs((truth[i] ? 1 : 0) - probabilitiesQ32[i] * 0x1p-32);
            wrong += miss > 0.5 ? 1 : 0;
            squared += 4 * miss * miss;
        }
        int scored = truth.length - 2 * margin;
        return new Score(wrong / scored, squared / scored);
    }
}
