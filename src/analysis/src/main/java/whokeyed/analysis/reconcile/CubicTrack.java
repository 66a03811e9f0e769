package whokeyed.analysis.reconcile;

/**
 * A Catmull-Rom spline through a sensor's samples. Straight lines would cut the peaks of a sparsely sampled motion,
 * which looks like an error of scale.
 */
final class CubicTrack {
    private final SensorSamples samples;
    /** For each axis, the integral up to each sample. */
    private final double[][] areas;

    CubicTrack(SensorSamples samples) {
        this.samples = samples;
        areas = new double[samples.axes()][samples.size()];
        for (int axis = 0; axis < areas.length; axis++) {
            for (int i = 1; i < samples.size(); i++) {
                areas[axis][i] = areas[axis][i - 1] + area(i - 1, axis, 1);
            }
        }
    }

    double value(double time, int axis) {
        int i = samples.segment(time);
        double f = samples.fraction(i, time);
        double[] c = coefficients(i, axis);
        return c[0] + f * (c[1] + f * (c[2] + f * c[3]));
    }

    double integral(double time, int axis) {
        int i = samples.segment(time);
        return areas[axis][i] + area(i, axis, samples.fraction(i, time));
    }

    private double area(int i, int axis, double f) {
        double[] c = coefficients(i, axis);
        return (samples.time(i + 1) - samples.time(i)) * f * (c[0] + f * (c[1] / 2 + f * (c[2] / 3 + f * c[3] / 4)));
    }

    private double[] coefficients(int i, int axis) {
        double length = samples.time(i + 1) - samples.time(i);
        double rise = samples.value(i + 1, axis) - samples.value(i, axis);
        double from = slope(i, axis) * length;
        double to = slope(i + 1, axis) * length;
        return new double[] {samples.value(i, axis), from, 3 * rise - 2 * from - to, from + to - 2 * rise};
    }

    private double slope(int i, int axis) {
        int before = Math.max(0, i - 1);
        int after = Math.min(samples.size() - 1, i + 1);
        return (samples.value(after, axis) - samples.value(before, axis))
                / (samples.time(after) - samples.time(before));
    }
}
