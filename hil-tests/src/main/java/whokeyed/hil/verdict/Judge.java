package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Learning;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/** Turns observations into checks. A check that makes no sense for a scenario is left out, not passed. */
public final class Judge {
    private static final List<String> TIMING = List.of("median_over_floor", "worst_latency", "stall");

    private Judge() {}

    public static RunOutcome.Judged judge(Scenario scenario, Observations all) {
        if (scenario.recorded() != null) {
            return RecordedJudge.judge(scenario, scenario.recorded(), all);
        }
        Outages outages = new Outages(scenario, all);
        Observations seen = outages.withoutSwallowed();
        Limits limits = scenario.limits();
        Learning learning = scenario.learning();
        ReceiptMatcher matcher = ReceiptMatcher.match(scenario, seen);
        SampleTrace taken = matcher.samples(seen);
        ReferenceRun reference = ReferenceRun.of(scenario, matcher, seen);
        LevelResults levels = LevelResults.of(seen, taken, reference.posteriors());
        Allocation allocation = Allocation.of(scenario, seen);

        List<Check> checks = new ArrayList<>();
        if (scenario.hasLevels()) {
            checks.addAll(LevelChecks.posteriors(scenario, seen, taken, reference));
        }
        List<CallResult> calls = List.of();
        Long agreeing = null;
        String obstacle = ReferenceRun.obstacle(scenario, seen)
                .filter(why -> scenario.hasBearings())
                .orElse(null);
        if (scenario.hasBearings()) {
            List<CallResult> paired = CallResult.pair(seen.calls(), reference.calls(), scenario);
            calls = paired.stream()
                    .filter(call -> learning == null || call.startS() >= learning.settleS())
                    .toList();
            ImpairedCalls impaired = new ImpairedCalls(scenario, seen.health());
            if (obstacle == null) {
                checks.addAll(CallChecks.agreement(
                        paired.stream().filter(impaired::isHeldToReference).toList(), limits));
                agreeing = calls.stream()
                        .filter(call -> call.agrees(limits.nearTie()))
                        .count();
            }
            checks.addAll(truthChecks(
                    calls.stream().filter(call -> !outages.blind(call)).toList(), impaired, limits));
            checks.addAll(CallChecks.printing(seen));
            checks.addAll(CallChecks.cutCall(calls, scenario));
            checks.addAll(CallChecks.identity(seen.calls(), scenario.world()));
        }
        if (scenario.hasLevels()) {
            checks.addAll(LevelChecks.delivery(levels, limits));
        }
        checks.add(matcher.check(limits));
        checks.addAll(new Tally(scenario, seen).checks());
        checks.addAll(outages.checks());
        checks.addAll(HealthScore.of(scenario, seen.health()).checks(scenario));
        checks.addAll(clockChecks(scenario, seen));
        checks.addAll(Replay.checks(scenario, seen.transcript()));
        checks.addAll(allocation.checks());
        checks.add(stall(seen, limits));
        checks.addAll(PaceChecks.of(levels, seen.last(), limits));
        leaveOutUntimed(checks, limits);
        return new RunOutcome.Judged(checks, levels, calls, agreeing, obstacle, allocation.total(), seen.last());
    }

    private static List<Check> truthChecks(List<CallResult> calls, ImpairedCalls impaired, Limits limits) {
        List<Check> checks = new ArrayList<>();
        checks.add(CallChecks.truth(
                calls.stream().filter(call -> !impaired.isImpaired(call)).toList(), limits));
        checks.addAll(impaired.checks(calls));
        return checks;
    }

    private static List<Check> clockChecks(Scenario scenario, Observations seen) {
        List<ScenarioFault> jumps = scenario.faultsOf(ScenarioFault.Kind.CLOCK_JUMP);
        double movedS = seen.last().epoch() - seen.statuses().get(0).epoch();
        double errorS = Math.abs(
                movedS - jumps.stream().mapToDouble(ScenarioFault::amount).sum());
        return jumps.isEmpty()
                ? List.of()
                : List.of(Check.atMost(
                        "clock_error", errorS, 0.05, "s", "the output's times did not follow the wall clock"));
    }

    static void leaveOutUntimed(List<Check> checks, Limits limits) {
        if (!limits.timed()) {
            checks.removeIf(check -> TIMING.contains(check.name()));
        }
    }

    static Check stall(Observations seen, Limits limits) {
        return Check.atMost(
                "stall",
                seen.last().counter("longest_stall_us") / 1e3,
                limits.stallMs(),
                "ms",
                "the processor's loop stalled");
    }
}
