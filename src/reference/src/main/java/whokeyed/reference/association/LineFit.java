package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.List;

/**
 * The weighted mean of a series of angles, and what a straight line through it adds.
 *
 * @param scatter the mean square about the mean
 * @param drift the line's slope times the standard deviation of the times
 */
record LineFit(double weight, double meanTime, double timeVariance, double mean, double scatter, double drift) {

    /** Times that spread less than 10 ms say nothing of a slope. */
    private static final double LEAST_TIME_VARIANCE = 1e-4;

    record Point(double time, double angle, double weight) {
        /** The same, with its angle taken the short way round from another. */
        Point near(double anchor) {
            return new Point(time, anchor + wrap(angle - anchor), weight);
        }
    }

    boolean hasSlope() {
        return timeVariance >= LEAST_TIME_VARIANCE;
    }

    double slope() {
        return hasSlope() ? drift / Math.sqrt(timeVariance) : 0;
    }

    /** The mean square about the line. */
    double aboutLine() {
        return Math.max(0, scatter - drift * drift);
    }

    static LineFit of(List<Point> points) {
        return ofUnwrapped(unwrap(points));
    }

    /** Takes each angle the short way round from the mean of those before it. */
    static List<Point> unwrap(List<Point> points) {
        List<Point> unwrapped = new ArrayList<>(points.size());
        double weight = 0;
        double sum = 0;
        for (Point point : points) {
            Point near = point.near(weight > 0 ? sum / weight : 0);
            unwrapped.add(near);
            weight += near.weight();
            sum += near.weight() * near.angle();
        }
        return unwrapped;
    }

    static LineFit ofUnwrapped(List<Point> points) {
        double weight = 0;
        double sumTime = 0;
        double sum = 0;
        for (Point point : points) {
            weight += point.weight();
            sumTime += point.weight() * point.time();
            sum += point.weight() * point.angle();
        }
        if (weight == 0) {
            return new LineFit(0, 0, 0, 0, 0, 0);
        }
        double tt = 0;
        double tx = 0;
        double xx = 0;
        for (Point point : points) {
            double share = point.weight() / weight;
            double t = point.time() - sumTime / weight;
            double x = point.angle() - sum / weight;
            tt += share * t * t;
            tx += share * t * x;
            xx += share * x * x;
        }
        double drift = tt < LEAST_TIME_VARIANCE ? 0 : tx / Math.sqrt(tt);
        return new LineFit(weight, sumTime / weight, tt, sum / weight, xx, drift);
    }
}
