package whokeyed.dsp.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static whokeyed.dsp.kalman.Models.constantVelocity;
import static whokeyed.dsp.kalman.Models.kernel;
import static whokeyed.dsp.kalman.Models.one;
import static whokeyed.dsp.kalman.Models.scalar;

import java.util.SplittableRandom;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.kalman.LinearModel;
import whokeyed.reference.kalman.Riccati;

/** The kernel and the reference against results known in closed form. */
class KalmanTheoryTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/oracle/telegraph.csv", numLinesToSkip = 1)
    void settlesAtTheLinearFilterErrorOfTheTelegraphTable(
            double gamma, double a, double b, double c, double d, double mse) {
        LinearModel model = scalar(-2, 4, 1, gamma);
        KalmanFilter filter =
                new KalmanFilter(new double[1], one(mse * 2), kernel(model, 2.5e-4 / Math.sqrt(1 + 1 / gamma)));
        long[] reading = {0};
        double before = 0;
        for (int i = 0; i < 20_000; i++) {
            filter.predict();
            before = Q32.toDouble(filter.deviation(0));
            filter.update(reading);
        }
        // The continuous filter's variance lies midway between those before and after a reading.
        double kernel = before * Q32.toDouble(filter.deviation(0)) / mse;
        double riccati = Riccati.steadyState(model).getEntry(0, 0) / mse;
        System.out.printf("MEASURED gamma %s: kernel off by %.1e, Riccati by %.1e%n", gamma, kernel - 1, riccati - 1);
        assertThat(kernel).isCloseTo(1, within(1e-6));
        assertThat(riccati).isCloseTo(1, within(1e-7));
    }

    @Test
    void staysConsistentAndDefiniteOverTenMillionSteps() {
        // The truth is drawn from the closed form of this model, not from either discretisation.
        KalmanFilter filter = new KalmanFilter(
                new double[2], new double[][] {{1, 0}, {0, 1e-6}}, kernel(constantVelocity(1e-8, 1e-8), 1));
        SplittableRandom random = new SplittableRandom(7);
        double position = random.nextGaussian();
        double velocity = 1e-3 * random.nextGaussian();
        long[] reading = new long[1];
        long smallestDiagonal = Long.MAX_VALUE;
        double total = 0;
        for (int million = 0; million < 10; million++) {
            double nees = 0;
            for (int i = 0; i < 1_000_000; i++) {
                double kick = 1e-4 * random.nextGaussian();
                position += velocity + kick / 2 + 1e-4 * random.nextGaussian() / Math.sqrt(12);
                velocity += kick;
                reading[0] = Q32.of(position + 1e-4 * random.nextGaussian());
                filter.predict();
                filter.update(reading);
                long first = filter.covarianceRoot(0, 0, 32);
                long second = filter.covarianceRoot(1, 1, 32);
                smallestDiagonal = Math.min(smallestDiagonal, Math.min(first, second));
                double u = (position * Q32.ONE - (double) filter.state(0)) / (double) first;
                double v =
                        (velocity * Q32.ONE - (double) filter.state(1) - u * (double) filter.covarianceRoot(1, 0, 32))
                                / (double) second;
                nees += (u * u + v * v) / 1e6;
            }
            assertThat(nees).isCloseTo(2, within(0.012));
            total += nees / 10;
        }
        System.out.printf("MEASURED mean NEES of 2 states over 10,000,000 steps: %.4f%n", total);
        assertThat(total).isCloseTo(2, within(0.004));
        assertThat(Q32.toDouble(smallestDiagonal)).isGreaterThan(5e-5);
        assertThat(filter.saturations()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e7})
    void discretisationIsExactHoweverSlowOrStiff(double rate) {
        LinearModel model = scalar(-rate, 3, 1, 1);
        double variance = -3 * Math.expm1(-2 * rate) / (2 * rate);
        KalmanFilter filter = new KalmanFilter(new double[] {1}, one(0), kernel(model, 1));
        filter.predict();
        assertThat(0x1p-56 * (double) filter.state(0, 56)).isCloseTo(Math.exp(-rate), within(1e-14));
        assertThat(0x1p-56 * (double) filter.deviation(0, 56) / Math.sqrt(variance))
                .isCloseTo(1, within(1e-12));
        assertThat(model.sampled(1).processNoise().getEntry(0, 0) / variance).isCloseTo(1, within(1e-12));
    }

    @Test
    void aChainOfEightIntegratorsGathersItsKnownNoise() {
        double[][] f = new double[8][8];
        double[][] g = new double[8][1];
        for (int i = 0; i < 7; i++) {
            f[i][i + 1] = 1;
        }
        g[7][0] = 1;
        KalmanFilter filter = new KalmanFilter(
                new double[8], new double[8][8], new KalmanModel(f, g, one(1), new double[1][8], one(1), 1e-3));
        filter.predict();
        double deviation = Math.sqrt(Math.pow(1e-3, 15) / 15) / 5040;
        assertThat(0x1p-140 * (double) filter.deviation(0, 140) / deviation).isCloseTo(1, within(1e-10));
    }

    @Test
    void theRiccatiEquationFollowsItsClosedForms() {
        RealMatrix zero = MatrixUtils.createRealMatrix(1, 1);
        assertThat(Riccati.integrate(scalar(0, 1, 1, 1), zero, 0.7).getEntry(0, 0))
                .isCloseTo(Math.tanh(0.7), within(1e-12));
        // With C = t and no process noise, 1/P grows by t³/3.
        assertThat(Riccati.integrate(t -> scalar(0, 0, t, 1), zero.scalarAdd(1), 3, 300)
                        .getEntry(0, 0))
                .isCloseTo(0.1, within(1e-6));
        RealMatrix steady = Riccati.steadyState(constantVelocity(1e-8, 1e8));
        assertThat(steady.getEntry(0, 0) / 1e4).isCloseTo(Math.sqrt(2), within(1e-9));
        assertThat(steady.getEntry(0, 1)).isCloseTo(1, within(1e-9));
        assertThat(Riccati.steadyState(scalar(3, 0, 1, 1)).getEntry(0, 0)).isCloseTo(6, within(1e-9));
        assertThat(Riccati.steadyState(scalar(0, 0, 1, 1)).getEntry(0, 0)).isCloseTo(0, within(1e-30));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void anUnseenStateThatDoesNotDecayHasNoSteadyState(double growth) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Riccati.steadyState(scalar(growth, 1, 0, 1)))
                .withMessageContaining("no steady state");
    }
}
