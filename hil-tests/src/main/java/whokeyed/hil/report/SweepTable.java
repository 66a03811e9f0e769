package whokeyed.hil.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.hil.sweep.Sweep;
import whokeyed.hil.verdict.HealthScore;

/** A sweep's headline figures in words, for the console and the page alike. */
public final class SweepTable {
    private SweepTable() {}

    /** Rows of four cells, the first row being the headings. */
    public static List<List<String>> rows(Sweep sweep) {
        ScoredCalls all = sweep.all();
        ScoredCalls settled = sweep.settled();
        HealthScore health = all.health();
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("", "whokeyed", "Ideal observer", "Nearest bearing"),
                row("Right", all, card -> percent(card.shareRight()), percent(all.nearestShareRight())),
                row(
                        "Right after " + sweep.after() + " calls",
                        settled,
                        card -> percent(card.shareRight()),
                        percent(settled.nearestShareRight())),
                row(
                        "Right, of tracked callers",
                        all.tracked(),
                        card -> percent(card.shareRight()),
                        percent(all.tracked().nearestShareRight())),
                row("Mean stated probability", all, card -> percent(card.meanProbability()), ""),
                row(
                        "Sure and wrong",
                        all,
                        card -> card.sure().wrong() + " of " + card.sure().calls(),
                        ""),
                row(
                        "Bins beyond chance",
                        all,
                        card -> card.binsBeyondChance() + " of " + card.bins().size(),
                        ""),
                List.of(
                        "Faults reported",
                        health.reported() + " of " + health.faults().size(),
                        "",
                        ""),
                List.of(
                        "Faults cleared",
                        health.cleared() + " of " + health.faults().size(),
                        "",
                        ""),
                List.of("False alarms", String.valueOf(health.falseAlarms().size()), "", "")));
        if (!all.fixes().isEmpty()) {
            rows.add(List.of("Untracked callers placed", all.fixes().size() + " of " + all.untracked(), "", ""));
            rows.add(List.of(
                    "Inside the 95% ellipse",
                    percent((double) all.fixesHeld() / all.fixes().size()), "", ""));
            rows.add(List.of("Median error of a fix", Math.round(all.medianFixErrorM()) + " m", "", ""));
        }
        return rows;
    }

    public static String counts(Sweep sweep) {
        ScoredCalls all = sweep.all();
        int last = sweep.firstSeed() + sweep.seeds().size() - 1;
        return all.calls().size() + " calls in "
                + (last == sweep.firstSeed() ? "seed " : "seeds " + sweep.firstSeed() + " to ") + last + ": "
                + all.missed() + " missed, " + all.split() + " split, and " + all.imagined() + " more imagined.";
    }

    private static List<String> row(String name, ScoredCalls calls, Function<Scorecard, String> cell, String nearest) {
        return List.of(name, cell.apply(calls.processor()), cell.apply(calls.ideal()), nearest);
    }

    public static String percent(double share) {
        return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
