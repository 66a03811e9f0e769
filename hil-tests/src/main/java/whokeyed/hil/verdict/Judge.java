package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whokeyed.hil.bench.Attribution;
import whokeyed.hil.bench.Observations;
import whokeyed.hil.bench.Status;
import whokeyed.hil.scenario.Fault;
import whokeyed.hil.scenario.Learning;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.world.World;

/** Turns observations into checks. A check that makes no sense for a scenario is left out, not passed. */
public final class Judge {
    /** Events give times to the millisecond at worst. */
    static final double SAME_MOMENT_S = 0.002;

    /** With fewer, chance alone moves the ratio of errors by about as much as its limit allows. */
    private static final int FEWEST_INFORMED_ERRORS = 200;

    private static final List<String> TIMING = List.of("median_over_floor", "worst_latency", "stall");

    private Judge() {}

    public static Outcome.Judged judge(Scenario scenario, Observations all) {
        if (scenario.recorded() != null) {
            return RecordedJudge.judge(scenario, scenario.recorded(), all);
        }
        Outages outages = new Outages(scenario, all);
        Observations seen = outages.withoutSwallowed();
        Limits limits = scenario.limits();
        Learning learning = scenario.learning();
        Intake intake = Intake.match(seen.sent(), seen.receipts());
        SampleTrace taken = intake.samples(seen);
        ReferenceRun reference =
                learning == null ? ReferenceRun.of(scenario.model(), intake, seen) : ReferenceRun.none(seen);
        LevelResults levels = LevelResults.of(seen, taken, reference.posteriors());
        Allocation allocation = Allocation.of(scenario, seen);

        List<Check> checks = new ArrayList<>();
        if (scenario.hasLevels()) {
            checks.addAll(levelChecks(scenario, seen, taken, reference));
        }
        List<CallResult> calls = List.of();
        Long agreeing = null;
        if (scenario.hasBearings()) {
            calls = CallResult.pair(seen.calls(), reference.calls(), scenario).stream()
                    .filter(call -> learning == null || call.startS() >= learning.settleS())
                    .toList();
            if (learning == null && !seen.usedBefore()) {
                checks.addAll(callAgreementChecks(calls, limits));
                agreeing = calls.stream()
                        .filter(call -> call.agrees(limits.nearTie()))
                        .count();
            }
            checks.addAll(callChecks(
                    calls.stream().filter(call -> !outages.blind(call)).toList(), seen, limits));
            checks.addAll(cutCallChecks(calls, scenario));
            checks.addAll(identityChecks(seen.calls(), scenario.world()));
        }
        if (scenario.hasLevels()) {
            checks.addAll(deliveryChecks(levels, limits));
        }
        checks.add(intake.check(limits));
        checks.addAll(new Tally(scenario, seen).checks());
        checks.addAll(outages.checks());
        checks.addAll(clockChecks(scenario, seen));
        checks.addAll(Replay.checks(scenario, seen.transcript()));
        checks.addAll(allocation.checks());
        checks.add(stall(seen, limits));
        checks.addAll(PaceChecks.of(levels, seen.last(), limits));
        leaveOutUntimed(checks, limits);
        return new Outcome.Judged(checks, levels, calls, agreeing, allocation.total(), seen.last());
    }

    private static List<Check> levelChecks(
            Scenario scenario, Observations seen, SampleTrace taken, ReferenceRun reference) {
        Limits limits = scenario.limits();
        Learning learning = scenario.learning();
        SampleTrace filtered = SampleTrace.of(seen, seen.posteriors());
        List<Check> checks = new ArrayList<>(
                learning == null
                        ? agreementChecks("posterior", Agreement.of(filtered, reference.posteriors()), limits)
                        : learningChecks(SampleErrors.count(learning, scenario.world(), taken, filtered), limits));
        if (scenario.model().lag() > 0) {
            SampleTrace smoothed = SampleTrace.of(seen, seen.smoothed());
            if (learning == null) {
                checks.addAll(agreementChecks("smoothed", Agreement.of(smoothed, reference.smoothed()), limits));
            }
            checks.add(Check.atMost(
                    "smoothed_lost",
                    smoothed.lackingHereOrIn(taken),
                    limits.samplesLost(),
                    "",
                    "level samples got no smoothed posterior"));
        }
        return checks;
    }

    static List<Check> agreementChecks(String name, Agreement agreement, Limits limits) {
        String cause = "the posteriors differ from the reference's, as with a wrong gain or model";
        return List.of(
                Check.atLeast(name + "_snr", agreement.snrDb(), limits.snrDb(), "dB", cause),
                Check.atMost(name + "_worst_error", agreement.worstError(), limits.worstError(), "", cause));
    }

    private static List<Check> learningChecks(SampleErrors errors, Limits limits) {
        return List.of(
                Check.atMost(
                        "error_ratio",
                        errors.ratio(),
                        limits.errorRatio(),
                        "",
                        "the processor got " + errors.processor() + " samples wrong, and a filter told the true model "
                                + errors.informed()),
                Check.atLeast(
                        "informed_errors",
                        errors.informed(),
                        FEWEST_INFORMED_ERRORS,
                        "",
                        "too few errors for their ratio to mean much; add switches or noise"));
    }

    private static List<Check> callAgreementChecks(List<CallResult> calls, Limits limits) {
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
                        "a call's probabilities differ from the reference's"));
    }

    private static List<Check> callChecks(List<CallResult> calls, Observations seen, Limits limits) {
        Check wrong = Check.atMost(
                "wrong_calls",
                (double) calls.stream()
                        .filter(call -> call.isWrong(limits.observerOdds()))
                        .count(),
                limits.wrongCalls(),
                "",
                "calls were missed, imagined or given to the wrong vessel");
        return Stream.concat(Stream.of(wrong), printChecks(seen).stream()).toList();
    }

    /** A board's standard output is out of the bench's sight. */
    static List<Check> printChecks(Observations seen) {
        if (seen.remote() != null) {
            return List.of();
        }
        int printed = seen.printedCalls().size();
        long misprinted = IntStream.range(0, Math.max(printed, seen.calls().size()))
                .filter(i -> i >= Math.min(printed, seen.calls().size())
                        || !seen.calls().get(i).equals(seen.printedCalls().get(i)))
                .count();
        return List.of(Check.atMost(
                "calls_misprinted",
                (double) misprinted,
                0,
                "",
                "the calls on standard output are not those on the telemetry port"));
    }

    /** Either name of a vessel is right, so without this a processor that never joins two tracks could pass. */
    static List<Check> identityChecks(List<Attribution> calls, World world) {
        List<List<String>> pairs = world.vessels().stream()
                .map(Truth::names)
                .filter(names -> names.size() > 1)
                .toList();
        if (pairs.isEmpty()) {
            return List.of();
        }
        long split = calls.stream()
                .filter(call -> pairs.stream().anyMatch(call.probabilities().keySet()::containsAll))
                .count();
        return List.of(Check.atMost(
                "calls_split", (double) split, 0, "", "a vessel on both radar and AIS was two candidates"));
    }

    /** The call that SIGTERM interrupts must still be reported. */
    private static List<Check> cutCallChecks(List<CallResult> calls, Scenario scenario) {
        double stopS = scenario.stopS();
        return scenario.world().transmissions().stream()
                .filter(keyed -> keyed.startS() < stopS && stopS < keyed.endS())
                .map(keyed -> Check.atLeast(
                        "cut_call",
                        (double) calls.stream()
                                .filter(call -> call.isRight() && call.endS() > keyed.startS())
                                .count(),
                        1,
                        "",
                        "the call that was under way at SIGTERM was not reported"))
                .toList();
    }

    private static List<Check> clockChecks(Scenario scenario, Observations seen) {
        List<Fault> jumps = scenario.faultsOf(Fault.Kind.CLOCK_JUMP);
        double movedS = seen.last().epoch() - seen.statuses().get(0).epoch();
        double errorS =
                Math.abs(movedS - jumps.stream().mapToDouble(Fault::amount).sum());
        return jumps.isEmpty()
                ? List.of()
                : List.of(Check.atMost(
                        "clock_error", errorS, 0.05, "s", "the output's times did not follow the wall clock"));
    }

    static List<Check> deliveryChecks(LevelResults levels, Limits limits) {
        return List.of(
                Check.atMost(
                        "samples_lost",
                        levels.samplesLost(),
                        limits.samplesLost(),
                        "",
                        "level samples got no posterior, as when a frame is dropped"),
                Check.atMost(
                        "median_over_floor",
                        levels.medianOverFloorUs() / 1e3,
                        limits.medianOverFloorMs(),
                        "ms",
                        "posteriors take longer than echoes do"),
                Check.atMost(
                        "worst_latency",
                        levels.latency().max() / 1e3,
                        limits.worstLatencyMs(),
                        "ms",
                        "a posterior came late"));
    }

    static void leaveOutUntimed(List<Check> checks, Limits limits) {
        if (!limits.timed()) {
            checks.removeIf(check -> TIMING.contains(check.name()));
        }
    }

    static Check stall(Observations seen, Limits limits) {
        return Check.atMost(
                "stall",
                counter(seen.last(), "longest_stall_us") / 1e3,
                limits.stallMs(),
                "ms",
                "the processor's loop stalled");
    }

    /** NaN for a counter that the processor does not report, so that its check fails. */
    static double counter(Status status, String name) {
        Long value = status.counters().get(name);
        return value == null ? Double.NaN : value.doubleValue();
    }
}
