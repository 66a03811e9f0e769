package whokeyed.hil.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.report.HtmlPage.Cell;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.RunOutcome;

/** The summary of several runs. It keeps only what it shows of each, so that a long suite does not load the bench. */
public final class SuiteReport {
    static final String TYPE = "summary";

    private static final String PASS = "pass";
    private static final String FAIL = "fail";
    private static final String ERROR = JunitReport.ERROR;
    private static final String SKIPPED = JunitReport.SKIPPED;

    /**
     * A scenario's line in the summary.
     *
     * @param name that of its folder
     * @param timeS NaN if it was not played
     * @param remarks why it did not pass or was skipped, and what was not judged
     */
    public record Entry(String name, String verdict, String checks, String calls, double timeS, List<String> remarks) {}

    private final Path folder;
    private final Instant started;
    private final List<Entry> entries = new ArrayList<>();
    private final List<JunitReport.Suite> suites = new ArrayList<>();
    private final List<String> causes = new ArrayList<>();
    private final ArrayNode runs = JsonNodeFactory.instance.arrayNode();
    private final ArrayNode skipped = JsonNodeFactory.instance.arrayNode();
    private int notJudged;

    public SuiteReport(Path folder, Instant started) {
        this.folder = folder;
        this.started = started;
    }

    /** Writes a run's own report into the folder of this name. It gets no junit.xml, which CI would count twice. */
    public void add(String name, RunReport report) throws IOException {
        report.writePageAndJson(folder.resolve(name), null);
        RunOutcome outcome = report.outcome();
        List<Check> checks = report.checks();
        entries.add(new Entry(
                name,
                outcome.verdict(),
                checks.isEmpty() ? "" : checks.stream().filter(Check::passed).count() + " of " + checks.size(),
                outcome instanceof RunOutcome.Judged judged && !judged.calls().isEmpty()
                        ? judged.callsRight() + " of " + judged.calls().size()
                        : "",
                report.elapsedS(),
                remarks(report)));
        suites.add(JunitReport.played(name, report));
        outcome.causes().forEach(cause -> causes.add(name + ": " + cause));
        runs.addObject().put("folder", name).setAll(JsonReport.of(report));
        notJudged += report.notJudged().size();
    }

    /** The reasons for not judging are left to the run's own report, since on a busy bench every run has several. */
    private static List<String> remarks(RunReport report) {
        List<String> remarks = new ArrayList<>(report.outcome().causes());
        if (!report.notJudged().isEmpty()) {
            remarks.add(report.notJudged().stream().map(Check::name).collect(joining(", ", "not judged: ", "")));
        }
        return remarks;
    }

    public void skip(String name, String reason) {
        entries.add(new Entry(name, SKIPPED, "", "", Double.NaN, List.of(reason)));
        suites.add(JunitReport.unplayed(name, SKIPPED, reason));
        skipped.addObject().put("scenario", name).put("reason", reason);
    }

    /** A scenario that should have been played, and could not even be begun. */
    public void unplayable(String name, String cause) {
        entries.add(new Entry(name, ERROR, "", "", Double.NaN, List.of(cause)));
        suites.add(JunitReport.unplayed(name, ERROR, cause));
        causes.add(name + ": " + cause);
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** The worst of its runs'. */
    public String verdict() {
        return count(ERROR) > 0 ? ERROR : count(FAIL) > 0 ? FAIL : PASS;
    }

    public boolean passed() {
        return causes.isEmpty();
    }

    /** What must be said in the same breath as the verdict. It is empty if all was played and judged. */
    public String reservation() {
        List<String> parts = new ArrayList<>();
        if (!skipped.isEmpty()) {
            parts.add(NumberText.count(skipped.size(), "scenario") + " skipped");
        }
        if (notJudged > 0) {
            parts.add(NumberText.count(notJudged, "check") + " not judged");
        }
        return parts.isEmpty() ? "" : ", with " + String.join(" and ", parts);
    }

    /** How many scenarios had each verdict. */
    public String tally() {
        return Stream.of(PASS, FAIL, ERROR, SKIPPED)
                .filter(verdict -> count(verdict) > 0)
                .map(verdict -> count(verdict) + " " + verdict)
                .collect(joining(", ", NumberText.count(entries.size(), "scenario") + ": ", "."));
    }

    private long count(String verdict) {
        return entries.stream().filter(entry -> entry.verdict.equals(verdict)).count();
    }

    /** Writes the summary, and returns how it compares with any earlier report. */
    public @Nullable Comparison write(@Nullable SavedReport earlier) throws IOException {
        ObjectNode json = json();
        Comparison comparison = earlier == null ? null : Comparison.of(earlier, SavedReport.of(json));
        JsonReport.write(json, comparison, folder);
        Files.writeString(folder.resolve(ReportFolder.JUNIT), JunitReport.together(suites));
        Files.writeString(folder.resolve(ReportFolder.PAGE), page(comparison));
        return comparison;
    }

    private ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("type", TYPE)
                .put("version", JsonReport.VERSION)
                .put("verdict", verdict());
        causes.forEach(json.putArray("causes")::add);
        json.put("started", started.toString()).put("not_judged", notJudged);
        json.set(SKIPPED, skipped);
        return json.set("runs", runs);
    }

    private String page(@Nullable Comparison comparison) {
        HtmlPage page = new HtmlPage(NumberText.count(entries.size(), "scenario"), verdict(), reservation());
        page.paragraph("description", tally());
        causes.forEach(cause -> page.paragraph(FAIL, cause));
        if (comparison != null) {
            comparison.addTo(page);
        }
        page.stackedTable("Scenarios", "Scenario", "Checks passed", "Calls right", "Time", "Remarks", "Verdict");
        for (Entry entry : entries) {
            boolean played = !Double.isNaN(entry.timeS);
            page.row(
                    new Cell(entry.name, "", played ? entry.name + "/" + ReportFolder.PAGE : "", ""),
                    entry.checks,
                    entry.calls,
                    played ? NumberText.duration(entry.timeS) : "",
                    Cell.prose(String.join("; ", entry.remarks)),
                    new Cell(entry.verdict, entry.verdict));
        }
        page.endTable(
                "Each scenario's own page has its seed, text and measurements, and why any check was not judged.");
        page.table("What was tested", "Item", "Value");
        page.row("Processor", Cell.prose("whokeyed " + ofEveryRun("processor_version")));
        page.row("Target", ofEveryRun("target"));
        page.row("Link", ofEveryRun("link"));
        page.row("Started", started);
        page.row("Harness", "whokeyed-hil " + BenchHost.HERE.harnessVersion());
        page.row("Bench", Cell.prose(BenchHost.HERE.text()));
        page.endTable("report.json holds every run's figures for programs.");
        return page.finish();
    }

    private String ofEveryRun(String key) {
        List<String> values = new ArrayList<>();
        runs.forEach(run -> values.add(run.path(key).asText("")));
        String known =
                values.stream().filter(value -> !value.isEmpty()).distinct().collect(joining(", "));
        return known.isEmpty() ? "unknown" : known;
    }
}
