package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whokeyed.hil.bench.Observations;
import whokeyed.hil.bench.Status;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;

/** Turns observations into checks. */
public final class Judge {
    /** Events give times to the millisecond at worst. */
    static final double SAME_MOMENT_S = 0.002;

    private static final List<String> FAULT_COUNTERS = List.of("bad_frames", "saturations", "dropped_output");

    private Judge() {}

    public static Outcome.Judged judge(Scenario scenario, Observations seen) {
        Limits limits = scenario.limits();
        Intake intake = Intake.match(seen.sent(), seen.receipts());
        ReferenceRun reference = ReferenceRun.of(scenario.model(), intake, seen);
        LevelResults levels = LevelResults.of(seen, reference.posteriors());
        List<CallResult> calls = CallResult.pair(seen.calls(), reference.calls(), scenario.world());
        long allocated = seen.beforeStop().allocatedBytes() - seen.first().allocatedBytes();

        List<Check> checks = new ArrayList<>(levelChecks(levels, limits));
        checks.addAll(callChecks(calls, seen, limits));
        checks.addAll(lossChecks(levels, intake, seen, limits));
        checks.add(Check.atMost(
                "allocation",
                seen.first().allocatedBytes() < 0 ? Double.NaN : (double) allocated,
                limits.allocatedBytes(),
                "B",
                "the processor allocated memory after warm-up"));
        checks.addAll(timingChecks(levels, seen.last(), limits));
        long agreeing =
                calls.stream().filter(call -> call.agrees(limits.nearTie())).count();
        return new Outcome.Judged(checks, levels, calls, agreeing, allocated, seen.last());
    }

    private static List<Check> levelChecks(LevelResults levels, Limits limits) {
        String cause = "the posteriors differ from the reference's, as with a wrong gain or model";
        return List.of(
                Check.atLeast("posterior_snr", levels.snrDb(), limits.snrDb(), "dB", cause),
                Check.atMost("posterior_worst_error", levels.worstError(), limits.worstError(), "", cause));
    }

    private static List<Check> callChecks(List<CallResult> calls, Observations seen, Limits limits) {
        int printed = seen.printedCalls().size();
        long misprinted = IntStream.range(0, Math.max(printed, seen.calls().size()))
                .filter(i -> i >= Math.min(printed, seen.calls().size())
                        || !seen.calls().get(i).equals(seen.printedCalls().get(i)))
                .count();
        return List.of(
                Check.atMost(
                        "calls_disagreeing",
                        (double) calls.stream()
                                .filter(call -> call.disagrees(limits.nearTie()))
                                .count(),
                        0,
                        "",
                        "the processor and the reference found different calls or callers"),
                Check.atMost(
                        "probability_error",
                        calls.stream()
                                .mapToDouble(CallResult::probabilityError)
                                .max()
                                .orElse(0),
                        limits.probabilityError(),
                        "",
                        "a call's probabilities differ from the reference's"),
                Check.atMost(
                        "wrong_calls",
                        (double) calls.stream().filter(CallResult::isWrong).count(),
                        limits.wrongCalls(),
                        "",
                        "calls were missed, imagined or given to the wrong vessel"),
                Check.atMost(
                        "calls_misprinted",
                        (double) misprinted,
                        0,
                        "",
                        "the calls on standard output are not those on the telemetry port"));
    }

    private static List<Check> lossChecks(LevelResults levels, Intake intake, Observations seen, Limits limits) {
        Status last = seen.last();
        String counted = FAULT_COUNTERS.stream()
                .map(name -> name + " " + last.counters().get(name))
                .collect(Collectors.joining(", "));
        return List.of(
                Check.atMost(
                        "samples_lost",
                        levels.samplesLost(),
                        limits.samplesLost(),
                        "",
                        "level samples got no posterior, as when a frame is dropped"),
                Check.atMost(
                        "messages_lost",
                        intake.lost() + intake.unknown(),
                        limits.messagesLost(),
                        "",
                        "the processor's receipts do not match the messages sent"),
                Check.atMost(
                        "faults",
                        FAULT_COUNTERS.stream()
                                        .mapToDouble(name -> counter(last, name))
                                        .sum()
                                + (double) seen.damagedTelemetry(),
                        limits.faults(),
                        "",
                        "faults were counted: " + counted + ", damaged telemetry " + seen.damagedTelemetry()));
    }

    private static List<Check> timingChecks(LevelResults levels, Status last, Limits limits) {
        return List.of(
                Check.atMost(
                        "median_over_floor",
                        (levels.latency().p50() - levels.floor().p50()) / 1e3,
                        limits.medianOverFloorMs(),
                        "ms",
                        "posteriors take longer than echoes do"),
                Check.atMost(
                        "worst_latency",
                        levels.latency().max() / 1e3,
                        limits.worstLatencyMs(),
                        "ms",
                        "a posterior came late"),
                Check.atMost(
                        "stall",
                        counter(last, "longest_stall_us") / 1e3,
                        limits.stallMs(),
                        "ms",
                        "the processor's loop stalled"));
    }

    /** NaN for a counter that the processor does not report, so that its check fails. */
    private static double counter(Status status, String name) {
        Long value = status.counters().get(name);
        return value == null ? Double.NaN : value.doubleValue();
    }
}
