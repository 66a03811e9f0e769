package whokeyed.hil.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LevelResults;
import whokeyed.hil.verdict.Point;
import whokeyed.hil.verdict.RunOutcome;

/** A run that was never played, on a host that woke up to 5 ms late. A test fills in what it found. */
public final class MadeUpRun {
    private static final Latency DELAY =
            new Latency(5, 412_000, 1_234_000, 12_345_000, 123_456_000, List.of(new Point(0, 900), new Point(1, 4e4)));

    /** Making a world is most of what a test would take. */
    private static final Map<List<String>, Scenario> PARSED = new ConcurrentHashMap<>();

    String name = "made-up";
    String source = "version = 1\nduration_s = 10";
    String target = "host";

    private final List<Check> checks = new ArrayList<>();
    private final List<CallResult> calls = new ArrayList<>();
    private final List<ReportedHealth> health = new ArrayList<>();

    /** One with something of every kind, and this text wherever a scenario or a sensor could put it. */
    public static MadeUpRun eventful(String text) {
        MadeUpRun run = new MadeUpRun();
        run.source += "\n# " + text.replaceAll("\\p{Cc}", "") + """

                [[fault]]
                kind = "clock_jump"
                at_s = 10
                [[fault]]
                kind = "dead_radar"
                at_s = 2
                for_s = 4
                """;
        run.health.add(new ReportedHealth(3, text, "radar", false, text));
        run.health.add(new ReportedHealth(7, text, "radar", true, ""));
        run.health.add(new ReportedHealth(9, "/tmp/whokeyed-hil123/own_ship", "position", false, "no fix"));
        return run.checks(
                        Check.atMost("posterior_worst_error", 1.67e-7, 7.63e-6, "", "they differ"),
                        Check.atMost("wrong_calls", 3, 0, "", text),
                        Check.atMost("stall", 700, 500, "ms", "it stalled").unless("the bench was late"))
                .call(0.5, "radar:1", "radar:1", null)
                .call(2.5, "radar:2", "none", "the radar was down")
                .call(4.5, "radar:3", text, null)
                .call(6.5, "ais:244123456", null, null)
                .call(8.5, null, "radar:1", null);
    }

    MadeUpRun checks(Check... more) {
        checks.addAll(List.of(more));
        return this;
    }

    /** It lasts a second. */
    MadeUpRun call(double startS, @Nullable String truth, @Nullable String said, @Nullable String excused) {
        Attribution answer = said == null ? null : new Attribution(startS, startS + 1, said, Map.of(said, 0.9));
        calls.add(new CallResult(
                startS,
                startS + 1,
                answer,
                answer,
                truth,
                null,
                excused,
                Objects.equals(truth, said) ? 0.25 : Double.NaN,
                said == null ? Double.NaN : 0.125));
        return this;
    }

    public RunReport report() {
        return report(new RunOutcome.Judged(
                checks,
                new LevelResults(
                        80, 0, 120, 0.5, DELAY, DELAY, List.of(new Point(1, 1e-7), new Point(9, 0.5)), null, null),
                calls,
                0L,
                null,
                0,
                new ProcessorStatus("1.2", 0, 1000, 0, 0, Map.of("gaps", 1L), "park", ComputeTime.UNKNOWN),
                health,
                DELAY,
                DELAY,
                DELAY,
                new Latency(5, 100, 1000, 5000, 5000, List.of()),
                checks.stream()
                        .map(Check::notJudged)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)));
    }

    RunReport report(RunOutcome outcome) {
        Scenario scenario = PARSED.computeIfAbsent(List.of(name, source), unused -> Scenarios.parse(name, source));
        return new RunReport(scenario, source, target, "pty", false, Instant.EPOCH, 1, outcome);
    }

    /** Writes its report, and reads that back. */
    public SavedReport savedIn(Path folder) throws IOException {
        ReportFolder.prepare(folder);
        report().writeTo(folder, null);
        return SavedReport.read(folder);
    }
}
