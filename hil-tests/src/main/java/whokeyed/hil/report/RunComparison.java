package whokeyed.hil.report;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.report.SavedRun.SavedCall;
import whokeyed.hil.report.SavedRun.SavedCheck;
import whokeyed.hil.verdict.Check;

/** What got worse between two runs of a scenario. */
final class RunComparison {
    /** A call of one bearing has no length, and the bearing is timed when its line has carried it. */
    private static final double SAME_CALL_S = 0.1;

    /**
     * One thing that got worse.
     *
     * @param kind for scripts: error, fails, not_judged, gone, margin or call
     * @param subject a check's name, or the time of a call
     */
    record Regression(String kind, String subject, String text) {}

    private final SavedRun before;
    private final SavedRun now;
    private final List<String> differences = new ArrayList<>();
    private final List<Regression> worse = new ArrayList<>();
    private final List<Regression> noLongerJudged = new ArrayList<>();
    private final List<String> unjudgedBefore = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    RunComparison(SavedRun before, SavedRun now) {
        this.before = before;
        this.now = now;
        findDifferences();
        if (before.isError()) {
            differences.add("the earlier run ended in error, and measured nothing");
        } else if (now.isError()) {
            worse.add(new Regression("error", "run", "the verdict was " + before.verdict() + ", and is now error"));
        } else {
            compareChecks();
            if (before.scenario().equals(now.scenario()) && before.seed() == now.seed()) {
                now.calls().stream().filter(call -> !call.isRight()).forEach(this::compareCall);
            }
        }
    }

    private void findDifferences() {
        differ("scenario", before.scenario(), now.scenario());
        differ("seed", before.seed(), now.seed());
        if (before.sha256() == null || now.sha256() == null) {
            notes.add("a report lacks the scenario's digest, so its text is taken to be the same");
        } else if (differences.isEmpty() && areKnownToDiffer(before.sha256(), now.sha256())) {
            differences.add("the scenario's text has changed");
        }
        differ("target", before.target(), now.target());
        differ("link", before.link(), now.link());
    }

    private void differ(String what, Object was, Object is) {
        if (!was.equals(is)) {
            differences.add("the " + what + " was " + was + " and is " + is);
        }
    }

    private static boolean areKnownToDiffer(@Nullable String was, @Nullable String is) {
        return was != null && is != null && !was.equals(is);
    }

    private Optional<String> whyTimingIsNotCompared() {
        if (areKnownToDiffer(before.cpu(), now.cpu())) {
            return Optional.of("the bench's CPU was " + before.cpu() + " and is " + now.cpu());
        }
        return areKnownToDiffer(before.idle(), now.idle())
                ? Optional.of("idle was " + before.idle() + " and is " + now.idle())
                : Optional.empty();
    }

    private void compareChecks() {
        Optional<String> untimed = whyTimingIsNotCompared();
        untimed.ifPresent(why -> notes.add("the margins of timing are not compared, since " + why));
        // A scenario with two faults of a kind may have two checks of a name, which pair in their order.
        List<SavedCheck> unpaired = new ArrayList<>(before.checks());
        for (SavedCheck is : now.checks()) {
            SavedCheck was = unpaired.stream()
                    .filter(check -> check.name().equals(is.name()))
                    .findFirst()
                    .orElse(null);
            unpaired.remove(was);
            if (was == null) {
                added(is);
            } else if (!was.isJudged()) {
                unjudgedBefore.add(is.name());
            } else if (!is.isJudged()) {
                String text = (was.passed() ? "passed" : "failed") + ", and is no longer judged";
                noLongerJudged.add(new Regression(
                        "not_judged", is.name(), text + " (" + is.check().notJudged() + ")"));
            } else if (was.passed() && !is.passed()) {
                worse.add(new Regression("fails", is.name(), "passed, and now fails: " + change(was, is)));
            } else if (isComparable()
                    && (untimed.isEmpty() || !MarginNoise.isTiming(is.check()))
                    && MarginNoise.shrank(was.check(), is.check(), now.hostLateUs())) {
                String how = is.passed() ? "its margin shrank: " : "it fails by more: ";
                worse.add(new Regression("margin", is.name(), how + change(was, is)));
            }
        }
        unpaired.stream().filter(SavedCheck::isJudged).forEach(this::gone);
        if (!unjudgedBefore.isEmpty()) {
            notes.add("not compared, since the earlier run did not judge them: " + String.join(", ", unjudgedBefore));
        }
    }

    /** The first release left timing out under emulation, so there its absence does not make it new. */
    private void added(SavedCheck is) {
        if (!before.timed() && MarginNoise.isTiming(is.check())) {
            unjudgedBefore.add(is.name());
        } else if (is.isJudged() && !is.passed()) {
            worse.add(new Regression("fails", is.name(), "is new, and fails: " + standing(is.check())));
        }
    }

    private void gone(SavedCheck was) {
        if (!was.passed()) {
            notes.add(was.name() + " failed, and is gone");
        } else if (isComparable()) {
            worse.add(new Regression("gone", was.name(), "passed, and is gone"));
        }
    }

    private static String change(SavedCheck was, SavedCheck is) {
        String earlier = was.check().limit() == is.check().limit() ? was.check().measuredText() : standing(was.check());
        return "from " + earlier + " to " + standing(is.check());
    }

    private static String standing(Check check) {
        return check.measuredText() + " (limit: " + check.limitText() + ")";
    }

    /**
     * Calls on several channels overlap, so one by the same caller is preferred. A vessel that two sensors see goes by
     * either name, so no more than that can be asked.
     */
    private void compareCall(SavedCall is) {
        Optional<SavedCall> was = before.calls().stream()
                .filter(call -> call.startS() < is.endS() + SAME_CALL_S && is.startS() < call.endS() + SAME_CALL_S)
                .filter(call -> (call.truth() == null) == (is.truth() == null))
                .min(Comparator.comparing((SavedCall call) -> areKnownToDiffer(call.truth(), is.truth()))
                        .thenComparingDouble(
                                call -> Math.abs(call.startS() - is.startS()) + Math.abs(call.endS() - is.endS())));
        if (was.map(SavedCall::isRight).orElse(is.truth() == null && isComparable())) {
            String text = is.truth() == null
                    ? "nobody called, and it now says " + is.answer()
                    : "was right (" + is.truth() + "), and is now " + requireNonNullElse(is.answer(), "missed");
            worse.add(new Regression(
                    "call",
                    "call at " + NumberText.fixed(is.startS(), 1) + " s",
                    text + (is.excused() == null ? "" : " (excused: " + is.excused() + ")")));
        }
    }

    String scenario() {
        return now.scenario();
    }

    SavedRun before() {
        return before;
    }

    boolean isComparable() {
        return differences.isEmpty();
    }

    /** Why the two are not comparable. */
    List<String> differences() {
        return differences;
    }

    List<Regression> worse() {
        return worse;
    }

    /** Evidence that was lost. It is the bench that got worse, so these are not held against the processor. */
    List<Regression> noLongerJudged() {
        return noLongerJudged;
    }

    List<String> notes() {
        return notes;
    }
}
