package whokeyed.dsp.telegraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.telegraph.TelegraphModel;

class LearningTest {
    private static final int SEEDS = 3;

    private SplittableRandom random = new SplittableRandom(10);
    private double filtered;

    private LongSupplier level(double mean, double sigma) {
        return () -> Math.round(random.nextGaussian(mean, sigma));
    }

    private static void assertEdgesNear(Trace trace, long tolerance, long... expected) {
        assertThat(trace.edges).hasSize(expected.length);
        for (int i = 0; i < expected.length; i++) {
            assertThat(trace.edges.get(i)).isBetween(expected[i] - tolerance, expected[i] + tolerance);
        }
        assertThat(trace.q.saturations()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 1, 5e-4, 5e-4, 0",
        "1, 1, 1e-3, 3e-3, 0",
        "1, 1, 0.01, 0.01, 0",
        "2, 1, 0.05, 0.1, 0",
        "3, 1, 1e-4, 0.02, 0",
        "5, 1, 0.01, 0.16, 0",
        "4, 3, 2e-3, 2e-3, 0",
        "3, 1, 2e-3, 4e-3, 0.5",
        "4, 1, 0.02, 0.02, 0.7"
    })
    void onceSettledItErrsLittleMoreThanAFilterThatKnowsTheModel(
            double contrast, double sigmaRatio, double rise, double fall, double fade) {
        long errors = 0;
        long bestErrors = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Signal signal = new Signal(Signal.model(contrast, rise, fall), seed);
            Detector detector = new Detector();
            TelegraphModel truth = null;
            double best = 0;
            for (int i = 0; i < 400_000; i++) {
                if (i % 100 == 0) {
                    double sigma = 1e6 / contrast;
                    double low = 8 * fade * sigma * Math.sin(i / 70_000.0);
                    double high = low + 1e6 * (1 - fade * Math.pow(Math.sin(i / 40_000.0), 2));
                    LevelModel model = new LevelModel(low, high, sigma, sigma * sigmaRatio, rise, fall);
                    signal.become(model);
                    truth = Signal.inDouble(model);
                }
                long sample = signal.next();
                detector.update(sample);
                best = truth.predict(best) + truth.evidence(sample);
                errors += i > 100_000 && detector.filtered() > Q32.ONE / 2 != signal.high ? 1 : 0;
                bestErrors += i > 100_000 && best > 0 != signal.high ? 1 : 0;
            }
            assertThat(detector.learning()).isFalse();
        }
        System.out.printf(
                "MEASURED learner %s %s %s fade %s: %.3f times %d errors%n",
                contrast, rise, fall, fade, (double) errors / bestErrors, bestErrors);
        assertThat((double) errors).isLessThanOrEqualTo(1.1 * bestErrors);
    }

    @Test
    void itFindsEveryPartOfTheModel() {
        LevelModel model = LevelModel.sampled(-7e9, -4e9, 4e8, 9e8, 20, 100, 1000);
        Estimate estimate =
                new Trace().feed(100_000, new Signal(model, 1)::next).detector.estimate();
        assertThat(estimate.low()).isCloseTo(-7_000_000_000L, withinPercentage(2));
        assertThat(estimate.high()).isCloseTo(-4_000_000_000L, withinPercentage(5));
        assertThat(estimate.sigmaLow()).isCloseTo(400_000_000L, withinPercentage(12));
        assertThat(estimate.sigmaHigh()).isCloseTo(900_000_000L, withinPercentage(12));
        assertThat(Q32.toDouble(estimate.riseRate(Q32.of(1000)))).isCloseTo(20, withinPercentage(25));
        assertThat(Q32.toDouble(estimate.fallRate(Q32.of(1000)))).isCloseTo(100, withinPercentage(25));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"white", "envelope", "power", "spiky", "coarse", "drifting", "filtered", "sluggish", "constant"})
    void onNoiseAloneItReportsNothing(String kind) {
        for (int seed = 0; seed < 10 * SEEDS; seed++) {
            random = new SplittableRandom(seed);
            filtered = 0;
            Trace trace = new Trace().feed(seed % 10 == 0 ? 200_000 : 3000, () -> Math.round(1000 * noise(kind)));
            assertThat(trace.edges).size().as("edges with seed " + seed).isZero();
            assertThat(trace.detector.learning()).isTrue();
        }
    }

    private double noise(String kind) {
        double white = random.nextGaussian();
        double memory = kind.equals("filtered") ? 0.6 : 0.95;
        filtered = kind.equals("drifting") ? filtered + 2e-5 : memory * filtered + white;
        return switch (kind) {
            case "envelope" -> Math.hypot(white, random.nextGaussian());
            case "power" -> random.nextExponential();
            case "spiky" -> random.nextInt(500) == 0 ? 1e4 * white : white;
            case "coarse" -> Math.rint(0.3 * white);
            case "drifting" -> filtered + white;
            case "filtered", "sluggish" -> filtered;
            case "constant" -> 7;
            default -> white;
        };
    }

    @ParameterizedTest
    @CsvSource({"1.5, 20000, 100", "2, 1000, 40", "6, 200, 10", "1e5, 40, 4"})
    void theFirstCallIsCaughtAtItsStart(double contrast, int silence, int tolerance) {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            random = new SplittableRandom(seed);
            Trace trace = new Trace().feed(1, () -> 1L << 50).feed(silence - 1, level(5000, 100));
            trace.feed(2000, level(5000 + 100 * contrast, 100)).feed(2000, level(5000, 100));
            assertEdgesNear(trace, tolerance, silence, silence + 2000);
        }
    }

    @Test
    void aFirstCallThatEndsBeforeItsModelIsProvenIsToldLate() {
        for (int seed = 0; seed < 20; seed++) {
            random = new SplittableRandom(seed);
            assertEdgesNear(
                    new Trace()
                            .feed(2000, level(0, 100))
                            .feed(25, level(500, 100))
                            .feed(500, level(0, 100)),
                    8,
                    2000,
                    2025);
        }
    }

    @Test
    void anHourOfSilenceBeforeOrBetweenCallsCostsNone() {
        Trace trace = new Trace();
        for (int call = 0; call < 2; call++) {
            trace.feed(3_600_000, level(0, 100)).feed(2000, level(300, 100));
        }
        assertEdgesNear(trace.feed(1000, level(0, 100)), 20, 3_600_000, 3_602_000, 7_202_000, 7_204_000);
    }

    @Test
    void callersOfVeryDifferentStrengthAreEachHeard() {
        Trace trace = new Trace();
        for (double strength : new double[] {100, 8, 1000, 20}) {
            trace.feed(1000, level(0, 100)).feed(1000, level(100 * strength, 100));
        }
        assertEdgesNear(trace.feed(1000, level(0, 100)), 10, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000);
    }

    @Test
    void aStreamThatStartsInMidCallIsRightFromTheNextOne() {
        Trace trace = new Trace().feed(1000, level(500, 100)).feed(1000, level(0, 100));
        assertEdgesNear(trace.feed(1000, level(500, 100)).feed(1000, level(0, 100)), 4, 2000, 3000);
    }

    @Test
    void aCleanDigitalSignalNeedsNoNoise() {
        assertEdgesNear(
                new Trace()
                        .feed(500, () -> 0)
                        .feed(50, () -> 1)
                        .feed(500, () -> 0)
                        .feed(9, () -> 1),
                0,
                500,
                550,
                1050);
    }

    @Test
    void aStrongSignalIsFoundInFilteredNoiseToo() {
        Trace trace = new Trace();
        for (int part = 0; part < 5; part++) {
            double mean = part % 2 * 60;
            trace.feed(3000, () -> Math.round(1000 * (mean + noise("sluggish"))));
        }
        assertEdgesNear(trace, 10, 3000, 6000, 9000, 12_000);
    }
}
