package whokeyed.benchmarks;

import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.linear.LinearEvolution;
import org.hipparchus.filtering.kalman.linear.LinearKalmanFilter;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The same filter as {@link EjmlTracker} in Hipparchus, with all reused that its interface allows, and no gate. */
final class HipparchusTracker {
    private final RealMatrix transition = MatrixUtils.createRealIdentityMatrix(4);
    private final RealMatrix noise = MatrixUtils.createRealMatrix(4, 4);
    private final RealMatrix observation = MatrixUtils.createRealMatrix(2, 4);
    private final LinearEvolution evolution = new LinearEvolution(transition, null, null, noise, observation);
    private final Reading reading = new Reading();
    private final LinearKalmanFilter<Reading> filter;

    private static final class Reading implements Measurement {
        final RealVector value = MatrixUtils.createRealVector(2);
        final RealMatrix covariance = MatrixUtils.createRealMatrix(2, 2);
        double time;

        @Override
        public double getTime() {
            return time;
        }

        @Override
        public RealVector getValue() {
            return value;
        }

        @Override
        public RealMatrix getCovariance() {
            return covariance;
        }
    }

    HipparchusTracker(RadarPlot first) {
        EjmlTracker start = new EjmlTracker();
        start.start(first);
        reading.time = first.time();
        filter = new LinearKalmanFilter<>(
                new CholeskyDecomposer(1e-6, 1e-15),
                any -> evolution,
                new ProcessEstimate(
                        first.time(),
                        MatrixUtils.createRealVector(start.state.data),
                        MatrixUtils.createRealMatrix(start.covariance.get2DData())));
    }

    RealVector update(RadarPlot plot) {
        double dt = plot.time() - reading.time;
        double speedNoise = RadarPlot.PROCESS_NOISE * dt;
        for (int axis = 0; axis < 2; axis++) {
            transition.setEntry(axis, axis + 2, dt);
            noise.setEntry(axis, axis, speedNoise * dt * dt / 3);
            noise.setEntry(axis, axis + 2, speedNoise * dt / 2);
            noise.setEntry(axis + 2, axis, speedNoise * dt / 2);
            noise.setEntry(axis + 2, axis + 2, speedNoise);
        }
        double sin = Math.sin(plot.bearing());
        double cos = Math.cos(plot.bearing());
        observation.setEntry(0, 0, sin);
        observation.setEntry(0, 1, cos);
        observation.setEntry(1, 0, cos);
        observation.setEntry(1, 1, -sin);
        reading.time = plot.time();
        reading.value.setEntry(0, plot.range());
        reading.covariance.setEntry(0, 0, plot.varianceAlong());
        reading.covariance.setEntry(1, 1, plot.varianceAcross());
        return filter.estimationStep(reading).getState();
    }
}
