package whokeyed.hil.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LevelResults;
import whokeyed.hil.verdict.Point;
import whokeyed.hil.verdict.RunOutcome;

class ReportTest {
    private static final String HOSTILE = "<script>\"&\u001b";

    @TempDir
    private Path folder;

    private JsonNode write(RunOutcome outcome) throws IOException {
        var scenario = Scenarios.parse("a<b", "version = 1\nduration_s = 1\ndescription = '<script>'");
        return write(new RunReport(scenario, "abc", "host", "pty", false, Instant.EPOCH, 1, outcome));
    }

    private JsonNode write(RunReport report) throws IOException {
        report.writeTo(folder, null);
        return new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    }

    private Element junit() throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();
    }

    @Test
    void aFailedRunKeepsTheReportOfVersionOne() throws Exception {
        Latency latency = new Latency(5, 1, 2, 3, 4, List.of());
        JsonNode json = write(new RunOutcome.Judged(
                List.of(new Check("stall", "it stalled", 700, false, 500, "ms")),
                new LevelResults(
                        80, 16, 120, 0.5, latency, latency, List.of(new Point(1, 1e-7), new Point(2, 0.5)), null, null),
                List.of(),
                0L,
                null,
                24,
                new ProcessorStatus("1.2", 0, 1000, 0, 0, Map.of("gaps", 1L), null, ComputeTime.UNKNOWN)));
        String expected = """
                {"version":1,"verdict":"fail","causes":["stall: it stalled (700 ms; limit: at most 500 ms)"],
                 "scenario":"a<b","seed":1,"target":"host","link":"pty","started":"1970-01-01T00:00:00Z",
                 "samples_sent":80,"samples_lost":16,"allocated_bytes":24,"worst_error":0.5,"snr_db":120.0,
                 "calls":0,"calls_agreeing":0,"calls_right":0,"replay_identical":null,"processor_version":"1.2",
                 "latency_us":{"p50":1.0,"p99":2.0,"p999":3.0,"max":4.0,"count":5},
                 "floor_latency_us":{"p50":1.0,"p99":2.0,"p999":3.0,"max":4.0,"count":5},
                 "checks":[{"name":"stall","passed":false,"measured":700.0,"at_most":500.0,"unit":"ms"}],
                 "call_results":[],"counters":{"gaps":1}}
                """;
        // Keys may be added, but none may change.
        assertThat(json.properties())
                .containsAll(new ObjectMapper().readTree(expected).properties());
        assertThat(junit().getAttribute("failures")).isEqualTo("1");
    }

    @Test
    void anErrorHasNoFiguresAndItsTextStaysText() throws Exception {
        JsonNode json = write(new RunOutcome.Aborted(HOSTILE));
        assertThat(json.at("/causes/0").asText()).isEqualTo(HOSTILE);
        assertThat(json.get("samples_lost").isNull()).isTrue();
        assertThat(json.at("/latency_us/p50").isNull()).isTrue();
        assertThat(((Element) junit().getElementsByTagName("error").item(0)).getAttribute("message"))
                .isEqualTo("<script>\"& ");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;script&gt;")
                .doesNotContain("<script");
    }

    @Test
    void everyKeyThatTheFirstReleaseWroteIsStillWritten() throws IOException {
        JsonNode released = new ObjectMapper()
                .readTree(Path.of("src/test/resources/formats/report-1.json").toFile());
        JsonNode now = write(MadeUpRun.eventful("x").report());
        for (String object : List.of("", "/latency_us", "/checks/1", "/call_results/0", "/call_results/0/processor")) {
            assertThat(now.at(object).fieldNames())
                    .toIterable()
                    .containsAll(() -> released.at(object).fieldNames());
        }
    }

    @Test
    void aCheckThatIsNotJudgedIsNeitherAPassNorAFailureAndIsInPlainSight() throws Exception {
        JsonNode json = write(new MadeUpRun()
                .checks(
                        Check.atMost("faults", 0, 0, "", ""),
                        Check.atMost("stall", 700, 500, "ms", "").unless("late"))
                .report());
        assertThat(json.get("verdict").asText()).isEqualTo("pass");
        assertThat(json.get("checks").findValuesAsText("name")).containsExactly("faults");
        assertThat(json.get("checks_not_judged"))
                .hasToString(
                        "[{\"name\":\"stall\",\"reason\":\"late\",\"measured\":700.0,\"at_most\":500.0,\"unit\":\"ms\"}]");
        assertThat(Stream.of("tests", "failures", "errors", "skipped").map(junit()::getAttribute))
                .containsExactly("2", "0", "0", "1");
        assertThat(((Element) junit().getElementsByTagName("skipped").item(0)).getAttribute("message"))
                .isEqualTo("not judged: late");
        assertThat(folder.resolve("report.html"))
                .content()
                .containsSubsequence(
                        "<h1>", "pass", "with 1 check not judged", "</h1>", "Not judged: stall (late)", "<h2>");
    }

    @Test
    void faultsHealthExcusesAndDelaysAreInBothForms() throws IOException {
        JsonNode json = write(MadeUpRun.eventful(HOSTILE).report());
        assertThat(json.get("faults_injected")).isEqualTo(new ObjectMapper().readTree("""
                [{"kind":"dead_radar","sensor":"radar","start_s":2.0,"end_s":6.0},
                 {"kind":"clock_jump","sensor":null,"start_s":10.0,"end_s":10.0,"by_s":-3600.0}]
                """));
        assertThat(json.findValuesAsText("result")).containsExactly("right", "excused", "wrong", "missed", "imagined");
        assertThat(json.at("/call_results/1/excused").asText()).isEqualTo("the radar was down");
        assertThat(json.at("/call_results/0/key_down_to_name_s").asDouble()).isEqualTo(0.25);
        assertThat(json.at("/call_results/1/key_down_to_name_s").isNull()).isTrue();
        assertThat(json.at("/health/0/reason").asText()).isEqualTo(HOSTILE);
        assertThat(folder.resolve("report.html"))
                .content()
                .doesNotContain("<script")
                .contains(
                        "clock_jump (by_s = -3600)",
                        "excused: the radar was down",
                        ">250 ms",
                        "position of the own_ship port",
                        "3.00 to 7.00 s: reported",
                        "no fix, 9.00 to 10.00 s: never cleared");
    }

    @Test
    void theScenarioIsGivenWithTheDigestThatSha256sumPrints() throws IOException {
        JsonNode json = write(new RunOutcome.Aborted("it died"));
        assertThat(json.get("scenario_text").asText()).isEqualTo("abc");
        assertThat(json.get("scenario_sha256").asText()) // FIPS 180's first example.
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @Test
    void aSummaryHasASuiteForEachScenarioAndTheWorstVerdict() throws Exception {
        SuiteReport suite = new SuiteReport(folder, Instant.EPOCH);
        suite.skip("skipped", HOSTILE);
        ReportFolder.prepare(folder.resolve("good"));
        suite.add(
                "good",
                new MadeUpRun().checks(Check.atMost("faults", 0, 0, "", "")).report());
        assertThat(suite.verdict() + suite.reservation()).isEqualTo("pass, with 1 scenario skipped");
        assertThat(suite.passed()).isTrue();

        ReportFolder.prepare(folder.resolve("bad"));
        suite.add("bad", MadeUpRun.eventful(HOSTILE).report());
        suite.write(null);
        assertThat(suite.verdict()).isEqualTo("fail");
        assertThat(suite.passed()).isFalse();
        assertThat(junit().getElementsByTagName("testsuite").getLength()).isEqualTo(3);
        assertThat(Stream.of("tests", "failures", "errors", "skipped").map(junit()::getAttribute))
                .containsExactly("5", "1", "0", "2");
    }

    @Test
    void aChartPutsEachPointOnItsDecadeAndSkipsZero() {
        String svg = new SvgChart("t")
                .add("<a>", "ours", List.of(new Point(0, 1), new Point(1, 0), new Point(2, 10)))
                .render(2, 1, x -> "", y -> "");
        assertThat(svg).contains("points=\"64.0,230.0 780.0,130.0\"", "&lt;a&gt;");
    }

    @Test
    void anEarlierReportIsRemovedBeforeARun() throws IOException {
        write(new RunOutcome.Aborted("old"));
        ReportFolder.prepare(folder);
        assertThat(folder).isEmptyDirectory();
    }
}
