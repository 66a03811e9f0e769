package whokeyed.benchmarks;

import static whokeyed.benchmarks.BenchmarkRow.comparison;
import static whokeyed.benchmarks.BenchmarkRow.measurement;
import static whokeyed.benchmarks.BenchmarkRow.step;

import java.util.List;

/** Everything that is measured, in the order of the table. */
final class Plan {
    static final List<BenchmarkRow> ROWS = List.of(
            comparison("wonham", "sample", "WonhamBenchmark.ours", "WonhamBenchmark.doubles", 1.5),
            comparison("wonham_bank", "sample", "WonhamBenchmark.bank", "WonhamBenchmark.bankOfDoubles", 3),
            comparison(
                    "wonham_separate",
                    "sample",
                    "WonhamBenchmark.separateFilters",
                    "WonhamBenchmark.bankOfDoubles",
                    BenchmarkRow.NO_TARGET),
            comparison("kalman_ejml", "plot", "KalmanBenchmark.ours", "KalmanBenchmark.ejml", 3),
            comparison(
                    "kalman_hipparchus",
                    "plot",
                    "KalmanBenchmark.ours",
                    "KalmanBenchmark.hipparchus",
                    BenchmarkRow.NO_TARGET),
            comparison("discriminant", "bearing", "DiscriminantBenchmark.ours", "DiscriminantBenchmark.doubles", 2),
            comparison(
                    "discriminant_ungated",
                    "bearing",
                    "DiscriminantBenchmark.ours sector=10",
                    "DiscriminantBenchmark.doubles sector=10",
                    BenchmarkRow.NO_TARGET),
            comparison("ttm_marineapi", "sentence", "TtmBenchmark.ours", "TtmBenchmark.marineApi", 10),
            measurement("smoother", "sample", "WonhamBenchmark.smoother"),
            measurement("learner", "sample", "WonhamBenchmark.learner"),
            measurement("kalman_general", "step", "KalmanBenchmark.general"),
            step("step_usual", "StepBenchmark.steps rateHz=1000 targets=26 bearings=10"),
            step("step_usual_learned", "StepBenchmark.steps rateHz=1000 targets=26 bearings=10 learned=true"),
            step("step_tenfold", "StepBenchmark.steps"),
            step("step_tenfold_learned", "StepBenchmark.steps learned=true"),
            step("channels_1", "StepBenchmark.steps targets=0 channels=1"),
            step("channels_16", "StepBenchmark.steps targets=0 channels=16"),
            step("channels_64", "StepBenchmark.steps targets=0 channels=64"),
            step("targets_16", "StepBenchmark.steps channels=0 targets=16"),
            step("targets_128", "StepBenchmark.steps channels=0 targets=128"),
            step("targets_512", "StepBenchmark.steps channels=0 targets=512"),
            step("coast_full", "CoastBenchmark.steps"),
            step("coast_finders_2", "CoastBenchmark.steps finders=2"),
            step("coast_finders_4", "CoastBenchmark.steps finders=4"),
            step("coast_calls_8", "CoastBenchmark.steps calls=8"),
            step("coast_calls_16", "CoastBenchmark.steps calls=16"),
            step("coast_targets_128", "CoastBenchmark.steps targets=128"),
            step("coast_targets_256", "CoastBenchmark.steps targets=256"),
            step("worst_reports", "WorstStepBenchmark.step reports=true"),
            step("worst_call_end", "WorstStepBenchmark.step callEnds=true"),
            step("worst_step", "WorstStepBenchmark.step reports=true callEnds=true flood=NEW_TARGETS"),
            step("flood_noise", "WorstStepBenchmark.step flood=NOISE"),
            step("flood_false_ends", "WorstStepBenchmark.step flood=FALSE_ENDS"),
            step("flood_false_times", "WorstStepBenchmark.step flood=FALSE_TIMES"),
            step("flood_short_lines", "WorstStepBenchmark.step flood=SHORT_LINES"),
            step("flood_samples", "WorstStepBenchmark.step flood=SAMPLES"),
            step("flood_new_targets", "WorstStepBenchmark.step flood=NEW_TARGETS"),
            step("flood_bearings", "WorstStepBenchmark.step flood=BEARINGS"),
            measurement("replay", "line", "ReplayBenchmark.lines"));

    private Plan() {}
}
