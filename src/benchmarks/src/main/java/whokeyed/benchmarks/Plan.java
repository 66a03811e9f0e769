package whokeyed.benchmarks;

import static whokeyed.benchmarks.Row.comparison;

import java.util.List;

/** Everything that is measured, in the order of the table. */
final class Plan {
    static final List<Row> ROWS =
            List.of(comparison("ttm_marineapi", "sentence", "TtmBenchmark.ours", "TtmBenchmark.marineApi", 10));

    private Plan() {}
}
