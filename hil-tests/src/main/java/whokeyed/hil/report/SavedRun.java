package whokeyed.hil.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.verdict.Check;

/**
 * What a comparison needs of a run's report.json. What the first release did not write is null.
 *
 * @param timed whether all of its timing was judged
 * @param hostLateUs the latest that a sleeping thread of the bench woke, or 0 if that is unknown
 */
record SavedRun(
        String scenario,
        @Nullable String sha256,
        long seed,
        String target,
        String link,
        String started,
        @Nullable String version,
        @Nullable String cpu,
        @Nullable String idle,
        boolean timed,
        double hostLateUs,
        String verdict,
        List<SavedCheck> checks,
        List<SavedCall> calls) {

    /** Whether it passed is the file's word, since JSON cannot hold every measurement: a perfect SNR is infinite. */
    record SavedCheck(Check check, boolean passed) {
        String name() {
            return check.name();
        }

        boolean isJudged() {
            return check.notJudged() == null;
        }
    }

    /** The truth or the answer is null where there was no call. */
    record SavedCall(
            double startS,
            double endS,
            @Nullable String truth,
            @Nullable String answer,
            @Nullable String excused) {
        boolean isRight() {
            return Objects.equals(answer, truth);
        }
    }

    static SavedRun of(JsonFields run) {
        String verdict = run.text("verdict");
        if (!List.of("pass", "fail", "error").contains(verdict)) {
            throw run.refuse("verdict", "is not pass, fail or error");
        }
        List<SavedCheck> checks = new ArrayList<>();
        List<SavedCall> calls = List.of();
        if (!verdict.equals("error")) {
            checks.addAll(run.list("checks", check -> new SavedCheck(check(check), check.flag("passed"))));
            calls = run.list("call_results", SavedRun::call);
        }
        if (run.has("checks_not_judged")) {
            checks.addAll(run.list(
                    "checks_not_judged", check -> new SavedCheck(check(check).unless(check.text("reason")), false)));
        }
        return new SavedRun(
                run.text("scenario"),
                run.textIfAny("scenario_sha256"),
                (long) run.number("seed"),
                run.text("target"),
                run.text("link"),
                run.text("started"),
                run.textIfAny("processor_version"),
                run.has("host") ? run.object("host").text("cpu") : null,
                run.textIfAny("idle"),
                !run.has("timing_not_judged") && !(run.has("emulated") && run.flag("emulated")),
                hostLateUs(run),
                verdict,
                checks,
                calls);
    }

    private static double hostLateUs(JsonFields run) {
        String key = "host_lateness_us";
        return run.has(key) && run.object(key).has("max") ? run.object(key).number("max") : 0;
    }

    private static Check check(JsonFields check) {
        boolean atLeast = check.has("at_least");
        return new Check(
                check.text("name"),
                "",
                check.has("measured") ? check.number("measured") : Double.NaN,
                atLeast,
                check.number(atLeast ? "at_least" : "at_most"),
                check.text("unit"));
    }

    private static SavedCall call(JsonFields call) {
        return new SavedCall(
                call.number("start_s"),
                call.number("end_s"),
                call.textIfAny("truth"),
                call.has("processor") ? call.object("processor").text("target") : null,
                call.textIfAny("excused"));
    }

    boolean isError() {
        return verdict.equals("error");
    }
}
