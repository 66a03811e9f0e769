package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Recorded;
import whokeyed.hil.scenario.Scenario;

/** The checks that need no world's truth, for input from a recording. */
final class RecordedJudge {
    private RecordedJudge() {}

    static RunOutcome.Judged judge(Scenario scenario, Recorded recorded, Observations seen) {
        Limits limits = scenario.limits();
        ReceiptMatcher matcher = ReceiptMatcher.match(scenario, seen);
        boolean modelled = recorded.hasLevels() && scenario.model().levels() != null;
        ReferenceRun reference = modelled ? ReferenceRun.of(scenario, matcher, seen) : ReferenceRun.none(seen);
        LevelResults levels = LevelResults.of(seen, matcher.samples(seen), reference.posteriors());
        Allocation allocation = Allocation.of(scenario, seen);

        List<Check> checks = new ArrayList<>();
        if (modelled) {
            checks.addAll(LevelChecks.agreement(
                    "posterior", new PosteriorAgreement(levels.snrDb(), levels.worstError()), limits));
        }
        if (recorded.hasLevels()) {
            checks.add(LevelChecks.delivery(levels, limits));
        }
        if (!seen.calls().isEmpty() || !seen.printedCalls().isEmpty()) {
            checks.addAll(CallChecks.printing(seen));
        }
        checks.add(matcher.check(limits));
        checks.add(faults(recorded, seen, limits));
        checks.addAll(Replay.checks(scenario, seen.transcript()));
        checks.addAll(allocation.checks());
        checks.addAll(new TimingChecks(scenario, seen, levels).checks());
        return RunOutcome.Judged.of(checks, levels, List.of(), null, null, allocation.total(), seen);
    }

    private static Check faults(Recorded recorded, Observations seen, Limits limits) {
        return Check.atMost(
                "faults",
                Math.max(0, seen.last().counter("bad_frames") - (double) recorded.refusals())
                        + seen.last().counter("saturations")
                        + seen.last().counter("dropped_output")
                        + (double) seen.damagedTelemetry(),
                limits.faults(),
                "",
                "there were saturations, dropped output, damaged telemetry, or more bad frames than the recording's "
                        + recorded.refusals());
    }
}
