package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Learning;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/** Turns observations into checks. A check that makes no sense for a scenario is left out, not passed. */
public final class Judge {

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
        if (learning != null && reference.learned() != null) {
            checks.addAll(new LearnedChecks(scenario, learning, reference.learned()).checks(seen));
        }
        List<CallResult> calls = List.of();
        Long agreeing = null;
        String obstacle = ReferenceRun.obstacle(scenario, seen)
                .filter(why -> scenario.hasBearings())
                .orElse(null);
        if (scenario.hasBearings()) {
            List<CallResult> paired = CallResult.pair(seen.calls(), reference.calls(), scenario);
            ImpairedCalls impaired = new ImpairedCalls(scenario, seen.health());
            WatchDelays watch = new WatchDelays(scenario, seen);
            calls = paired.stream()
                    .filter(call -> learning == null || call.startS() >= learning.settleS())
                    .map(call -> watch.timed(call).excusedBy(excuse(call, scenario, outages, impaired)))
                    .toList();
            if (obstacle == null) {
                checks.addAll(CallChecks.agreement(
                        paired.stream().filter(impaired::isHeldToReference).toList(), limits));
                agreeing = calls.stream()
                        .filter(call -> call.agrees(limits.nearTie()))
                        .count();
            }
            List<CallResult> heard =
                    calls.stream().filter(call -> !outages.blind(call)).toList();
            checks.add(CallChecks.truth(calls, limits));
            checks.addAll(impaired.checks(heard));
            checks.addAll(watch.checks(
                    heard.stream().filter(call -> !impaired.isImpaired(call)).toList()));
            checks.addAll(CallChecks.printing(seen));
            checks.addAll(CallChecks.cutCall(calls, scenario));
            checks.addAll(CallChecks.identity(seen.calls(), scenario.world()));
        }
        if (scenario.hasLevels()) {
            checks.add(LevelChecks.delivery(levels, limits));
        }
        checks.add(matcher.check(limits));
        checks.addAll(faultChecks(scenario, seen, outages));
        checks.addAll(allocation.checks());
        checks.addAll(new TimingChecks(scenario, seen, levels).checks());
        return RunOutcome.Judged.of(checks, levels, calls, agreeing, obstacle, allocation.total(), seen);
    }

    /** Why a call does not count against the processor though it is wrong, or null. */
    private static @Nullable String excuse(
            CallResult call, Scenario scenario, Outages outages, ImpairedCalls impaired) {
        if (!call.isWrong()) {
            return null;
        }
        if (outages.blind(call)) {
            return call.startS() > scenario.stopS() ? "the processor had been stopped" : "a sensor's line was out";
        }
        if (impaired.isImpaired(call)) {
            return "a sensor had failed, or was recovering";
        }
        return call.isPlausible(scenario.limits().observerOdds())
                ? "an ideal observer finds the answer plausible"
                : null;
    }

    private static List<Check> faultChecks(Scenario scenario, Observations seen, Outages outages) {
        List<Check> checks = new ArrayList<>(new Tally(scenario, seen).checks());
        checks.addAll(outages.checks());
        checks.addAll(HealthScore.of(scenario, seen.health()).checks(scenario));
        checks.addAll(clockChecks(scenario, seen));
        checks.addAll(Replay.checks(scenario, seen.transcript()));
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
}
