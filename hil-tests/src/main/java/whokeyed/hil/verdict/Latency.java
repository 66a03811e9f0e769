package whokeyed.hil.verdict;

import org.HdrHistogram.Histogram;

/** Percentiles of a delay, in microseconds. They are NaN when nothing was timed. */
public record Latency(long count, double p50, double p99, double p999, double max) {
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
                percentile(histogram, 100));
    }

    private static double percentile(Histogram histogram, double percent) {
        return histogram.getTotalCount() == 0 ? Double.NaN : (double) histogram.getValueAtPercentile(percent);
    }
}
