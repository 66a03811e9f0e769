package whokeyed.reference.association;

import static whokeyed.reference.tracking.Vector.wrap;

import java.util.List;

/**
 * The weighted mean of a series of angles, and what a straight line through it adds.
 *
 * @param scatter the mean square about the mean
 * @param drift the line's slope times the standard deviation of the times
 */
record Fit(double weight, double meanTime, double timeVariance, double mean, double scatter, double drift) {

    /** Times that spread less than 10 ms say nothing of a slope. */
    private static final double LEAST_TIME_VARIANCE = 1e-4;

    record Point(double time, double angle, double weight) {}

    static Fit of(List<Point> points) {
        double weight = 0;
        double meanTime = 0;
        double mean = 0;
        double[] unwrapped = new double[points.size()];
        for (int i = 0; i < unwrapped.length; i++) {
            Point point = points.get(i);
            unwrapped[i] = mean + wrap(point.angle() - mean);
            if (point.weight() > 0) {
                weight += point.weight();
                mean += (unwrapped[i] - mean) * point.weight() / weight;
                meanTime += (point.time() - meanTime) * point.weight() / weight;
            }
        }
        double tt = 0;
        double tx = 0;
        double xx = 0;
        for (int i = 0; i < unwrapped.length && weight > 0; i++) {
            double share = points.get(i).weight() / weight;
            double t = points.get(i).time() - meanTime;
            double x = unwrapped[i] - mean;
            tt += share * t * t;
            tx += share * t * x;
            xx += share * x * x;
        }
        return new Fit(weight, meanTime, tt, wrap(mean), xx, tt < LEAST_TIME_VARIANCE ? 0 : tx / Math.sqrt(tt));
    }
}
