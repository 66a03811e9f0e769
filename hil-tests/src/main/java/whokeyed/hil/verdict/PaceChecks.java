package whokeyed.hil.verdict;

import java.util.List;
import java.util.stream.Stream;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.scenario.Limits;

/** The checks of speed that a scenario may ask for. */
final class PaceChecks {
    /** With fewer, under ten lie beyond the 99th percentile, and a ratio is noise. */
    private static final int FEWEST_TIMED = 1000;

    private PaceChecks() {}

    static List<Check> of(
            LevelResults levels,
            ProcessorStatus last,
            Limits.Pace pace,
            Punctuality bench,
            double medianUs,
            double tailUs) {
        Latency latency = levels.comparableLatency();
        Latency floor = levels.comparableFloor();
        boolean enough = Math.min(latency.count(), floor.count()) >= FEWEST_TIMED;
        String cause = enough
                ? "posteriors take longer than echoes do"
                : "a ratio needs " + FEWEST_TIMED + " level messages and as many echoes";

        return Stream.of(
                        bench.ofDelay(
                                Check.atMost(
                                        "median_ratio",
                                        enough ? latency.p50() / floor.p50() : Double.NaN,
                                        pace.medianRatio(),
                                        "",
                                        cause),
                                50,
                                medianUs,
                                floor.p50()),
                        bench.ofDelay(
                                Check.atMost(
                                        "p99_ratio",
                                        enough ? latency.p99() / floor.p99() : Double.NaN,
                                        pace.p99Ratio(),
                                        "",
                                        cause),
                                99,
                                tailUs,
                                floor.p99()),
                        bench.ofCompute(
                                Check.atMost(
                                        "compute_p999",
                                        last.compute().p999(),
                                        pace.computeP999Us(),
                                        "us",
                                        "steps take too long, or other programs interrupt them"),
                                tailUs))
                .filter(check -> !Double.isNaN(check.limit()))
                .toList();
    }
}
