package whokeyed.dsp.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static whokeyed.dsp.kalman.Models.kernel;
import static whokeyed.dsp.kalman.Models.one;
import static whokeyed.dsp.kalman.Models.scalar;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.math.Q32;

class KalmanLimitsTest {
    @ParameterizedTest
    @CsvSource({
        "NaN, 1, 1, 1, 0, 1, F must be finite",
        "0, -1, 1, 1, 0, 1, Q must be symmetric and positive",
        "0, 1, 0, 1, 0, 1, R must be positive definite",
        "0, 1, 1, 0, 0, 1, period must be positive",
        "1000, 1, 1, 1, 0, 1, shorten the period",
        "25, 0, 1, 1, 0, 1, state 0 after one period",
        "0, 1e20, 1, 1, 0, 1, process noise of state 0 is 1.0e+10",
        "0, 1, 1e-20, 1, 0, 1, use a smaller unit",
        "0, 1, 1e20, 1, 0, 1, noise of channel 0 is 1.0e+10",
        "0, 1, 1, 1, 1e9, 1, start of state 0",
        "0, 1, 1, 1, 0, 1e20, starting deviation of state 0",
        "0, 1, 1e-12, 1, 0, 1e12, start from a smaller covariance"
    })
    void aModelThatDoesNotFitIsRefusedWithTheReason(
            double f, double q, double r, double period, double x, double p, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new KalmanFilter(new double[] {x}, one(p), kernel(scalar(f, q, 1, r), period)))
                .withMessageContaining(reason);
    }

    @Test
    void wrongShapesAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new KalmanModel(new double[9][9], one(1), one(1), one(1), one(1), 1))
                .withMessageContaining("1 to 8 states");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new KalmanModel(one(0), one(1), one(1), new double[1][2], one(1), 1))
                .withMessageContaining("C must have 1 columns");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new KalmanModel(one(0), one(1), one(1), new double[2][1], new double[][] {{1, 0.5}, {0, 1}}, 1))
                .withMessageContaining("R must be symmetric");
    }

    @Test
    void nearlyEqualPreciseChannelsKeepWhatTheirDifferenceTells() {
        // The classic case in which P - K C P loses definiteness in double. The exact variances tend to 0.4.
        double[][] c = {{1e3, 1e3}, {1e3, 1e3 + 1e-6}};
        KalmanModel model = new KalmanModel(
                new double[2][2], new double[2][1], one(0), c, new double[][] {{1e-12, 0}, {0, 1e-12}}, 1);
        KalmanFilter filter = new KalmanFilter(new double[2], new double[][] {{1, 0}, {0, 1}}, model);
        filter.update(new long[2]);
        assertThat(Q32.toDouble(filter.deviation(0))).isCloseTo(Math.sqrt(0.4), within(1e-6));
        assertThat(filter.covarianceRoot(1, 1, 56)).isPositive();
    }

    @Test
    void aRunawayStateSaturatesIsCountedAndRecovers() {
        KalmanFilter filter = new KalmanFilter(new double[] {-1}, one(1), kernel(scalar(1, 1, 1, 1), 1));
        for (int i = 0; i < 2000; i++) {
            filter.predict();
        }
        assertThat(filter.saturations()).isGreaterThan(2000);
        assertThat(Q32.toDouble(filter.state(0))).isCloseTo(-0x1p28, within(1e-6));
        filter.update(new long[] {5 * Q32.ONE});
        assertThat(Q32.toDouble(filter.state(0))).isCloseTo(5, within(1e-3));
        assertThat(Q32.toDouble(filter.deviation(0))).isCloseTo(1, within(1e-3));
    }

    @Test
    void aStateThatNoNoiseDrivesDecaysToZeroAndStaysThere() {
        KalmanFilter filter = new KalmanFilter(new double[] {-1}, one(1), kernel(scalar(-5, 0, 1, 1), 1));
        for (int i = 0; i < 2000; i++) {
            filter.predict();
            filter.update(new long[] {Q32.ONE});
        }
        assertThat(filter.state(0, 100)).isZero();
        assertThat(filter.deviation(0, 100)).isZero();
        assertThat(filter.saturations()).isZero();
    }
}
