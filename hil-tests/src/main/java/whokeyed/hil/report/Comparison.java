package whokeyed.hil.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What got worse between two reports, each of one run or of several. */
public final class Comparison {
    private final String earlier;
    private final List<RunComparison> pairs = new ArrayList<>();
    private final List<String> onlyEarlier = new ArrayList<>();
    private final List<String> onlyLater = new ArrayList<>();

    private Comparison(String earlier) {
        this.earlier = earlier;
    }

    /** Runs pair by their scenarios' names. Two lone runs pair whatever their names, since that is what was asked. */
    public static Comparison of(SavedReport earlier, SavedReport later) {
        Comparison comparison = new Comparison(earlier.origin());
        boolean lone = !earlier.isSummary() && !later.isSummary();
        List<SavedRun> unpaired = new ArrayList<>(earlier.runs());
        for (SavedRun now : later.runs()) {
            List<SavedRun> named = unpaired.stream()
                    .filter(run -> lone || run.scenario().equals(now.scenario()))
                    .toList();
            // Files in two folders may share a name.
            Optional<SavedRun> before = named.stream()
                    .filter(run -> Objects.equals(run.sha256(), now.sha256()))
                    .findFirst()
                    .or(() -> named.stream().findFirst());
            if (before.isPresent()) {
                unpaired.remove(before.get());
                comparison.pairs.add(new RunComparison(before.get(), now));
            } else {
                comparison.onlyLater.add(now.scenario());
            }
        }
        unpaired.forEach(run -> comparison.onlyEarlier.add(run.scenario()));
        return comparison;
    }

    /** How many things got worse. */
    public int worse() {
        return pairs.stream().mapToInt(pair -> pair.worse().size()).sum();
    }

    /** Whether any scenario was played alike in both. */
    public boolean isComparable() {
        return pairs.stream().anyMatch(RunComparison::isComparable);
    }

    private String headline() {
        long apart = pairs.stream().filter(pair -> !pair.isComparable()).count();
        String found = worse() == 0 ? "nothing got worse" : NumberText.count(worse(), "thing") + " got worse";
        if (!isComparable()) {
            found = worse() == 0 ? "not comparable" : "not comparable, but " + found;
        } else if (apart > 0) {
            found += ", but " + apart + " of " + pairs.size() + " scenarios are not comparable";
        }
        int lost = pairs.stream().mapToInt(pair -> pair.noLongerJudged().size()).sum();
        return "Compared with " + earlier + ": " + found
                + (lost == 0 ? "" : "; " + NumberText.count(lost, "check") + " no longer judged") + ".";
    }

    /** The headline, and then each finding. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(headline()));
        findings((style, text) -> lines.add("  " + text));
        return lines;
    }

    void addTo(HtmlPage page) {
        page.heading(headline());
        findings(page::paragraph);
    }

    /** Gives each one's style on the page, and its text. */
    private void findings(BiConsumer<String, String> to) {
        for (RunComparison pair : pairs) {
            String scenario = pair.scenario() + ": ";
            if (!pair.isComparable()) {
                to.accept("unjudged", scenario + "not comparable: " + String.join("; ", pair.differences()));
            }
            pair.worse().forEach(one -> to.accept("fail", scenario + "WORSE " + one.subject() + ": " + one.text()));
            pair.noLongerJudged().forEach(one -> to.accept("unjudged", scenario + one.subject() + ": " + one.text()));
            pair.notes().forEach(note -> to.accept("note", scenario + note));
        }
        if (!onlyEarlier.isEmpty()) {
            to.accept("unjudged", "Played only in the earlier report: " + String.join(", ", onlyEarlier));
        }
        if (!onlyLater.isEmpty()) {
            to.accept("note", "Played only in the later report: " + String.join(", ", onlyLater));
        }
    }

    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("earlier", earlier)
                .put("comparable", isComparable())
                .put("worse", worse());
        ArrayNode scenarios = json.putArray("scenarios");
        for (RunComparison pair : pairs) {
            ObjectNode row = scenarios
                    .addObject()
                    .put("scenario", pair.scenario())
                    .put("earlier_started", pair.before().started())
                    .put("earlier_version", pair.before().version());
            pair.differences().forEach(row.putArray("not_comparable")::add);
            list(row.putArray("worse"), pair.worse());
            list(row.putArray("no_longer_judged"), pair.noLongerJudged());
            pair.notes().forEach(row.putArray("notes")::add);
        }
        onlyEarlier.forEach(json.putArray("only_earlier")::add);
        onlyLater.forEach(json.putArray("only_later")::add);
        return json;
    }

    private static void list(ArrayNode json, List<RunComparison.Regression> findings) {
        findings.forEach(one -> json.addObject()
                .put("kind", one.kind())
                .put("subject", one.subject())
                .put("text", one.text()));
    }
}
