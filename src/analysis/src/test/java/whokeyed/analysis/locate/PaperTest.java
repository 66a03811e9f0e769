package whokeyed.analysis.locate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Gassiat and Landelle's simulations. -Dwhokeyed.locate.runs=1000 gives the documented figures. */
class PaperTest {
    private static final int RUNS = Integer.getInteger("whokeyed.locate.runs", 20);
    private static final double SIGMA_DEG = Math.toDegrees(1e-3);
    private static final double[] START = {2800, 3800, 225, -150};
    private static final double[] END = {7300, 800, 225, -150};
    private static final double[] PAPER_ESTIMATE = {2875.3, 3884.1, 228.4, -153.0};
    private static final double[] THEORY = {78.3, 13.14, 1.891, 1.647};
    private static final KnownNoise ROUND = new KnownNoise(SIGMA_DEG, 10, 10, false);
    private static final KnownNoise OBLONG = new KnownNoise(SIGMA_DEG, 60, 10, false);
    private static final List<double[]> OBSERVER = observer();

    @Test
    void standardDeviationsMatchTheTheory() {
        assertWidths(THEORY, exact(START, Method.LSE, ROUND).covariance(), 1, 0.01);
        assertWidths(
                new double[] {79.5, 13.34, 1.919, 1.672},
                exact(PAPER_ESTIMATE, Method.LSE, ROUND).covariance(),
                1,
                0.01);
    }

    @Test
    void conservativeWidthsMatchTableTwo() {
        double[][] conservative =
                Objects.requireNonNull(exact(PAPER_ESTIMATE, Method.LSE, ROUND).conservative());
        assertWidths(new double[] {2758.6, 464.0, 66.9, 57.6}, conservative, 3.29, 0.02);
    }

    @Test
    void likelihoodWidthsMatchTableThree() {
        double[][] covariance = exact(new double[] {2806.7, 3807.7, 225.3, -150.2}, Method.MLE, ROUND)
                .covariance();
        assertWidths(new double[] {258.8, 43.4, 6.3, 5.4}, covariance, 3.29, 0.02);
    }

    @Test
    void errorsMatchTheTheoryUnderRoundNoise() {
        double[] errors = study("first, least squares", Method.LSE, ROUND, ROUND, 0);
        for (int i = 0; i < 4; i++) {
            assertEquals(1, errors[i] / THEORY[i], 3 / Math.sqrt(2.0 * RUNS));
        }
    }

    @Test
    void regionsHoldWhenTheNoiseIsNotGiven() {
        study("first, noise not given", Method.LSE, ROUND, new KnownNoise(Double.NaN, 0, 0, false), 0);
    }

    @Test
    void likelihoodBeatsLeastSquaresUnderOblongNoise() {
        double[] squares = study("second, least squares", Method.LSE, OBLONG, OBLONG, 0);
        double[] likelihood = study("second, likelihood", Method.MLE, OBLONG, OBLONG, 0);
        assertTrue(likelihood[0] < squares[0]);
    }

    @Test
    void theBootstrapCoversCorrelatedNoise() {
        study("third, bootstrap", Method.LSE, ROUND, new KnownNoise(Double.NaN, 0, 0, true), 0.6);
    }

    /** Checks the coverage of the 95% regions, to three standard errors, and returns the RMS errors. */
    private static double[] study(String name, Method method, KnownNoise real, KnownNoise told, double memory) {
        Random random = new Random(1);
        double[] squares = new double[4];
        double ellipse = 0;
        double region = 0;
        for (int run = 0; run < RUNS; run++) {
            Solution.Fix fix = fix(simulate(START, real, memory, random, 1), method, told);
            double[] error = MathArrays.ebeSubtract(fix.state(), END);
            Arrays.setAll(squares, i -> squares[i] + error[i] * error[i] / RUNS);
            ellipse += chiSquare(error, fix, 2) < 5.991 ? 1 : 0;
            region += chiSquare(error, fix, 4) < 9.488 ? 1 : 0;
        }
        double[] rms = Arrays.stream(squares).map(Math::sqrt).toArray();
        System.out.printf(
                "MEASURED %s, %d runs: RMS %.1f %.2f %.3f %.3f, ellipse %.1f%%, state %.1f%%%n",
                name, RUNS, rms[0], rms[1], rms[2], rms[3], 100 * ellipse / RUNS, 100 * region / RUNS);
        assertEquals(0.95, ellipse / RUNS, 3 * Math.sqrt(0.95 * 0.05 / RUNS));
        return rms;
    }

    private static double chiSquare(double[] error, Solution.Fix fix, int size) {
        RealMatrix covariance = MatrixUtils.createRealMatrix(fix.covariance()).getSubMatrix(0, size - 1, 0, size - 1);
        double[] part = Arrays.copyOf(error, size);
        return MathArrays.linearCombination(
                part, MatrixUtils.inverse(covariance).operate(part));
    }

    private static void assertWidths(double[] expected, double[][] covariance, double sigmas, double tolerance) {
        double[] widths = IntStream.range(0, 4)
                .mapToDouble(i -> sigmas * Math.sqrt(covariance[i][i]))
                .toArray();
        System.out.printf(
                "MEASURED widths %.1f %.2f %.3f %.3f against %s%n",
                widths[0], widths[1], widths[2], widths[3], Arrays.toString(expected));
        for (int i = 0; i < 4; i++) {
            assertEquals(1, widths[i] / expected[i], tolerance);
        }
    }

    private static Solution.Fix exact(double[] start, Method method, KnownNoise noise) {
        return fix(simulate(start, noise, 0, new Random(1), 0), method, noise);
    }

    private static Solution.Fix fix(List<Observation> seen, Method method, KnownNoise noise) {
        return assertInstanceOf(
                Solution.Fix.class, Locator.locate(seen, Motion.linear(), method, noise, List.of(), 6000));
    }

    private static List<Observation> simulate(
            double[] start, KnownNoise noise, double memory, Random random, double level) {
        List<Observation> seen = new ArrayList<>();
        double fresh = Math.sqrt(1 - memory * memory);
        double wanderEast = random.nextGaussian();
        double wanderNorth = random.nextGaussian();
        for (double[] at : OBSERVER) {
            wanderEast = memory * wanderEast + fresh * random.nextGaussian();
            wanderNorth = memory * wanderNorth + fresh * random.nextGaussian();
            double east = start[0] + start[2] * at[0] + level * noise.stateSigmaEast() * wanderEast - at[1];
            double north = start[1] + start[3] * at[0] + level * noise.stateSigmaNorth() * wanderNorth - at[2];
            double bearing = Math.toDegrees(Math.atan2(east, north)) + level * noise.sigmaDeg() * random.nextGaussian();
            seen.add(new Observation(at[0], at[1], at[2], bearing));
        }
        return seen;
    }

    private static List<double[]> observer() {
        try (var file =
                Objects.requireNonNull(PaperTest.class.getResourceAsStream("/oracle/bearings-only-observer.csv"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
