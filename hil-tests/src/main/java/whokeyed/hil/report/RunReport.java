package whokeyed.hil.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.RunOutcome;

/**
 * The record of a run.
 *
 * @param source the scenario's TOML text
 * @param target what the processor ran on
 * @param link what joined it to the bench: pty or serial
 * @param emulated whether the target was emulated, so that its timing says nothing about a board
 */
public record RunReport(
        Scenario scenario,
        String source,
        String target,
        String link,
        boolean emulated,
        Instant started,
        double elapsedS,
        RunOutcome outcome) {

    /** None if the run ended in error. */
    List<Check> checks() {
        return outcome instanceof RunOutcome.Judged judged ? judged.checks() : List.of();
    }

    List<Check> notJudged() {
        return checks().stream().filter(check -> check.notJudged() != null).toList();
    }

    /** What must be said in the same breath as the verdict. It is empty if every check was judged. */
    public String reservation() {
        return notJudged().isEmpty()
                ? ""
                : ", with " + NumberText.count(notJudged().size(), "check") + " not judged";
    }

    /** The checks that were not judged, a line for each reason. */
    public List<String> notJudgedLines() {
        return notJudged().stream()
                .collect(groupingBy(
                        check -> String.valueOf(check.notJudged()),
                        LinkedHashMap::new,
                        mapping(Check::name, joining(", "))))
                .entrySet()
                .stream()
                .map(reason -> "Not judged: " + reason.getValue() + " (" + reason.getKey() + ")")
                .toList();
    }

    /** What was tested, in a line. */
    public String tested() {
        return (outcome instanceof RunOutcome.Judged judged
                        ? "whokeyed " + judged.status().version() + ", "
                        : "")
                + "target " + target + ", link " + link + ", seed " + scenario.seed() + ", scenario "
                + sourceSha256().substring(0, 12) + ", by whokeyed-hil " + BenchHost.HERE.harnessVersion()
                + " on the machine "
                + BenchHost.HERE.name() + " at " + started;
    }

    String sourceSha256() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Writes the report of a run that stands alone, and returns how it compares with any earlier one. */
    public @Nullable Comparison writeTo(Path folder, @Nullable SavedReport earlier) throws IOException {
        Comparison comparison = earlier == null ? null : Comparison.of(earlier, SavedReport.of(JsonReport.of(this)));
        writePageAndJson(folder, comparison);
        Files.writeString(folder.resolve(ReportFolder.JUNIT), JunitReport.alone(this));
        return comparison;
    }

    void writePageAndJson(Path folder, @Nullable Comparison comparison) throws IOException {
        JsonReport.write(JsonReport.of(this), comparison, folder);
        Files.writeString(folder.resolve(ReportFolder.PAGE), HtmlReport.render(this, comparison));
    }
}
