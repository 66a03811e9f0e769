package whokeyed.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.report.MadeUpRun;
import whokeyed.hil.report.RunReport;

/** The processor here dies at once, so every run is a quick error. ReportsIT has a real one. */
@Timeout(60)
class SeveralScenariosTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    private Path launcher;
    private Path reports;

    @BeforeEach
    void aProcessorThatDies() throws IOException {
        reports = folder.resolve("out");
        launcher = Files.writeString(folder.resolve("launcher"), "#!/bin/sh\nexit 3\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
    }

    private int execute(Object... args) {
        return HarnessMain.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(args).map(Object::toString).toArray(String[]::new));
    }

    private int run(Object... args) {
        List<Object> all = new ArrayList<>(List.of("run", "--launcher", launcher, "--report", reports));
        all.addAll(List.of(args));
        return execute(all.toArray());
    }

    private Path scenario(String file) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        return Files.writeString(folder.resolve(file), "version = 1\nduration_s = 10");
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(reports.resolve("report.json").toFile());
    }

    @Test
    void anErrorDoesNotStopTheRestAndEachHasAFolderOfItsOwn() throws IOException {
        assertThat(run(scenario("a.toml"), scenario("b/A.toml"), scenario("...toml")))
                .isEqualTo(1);
        assertThat(summary().findValuesAsText("folder")).containsExactly("a", "A-2", "__");
        assertThat(summary().get("verdict").asText()).isEqualTo("error");
        assertThat(reports.resolve("A-2").toFile().list()).containsExactlyInAnyOrder("report.json", "report.html");
        assertThat(reports.resolve("junit.xml"))
                .content()
                .contains("<testsuites name=\"whokeyed-hil\" tests=\"3\" failures=\"0\" errors=\"3\"");
        assertThat(out.toString())
                .startsWith("Playing 3 scenarios, which will take about 39 s")
                .contains("3 scenarios: 3 error.");
    }

    @Test
    void aScenarioThatCanNoLongerBeBegunIsAnErrorToo() throws IOException {
        Files.writeString(launcher, "#!/bin/sh\nrm \"$0\"\nexit 3\n");
        assertThat(run(scenario("a.toml"), scenario("b.toml"))).isEqualTo(1);
        assertThat(summary().at("/causes/1").asText()).startsWith("b: --launcher must name");
    }

    @Test
    void aBadNameOrABadEarlierReportStopsAllBeforeAnythingIsTouched() throws IOException {
        MadeUpRun.eventful("x").savedIn(reports);
        assertThat(run("smoke", "harbor")).isEqualTo(2);
        assertThat(run("smoke", "clock-jump", "--target", "armhf")).isEqualTo(2);
        assertThat(run("smoke", "--compare", reports.resolve("report.html"))).isEqualTo(2);
        assertThat(err.toString())
                .hasLineCount(3)
                .contains("harbor: no such file", "clock-jump: a clock_jump cannot", "report.html:1: not valid JSON");
        assertThat(out.toString()).isEmpty();
        assertThat(summary().get("verdict").asText()).isEqualTo("fail");
    }

    @Test
    void theReportThatIsOverwrittenIsComparedAndKept() throws IOException {
        MadeUpRun.eventful("x").savedIn(reports);
        assertThat(run(scenario("made-up.toml"), "--compare", reports)).isEqualTo(1);
        assertThat(out.toString()).contains("WORSE run: the verdict was fail, and is now error");
        assertThat(summary().at("/comparison/worse").asInt()).isEqualTo(1);

        Path kept = reports.resolve("compared-with.json");
        assertThat(execute("compare", kept, reports)).as("worse").isEqualTo(1);
        assertThat(execute("compare", kept, kept, "--json")).as("the same").isZero();
        assertThat(execute("compare", reports, kept)).as("not comparable").isEqualTo(2);
    }

    @Test
    void theConsoleGivesExcusesAndReservationsAndNoControlCharacter() {
        RunReport report = MadeUpRun.eventful("a\u001b[2J\nb").report();
        Console console = new Console(new PrintWriter(out, true), report.scenario());
        console.introduce();
        console.conclude(report, null, Path.of("page"));
        assertThat(out.toString())
                .doesNotContain("\u001b")
                .containsSubsequence(
                        "Fault to inject: dead_radar on radar, from 2.00 s to 6.00 s.",
                        "  2.0 s  fault   dead_radar on radar begins",
                        "  2.5 s  call    said none, truth radar:2: excused: the radar was down\n",
                        "  3.0 s  health  radar of a [2J b: a [2J b\n",
                        "  6.5 s  call    said nothing, truth ais:244123456: WRONG: missed",
                        "--    stall ",
                        "key-down to the right name  p50 412.00 ms",
                        "Not judged: stall (the bench was late)",
                        "verdict: fail, with 1 check not judged; report: page");
        assertThat(out.toString().lines().filter(line -> line.contains("WRONG")))
                .as("as many as wrong_calls counts")
                .hasSize(3);
    }
}
