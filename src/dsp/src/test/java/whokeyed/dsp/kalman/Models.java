package whokeyed.dsp.kalman;

import whokeyed.reference.kalman.LinearModel;

/** Models that the tests share. */
final class Models {
    private Models() {}

    static LinearModel scalar(double f, double q, double c, double r) {
        return LinearModel.of(one(f), one(1), one(q), one(c), one(r));
    }

    static LinearModel constantVelocity(double q, double r) {
        return LinearModel.of(
                new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}}, one(q), new double[][] {{1, 0}}, one(r));
    }

    static KalmanModel kernel(LinearModel m, double period) {
        return new KalmanModel(
                m.f().getData(), m.g().getData(), m.q().getData(), m.c().getData(), m.r().getData(), period);
    }

    static double[][] one(double value) {
        return new double[][] {{value}};
    }
}
