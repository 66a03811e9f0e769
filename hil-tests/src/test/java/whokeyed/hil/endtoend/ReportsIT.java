package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.report.MadeUpRun;
import whokeyed.hil.report.ReportFolder;
import whokeyed.hil.report.SuiteReport;
import whokeyed.hil.scenario.Scenarios;

/** Reports as a test engineer meets them: after several runs, beside an earlier one, and on a phone. */
@Tag("slow")
class ReportsIT {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>\"'" + "W".repeat(90);

    @TempDir
    private Path folder;

    @Test
    void aProcessorWithAWrongGainIsNamedAsWorseThanTheReportThatItOverwrites() throws Exception {
        Files.writeString(folder.resolve("short.toml"), "version = 1\nduration_s = 1.5");
        Commands.run(folder, Commands.HIL, "run", "short.toml");
        assertThat(Commands.report(folder).get("snr_db").asDouble()).isGreaterThan(110);

        Path planted = Commands.launcher(folder, """
                for word; do
                  shift
                  [ "$last" = --sigma ] && word=1$word
                  set -- "$@" "$word"
                  last=$word
                done
                exec "$real" "$@"
                """);
        Files.writeString(folder.resolve("other.toml"), "version = 1\nduration_s = 1");
        Commands.Result result = Commands.run(
                folder,
                Commands.HIL,
                "run",
                "short.toml",
                "other.toml",
                "--launcher",
                planted,
                "--compare",
                "hil-report");
        assertThat(result.exit()).as(result.out() + result.err()).isEqualTo(1);
        assertThat(result.out())
                .contains("short: WORSE posterior_snr: passed, and now fails", "only in the later report: other");
        assertThat(folder.resolve("hil-report/report.html")).content().contains("WORSE posterior_snr");
    }

    /** The bench's ports are absent, so that each scenario that a board can play ends at once. */
    @Test
    void allSkipsWhatTheTargetCannotPlayAndSaysWhy() throws Exception {
        Stream<Object> ports = Stream.of("level", "df", "radar", "own_ship", "ais", "telemetry")
                .map(name -> "--port=" + name + "=" + folder.resolve(name));
        Commands.Result result = Commands.run(
                folder,
                Stream.concat(Stream.of(Commands.HIL, "run", "all", "--target", "board"), ports)
                        .toArray());
        assertThat(result.exit()).as(result.out() + result.err()).isEqualTo(1);
        assertThat(result.out())
                .containsSubsequence(
                        "which will take about", "Skipping unplug: the fault unplug cannot be caused", "== 1 of ");
        JsonNode summary = Commands.report(folder);
        assertThat(summary.findValuesAsText("scenario")).containsExactlyInAnyOrderElementsOf(Scenarios.BUILT_IN);
        assertThat(summary.get("runs").findValuesAsText("scenario")).contains("smoke", "harbour");
        assertThat(summary.get("skipped").findValuesAsText("scenario")).contains("unplug", "firmware");
    }

    @Test
    void thePagesFitAPhoneAndTheirTextStaysText() throws Exception {
        MadeUpRun run = MadeUpRun.eventful(HOSTILE);
        String name = "W".repeat(60);
        SuiteReport suite = new SuiteReport(folder, Instant.EPOCH);
        ReportFolder.prepare(folder.resolve(name));
        suite.add(name, run.report());
        suite.skip("other", HOSTILE);
        suite.write(MadeUpRun.eventful("radar:3").savedIn(folder.resolve("earlier")));
        try (Browser browser = new Browser()) {
            browser.open(folder.resolve("report.html").toUri().toString());
            assertFits(browser);
            assertThat(browser.text("h1")).endsWith("fail, with 1 scenario skipped and 1 check not judged");

            browser.click("td a");
            browser.click("summary");
            assertFits(browser);
            assertThat(browser.text("td.excused")).isEqualTo("excused: the radar was down");
            assertThat(browser.text("pre")).contains(HOSTILE);
            assertThat(browser.evaluate("""
                            const bar = document.querySelector('.injected').getBoundingClientRect();
                            const lane = document.querySelector('.lane').getBoundingClientRect();
                            return [bar.left, bar.right].map(x => Math.round(100 * (x - lane.left) / lane.width));
                            """))
                    .as("the radar is dead from 2 s to 6 s of 10")
                    .isEqualTo(List.of(20L, 60L));
        }
    }

    private static void assertFits(Browser browser) throws Exception {
        for (int width : List.of(780, 390, 320)) {
            browser.resize(width, 800);
            assertThat(browser.evaluate("const e = document.documentElement; return e.scrollWidth - e.clientWidth"))
                    .as("pixels of sideways scroll at %d", width)
                    .isEqualTo(0L);
        }
        assertThat(browser.text("td")).contains(HOSTILE);
        assertThat(browser.count("img, script")).isZero();
        assertThat(browser.complaints()).isEmpty();
    }
}
