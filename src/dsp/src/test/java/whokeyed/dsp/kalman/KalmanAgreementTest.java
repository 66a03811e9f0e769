package whokeyed.dsp.kalman;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.linear.LinearEvolution;
import org.hipparchus.filtering.kalman.linear.LinearKalmanFilter;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.kalman.Kalman;
import whokeyed.reference.kalman.LinearModel;
import whokeyed.reference.kalman.SampledModel;

/** Random models with correlated noises, three to a run and of different periods, with a fifth of readings missing. */
class KalmanAgreementTest {
    private final SplittableRandom random = new SplittableRandom(63);

    private record Message(double getTime, RealVector getValue, RealMatrix getCovariance, LinearEvolution evolution)
            implements Measurement {}

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1, 4, 0", "3, 2, 0", "8, 1, 0", "8, 4, 0", "8, 4, 18"})
    void kernelAndReferenceAgreeWithHipparchusInEveryState(int n, int channels, int decades) {
        double[] units = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(10, decades * (1.0 / 3 - i / 7.0)))
                .toArray();
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(units);
        SampledModel[] sampled = new SampledModel[3];
        KalmanModel[] models = new KalmanModel[3];
        for (int i = 0; i < 3; i++) {
            LinearModel model = randomModel(scale, channels);
            sampled[i] = model.sampled(0.01 * Math.pow(7, i));
            models[i] = Models.kernel(model, 0.01 * Math.pow(7, i));
        }
        RealMatrix start = scale.multiply(covariance(n)).multiply(scale);
        KalmanFilter kernel = new KalmanFilter(units, start.getData(), models);
        Kalman reference = new Kalman(units, start.getData());
        LinearKalmanFilter<Message> peer = new LinearKalmanFilter<>(
                new CholeskyDecomposer(1e-6, 1e-30),
                Message::evolution,
                new ProcessEstimate(0, MatrixUtils.createRealVector(units), start));
        double[][] power = new double[2 * n][3];
        for (int step = 0; step < 500; step++) {
            int index = random.nextInt(3);
            long[] readings =
                    random.longs(channels, -10 * Q32.ONE, 10 * Q32.ONE).toArray();
            double[] values = new double[channels];
            for (int c = 0; c < channels; c++) {
                boolean missing = random.nextInt(5) == 0;
                values[c] = missing ? Double.NaN : Q32.toDouble(readings[c]);
                readings[c] = missing ? KalmanFilter.MISSING : readings[c];
            }
            kernel.select(index);
            kernel.predict();
            kernel.update(readings);
            reference.predict(sampled[index]);
            reference.update(sampled[index], values);
            ProcessEstimate expected = peer.estimationStep(message(step, sampled[index], values));
            for (int i = 0; i < n; i++) {
                int bits = 48 - Math.getExponent(units[i]);
                add(
                        power[i],
                        expected.getState().getEntry(i),
                        Math.scalb((double) kernel.state(i, bits), -bits),
                        reference.state().getEntry(i));
                add(
                        power[n + i],
                        Math.sqrt(expected.getCovariance().getEntry(i, i)),
                        Math.scalb((double) kernel.deviation(i, bits), -bits),
                        Math.sqrt(reference.covariance().getEntry(i, i)));
            }
        }
        System.out.printf(
                "MEASURED %d states over %d decades, %d channels: kernel %.0f dB, reference %.0f dB%n",
                n, decades, channels, worstDb(power, 1), worstDb(power, 2));
        assertThat(worstDb(power, 1)).isGreaterThan(100);
        assertThat(worstDb(power, 2)).isGreaterThan(100);
        assertThat(kernel.saturations()).isZero();
    }

    private static void add(double[] power, double expected, double kernel, double reference) {
        power[0] += expected * expected;
        power[1] += Math.pow(kernel - expected, 2);
        power[2] += Math.pow(reference - expected, 2);
    }

    private static double worstDb(double[][] powers, int which) {
        double worst = Double.POSITIVE_INFINITY;
        for (double[] power : powers) {
            worst = Math.min(worst, 10 * Math.log10(power[0] / power[which]));
        }
        return worst;
    }

    /** Hipparchus is told of a missing channel as one that sees nothing and shares no noise. */
    private static Message message(int step, SampledModel model, double[] values) {
        RealMatrix c = model.observation().copy();
        RealMatrix r = model.readingNoise().copy();
        RealVector z = MatrixUtils.createRealVector(values);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                c.setRow(i, new double[c.getColumnDimension()]);
                r.setRow(i, new double[values.length]);
                r.setColumn(i, new double[values.length]);
                r.setEntry(i, i, 1);
                z.setEntry(i, 0);
            }
        }
        return new Message(
                step + 1, z, r, new LinearEvolution(model.transition(), null, null, model.processNoise(), c));
    }

    private LinearModel randomModel(RealMatrix scale, int channels) {
        int n = scale.getRowDimension();
        RealMatrix unscale = scale.copy();
        for (int i = 0; i < n; i++) {
            unscale.setEntry(i, i, 1 / scale.getEntry(i, i));
        }
        RealMatrix spin = gaussian(n, n);
        RealMatrix f = spin.subtract(spin.transpose()).subtract(covariance(n).scalarMultiply(0.1));
        return new LinearModel(
                scale.multiply(f).multiply(unscale),
                scale.multiply(gaussian(n, 2)),
                covariance(2),
                gaussian(channels, n).multiply(unscale),
                covariance(channels));
    }

    private RealMatrix covariance(int n) {
        RealMatrix root = gaussian(n, n + 1);
        return root.multiplyTransposed(root);
    }

    private RealMatrix gaussian(int height, int width) {
        return MatrixUtils.createRealMatrix(height, width).map(zero -> random.nextGaussian());
    }
}
