package whokeyed.hil.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.RunOutcome;

/**
 * The record of a run.
 *
 * @param target what the processor ran on
 * @param link what joined it to the bench: pty or serial
 * @param emulated whether the target was emulated, so that its timing says nothing about a board
 */
public record RunReport(
        Scenario scenario,
        String target,
        String link,
        boolean emulated,
        Instant started,
        double elapsedS,
        RunOutcome outcome) {
    public static final String PAGE = "report.html";
    static final String JSON = "report.json";
    private static final String JUNIT = "junit.xml";

    /** Makes the folder, and removes an earlier report, which an interrupted run would leave to pass for its own. */
    public static void prepare(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String name : List.of(JSON, JUNIT, PAGE)) {
            Files.write(folder.resolve(name), new byte[0]);
            Files.delete(folder.resolve(name));
        }
    }

    public void writeTo(Path folder) throws IOException {
        Files.writeString(folder.resolve(JSON), JsonReport.render(this));
        Files.writeString(folder.resolve(JUNIT), JunitReport.render(this));
        Files.writeString(folder.resolve(PAGE), HtmlReport.render(this));
    }
}
