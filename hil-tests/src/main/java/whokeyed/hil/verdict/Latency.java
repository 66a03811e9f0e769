package whokeyed.hil.verdict;

import java.util.List;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import whokeyed.hil.observation.ComputeTime;

/**
 * Percentiles of a delay, in microseconds. They are NaN when nothing was timed.
 *
 * @param curve the delay against the percentile in nines: 1 is 90%, 2 is 99%
 */
public record Latency(long count, double p50, double p99, double p999, double max, List<Point> curve) {
    private static final int POINTS_PER_NINE = 20;

    /** Of nothing. */
    public static final Latency NONE = of(histogram());

    /** The steps' compute time, in the same form. */
    public static Latency of(ComputeTime time) {
        return new Latency(time.count(), time.p50(), time.p99(), time.p999(), time.max(), List.of());
    }

    static Histogram histogram() {
        return new Histogram(3);
    }

    /** Timing from the moment a message was due, not sent, keeps a held-up sender from hiding a held-up processor. */
    static void record(Histogram histogram, double dueS, double arrivalS) {
        histogram.recordValue(Math.max(0, Math.round((arrivalS - dueS) * 1e6)));
    }

    static Latency of(Histogram histogram) {
        return new Latency(
                histogram.getTotalCount(),
                percentile(histogram, 50),
                percentile(histogram, 99),
                percentile(histogram, 99.9),
                percentile(histogram, 100),
                IntStream.iterate(
                                0,
                                i -> Math.pow(10, (double) i / POINTS_PER_NINE) <= histogram.getTotalCount(),
                                i -> i + 1)
                        .mapToDouble(i -> (double) i / POINTS_PER_NINE)
                        .mapToObj(nines -> new Point(nines, percentile(histogram, 100 * (1 - Math.pow(10, -nines)))))
                        .toList());
    }

    /** The delay at a percentile from the median up, rounded down to a point of the curve; NaN if there is none. */
    double at(double percent) {
        double nines = -Math.log10(1 - percent / 100) + 1e-9;
        return curve.stream()
                .filter(point -> point.x() <= nines)
                .mapToDouble(Point::y)
                .max()
                .orElse(Double.NaN);
    }

    private static double percentile(Histogram histogram, double percent) {
        return histogram.getTotalCount() == 0 ? Double.NaN : (double) histogram.getValueAtPercentile(percent);
    }
}
