package whokeyed.benchmarks;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.misc.UnrolledInverseFromMinor_DDRM;

/**
 * The tracker's peer in EJML: east, north and their velocities, with every matrix allocated beforehand. Like the tracker
 * it measures along and across the line of sight, and refuses a plot seven sigmas off.
 */
final class EjmlTracker {
    final DMatrixRMaj state = new DMatrixRMaj(4, 1);
    final DMatrixRMaj covariance = new DMatrixRMaj(4, 4);
    private final DMatrixRMaj transition = CommonOps_DDRM.identity(4);
    private final DMatrixRMaj observation = new DMatrixRMaj(2, 4);
    private final DMatrixRMaj predicted = new DMatrixRMaj(4, 1);
    private final DMatrixRMaj predictedCovariance = new DMatrixRMaj(4, 4);
    private final DMatrixRMaj product = new DMatrixRMaj(4, 4);
    private final DMatrixRMaj cross = new DMatrixRMaj(4, 2);
    private final DMatrixRMaj miss = new DMatrixRMaj(2, 1);
    private final DMatrixRMaj spread = new DMatrixRMaj(2, 2);
    private final DMatrixRMaj inverse = new DMatrixRMaj(2, 2);
    private final DMatrixRMaj gain = new DMatrixRMaj(4, 2);
    private double time;

    /** Starts at rest, with a speed known to 6 m/s. */
    void start(RadarPlot plot) {
        double sin = Math.sin(plot.bearing());
        double cos = Math.cos(plot.bearing());
        time = plot.time();
        state.zero();
        state.set(0, plot.range() * sin);
        state.set(1, plot.range() * cos);
        covariance.zero();
        covariance.set(0, 0, plot.varianceAlong() * sin * sin + plot.varianceAcross() * cos * cos);
        covariance.set(1, 1, plot.varianceAlong() * cos * cos + plot.varianceAcross() * sin * sin);
        covariance.set(0, 1, (plot.varianceAlong() - plot.varianceAcross()) * sin * cos);
        covariance.set(1, 0, covariance.get(0, 1));
        covariance.set(2, 2, 36);
        covariance.set(3, 3, 36);
    }

    boolean update(RadarPlot plot) {
        predict(plot.time() - time);
        double sin = Math.sin(plot.bearing());
        double cos = Math.cos(plot.bearing());
        observation.unsafe_set(0, 0, sin);
        observation.unsafe_set(0, 1, cos);
        observation.unsafe_set(1, 0, cos);
        observation.unsafe_set(1, 1, -sin);
        miss.data[0] = plot.range() - predicted.data[0] * sin - predicted.data[1] * cos;
        miss.data[1] = predicted.data[1] * sin - predicted.data[0] * cos;
        CommonOps_DDRM.multTransB(predictedCovariance, observation, cross);
        CommonOps_DDRM.mult(observation, cross, spread);
        spread.data[0] += plot.varianceAlong();
        spread.data[3] += plot.varianceAcross();
        if (miss.data[0] * miss.data[0] > 49 * spread.data[0] || miss.data[1] * miss.data[1] > 49 * spread.data[3]) {
            return false;
        }
        time = plot.time();
        UnrolledInverseFromMinor_DDRM.inv2(spread, inverse, 1);
        CommonOps_DDRM.mult(cross, inverse, gain);
        state.setTo(predicted);
        CommonOps_DDRM.multAdd(gain, miss, state);
        covariance.setTo(predictedCovariance);
        CommonOps_DDRM.multAddTransB(-1, gain, cross, covariance);
        // Left alone, rounding would make the covariance more lopsided at every plot.
        for (int row = 1; row < 4; row++) {
            for (int column = 0; column < row; column++) {
                covariance.data[4 * row + column] = covariance.data[4 * column + row];
            }
        }
        return true;
    }

    private void predict(double dt) {
        transition.unsafe_set(0, 2, dt);
        transition.unsafe_set(1, 3, dt);
        CommonOps_DDRM.mult(transition, state, predicted);
        CommonOps_DDRM.mult(transition, covariance, product);
        CommonOps_DDRM.multTransB(product, transition, predictedCovariance);
        double noise = RadarPlot.PROCESS_NOISE * dt;
        double[] p = predictedCovariance.data;
        for (int axis = 0; axis < 2; axis++) {
            p[5 * axis] += noise * dt * dt / 3;
            p[5 * axis + 2] += noise * dt / 2;
            p[5 * axis + 8] += noise * dt / 2;
            p[5 * axis + 10] += noise;
        }
    }
}
