package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;

/**
 * The checks on latency and on the loop. Posteriors are held to the echo floor. A processor that stalls delays its
 * echoes too, so the floor is held to the step's period, and the loop's own counters are judged as well.
 */
final class TimingChecks {
    /** The share of a latency that is not the wait for a step: the ptys, and the waking of three threads. */
    private static final double PTY_MS = 0.5;

    /** A USB adapter gathers bytes before it passes them on. */
    private static final double SERIAL_MS = 2.5;

    /** With the step's share, half of the stall at which the loop begins to estimate when messages came. */
    private static final double STALL_MS = 40;

    private static final double OVERRUNS_PERCENT = 2;

    /** A percentile means little with fewer delays than this beyond it. */
    private static final int FEWEST_BEYOND = 10;

    private static final String OVER_FLOOR = "posteriors take longer than echoes do";

    private final Scenario scenario;
    private final Limits limits;
    private final LevelResults levels;
    private final ProcessorStatus last;
    private final Punctuality bench;
    private final double stepMs;
    private final double linkMs;

    TimingChecks(Scenario scenario, Observations seen, LevelResults levels) {
        this.scenario = scenario;
        this.levels = levels;
        limits = scenario.limits();
        last = seen.last();
        bench = new Punctuality(scenario, seen);
        stepMs = last.stepUs() / 1e3;
        linkMs = bench.hasOwnHardware() ? SERIAL_MS : PTY_MS;
    }

    /** Why the first of these that is not judged is not, or null if all are. */
    static @Nullable String notJudged(List<Check> checks) {
        return checks.stream()
                .filter(check -> check.notJudged() != null)
                .findFirst()
                .map(Check::notJudged)
                .orElse(null);
    }

    List<Check> checks() {
        List<Check> checks = new ArrayList<>();
        boolean echoed = scenario.recorded() == null;
        if (echoed && scenario.hasLevels()) {
            checks.addAll(overFloor());
        }
        // On a serial line, most of the floor may be the adapters'.
        if (echoed && !bench.hasOwnHardware()) {
            checks.addAll(floor());
        }
        if (scenario.hasLevels()) {
            double wireMs = levels.split() == null ? 0 : levels.split().wire().max() / 1e3;
            checks.add(delay(
                    "worst_latency",
                    100,
                    levels.latency().max(),
                    limits.worstLatencyMs(),
                    stallMs() + tailMs() + wireMs,
                    "a posterior came late"));
        }
        checks.addAll(loop());
        checks.addAll(PaceChecks.of(levels, last, limits.pace(), bench, 1e3 * medianMs(), 1e3 * tailMs()));
        return checks;
    }

    /** Frames in step with the loop may all wait a whole period, where echoes wait half of one on average. */
    private double medianMs() {
        return stepMs / 2 + linkMs;
    }

    private double tailMs() {
        return 2 * stepMs + 4 * linkMs;
    }

    private double stallMs() {
        return 10 * stepMs + STALL_MS;
    }

    private List<Check> overFloor() {
        Latency latency = levels.comparableLatency();
        Latency floor = levels.comparableFloor();
        List<Check> checks = new ArrayList<>();
        checks.add(delay(
                "median_over_floor",
                50,
                latency.p50() - floor.p50(),
                limits.medianOverFloorMs(),
                medianMs(),
                OVER_FLOOR));
        tail(Math.min(latency.count(), floor.count()))
                .forEach(percent -> checks.add(delay(
                        "tail_over_floor",
                        percent,
                        latency.at(percent) - floor.at(percent),
                        limits.promptness().tailOverFloorMs(),
                        tailMs(),
                        OVER_FLOOR + ", at p" + (int) percent)));
        return checks;
    }

    private List<Check> floor() {
        Latency floor = levels.comparableFloor();
        String cause = "echoes wait for more than the next step";
        List<Check> checks = new ArrayList<>();
        checks.add(delay(
                "floor_median", 50, floor.p50(), limits.promptness().floorMedianMs(), stepMs / 2 + medianMs(), cause));
        tail(floor.count())
                .forEach(percent -> checks.add(delay(
                        "floor_tail",
                        percent,
                        floor.at(percent),
                        limits.promptness().floorTailMs(),
                        stepMs + tailMs(),
                        cause + ", at p" + (int) percent)));
        return checks;
    }

    /** The higher of p99 and p90 that so many delays support, if either. */
    private static DoubleStream tail(long count) {
        return DoubleStream.of(99, 90)
                .filter(percent -> count * (100 - percent) >= 100 * FEWEST_BEYOND)
                .limit(1);
    }

    private List<Check> loop() {
        Check stall = Check.atMost(
                "stall",
                last.counter("longest_stall_us") / 1e3,
                Punctuality.given(limits.stallMs(), stallMs()),
                "ms",
                "the processor's loop stalled");
        Check overruns = Check.atMost(
                "overruns",
                100 * last.counter("overruns") / last.counter("steps"),
                Punctuality.given(limits.promptness().overrunsPercent(), OVERRUNS_PERCENT),
                "%",
                "too many steps began a whole period late");
        return List.of(
                isWithinAStep(limits.stallMs())
                        ? bench.regardless(stall)
                        : bench.ofStall(stall, Math.max(stall.limit(), stallMs())),
                bench.ofOverruns(overruns, Math.max(overruns.limit(), OVERRUNS_PERCENT)));
    }

    private Check delay(String name, double percent, double measuredUs, double givenMs, double usualMs, String cause) {
        Check check = Check.atMost(name, measuredUs / 1e3, Punctuality.given(givenMs, usualMs), "ms", cause);
        return isWithinAStep(givenMs)
                ? bench.regardless(check)
                : bench.ofDelay(check, percent, 1e3 * Math.max(check.limit(), usualMs), 1e3);
    }

    /** Whoever asks for so little is asking it of the host as well. */
    private boolean isWithinAStep(double givenMs) {
        return givenMs < stepMs;
    }
}
