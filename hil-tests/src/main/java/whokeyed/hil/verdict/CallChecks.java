package whokeyed.hil.verdict;

import java.util.List;
import java.util.stream.IntStream;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.world.World;

/** The checks on calls: against the reference, the truth and standard output. */
final class CallChecks {
    private CallChecks() {}

    static List<Check> agreement(List<CallResult> calls, Limits limits) {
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

    static Check truth(List<CallResult> calls, Limits limits) {
        return Check.atMost(
                "wrong_calls",
                (double) calls.stream()
                        .filter(call -> call.isWrong() && call.excused() == null)
                        .count(),
                limits.wrongCalls(),
                "",
                "calls were missed, imagined or given to the wrong vessel");
    }

    /** A board's standard output is out of the bench's sight. */
    static List<Check> printing(Observations seen) {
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
    static List<Check> identity(List<Attribution> calls, World world) {
        List<List<String>> pairs = world.vessels().stream()
                .map(Truth::names)
                .filter(names -> names.size() > 1)
                .toList();
        if (pairs.isEmpty()) {
            return List.of();
        }
        long split = calls.stream()
                .filter(call -> pairs.stream()
                        .anyMatch(names -> names.stream()
                                        .filter(call.probabilities()::containsKey)
                                        .count()
                                > 1))
                .count();
        return List.of(Check.atMost(
                "calls_split", (double) split, 0, "", "a vessel that several sensors see was two candidates"));
    }

    /** The call that SIGTERM interrupts must still be reported. */
    static List<Check> cutCall(List<CallResult> calls, Scenario scenario) {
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
}
