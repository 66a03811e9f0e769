package whokeyed.hil.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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
        new RunReport(scenario, "host", "pty", false, Instant.EPOCH, 1, outcome).writeTo(folder);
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
    void aChartPutsEachPointOnItsDecadeAndSkipsZero() {
        String svg = new SvgChart("t")
                .add("<a>", "ours", List.of(new Point(0, 1), new Point(1, 0), new Point(2, 10)))
                .render(2, 1, x -> "", y -> "");
        assertThat(svg).contains("points=\"64.0,230.0 780.0,130.0\"", "&lt;a&gt;");
    }

    @Test
    void anEarlierReportIsRemovedBeforeARun() throws IOException {
        write(new RunOutcome.Aborted("old"));
        RunReport.prepare(folder);
        assertThat(folder).isEmptyDirectory();
    }
}
