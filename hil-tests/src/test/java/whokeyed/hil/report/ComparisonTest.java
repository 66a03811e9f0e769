package whokeyed.hil.report;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.RunOutcome;

class ComparisonTest {
    /** What whokeyed-hil 0.1.0 wrote for smoke. */
    private static final Path RELEASED = Path.of("src/test/resources/formats/report-1.json");

    @TempDir
    private Path folder;

    private static Comparison compare(MadeUpRun before, MadeUpRun now) {
        return Comparison.of(
                SavedReport.of(JsonReport.of(before.report())), SavedReport.of(JsonReport.of(now.report())));
    }

    private static List<String> worse(Comparison comparison) {
        return comparison.json().findParents("kind").stream()
                .map(one -> one.get("kind").asText() + " " + one.get("subject").asText())
                .toList();
    }

    private static MadeUpRun with(Check... checks) {
        return new MadeUpRun().checks(checks);
    }

    private static Check count(String name, double measured) {
        return Check.atMost(name, measured, 0, "", "");
    }

    private static Check stall(double ms) {
        return Check.atMost("stall", ms, 500, "ms", "");
    }

    @Test
    void aRunIsNoWorseThanItself() throws IOException {
        MadeUpRun run = MadeUpRun.eventful("x");
        Comparison same = Comparison.of(run.savedIn(folder), SavedReport.of(JsonReport.of(run.report())));
        assertThat(same.lines().get(0)).endsWith(": nothing got worse.");
        assertThat(same.isComparable()).isTrue();
    }

    @Test
    void aCheckThatPassedIsNamedIfItFailsOrIsNotJudgedOrIsGone() {
        Comparison comparison = compare(
                with(count("a", 0), stall(4), count("b", 0), count("mended", 1), count("hidden", 1)),
                with(count("a", 2), stall(4).unless("late"), count("mended", 0), count("new", 1)));
        assertThat(worse(comparison)).containsExactly("fails a", "fails new", "gone b", "not_judged stall");
        assertThat(comparison.lines().get(0)).endsWith(": 3 things got worse; 1 check no longer judged.");
        assertThat(comparison.lines())
                .contains(
                        "  made-up: WORSE a: passed, and now fails: from 0 to 2 (limit: at most 0)",
                        "  made-up: hidden failed, and is gone");
    }

    @Test
    void checksOfOneNamePairInTheirOrder() {
        assertThat(worse(compare(with(count("a", 0), count("a", 1)), with(count("a", 0), count("a", 1)))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            posterior_snr,     dB, true,  110,   165,    160,    false
            posterior_snr,     dB, true,  110,   165,    158,    true
            posterior_snr,     dB, true,  110,   120,    165,    false
            worst_error,       '', false, 8e-6,  2e-7,   3.9e-7, false
            worst_error,       '', false, 8e-6,  2e-7,   5e-7,   true
            worst_error,       '', false, 8e-6,  1e-9,   9e-9,   false
            error_ratio,       '', false, 1.1,   1.01,   1.03,   false
            error_ratio,       '', false, 1.1,   1.01,   1.08,   true
            wrong_calls,       '', false, 3,     0,      1,      true
            wrong_calls,       '', false, 0,     1,      3,      true
            wrong_calls,       '', false, 0,     3,      1,      false
            repeated_messages, '', false, 1,     0,      1,      false
            gaps,              '', true,  1,     9,      1,      false
            stall,             ms, false, 500,   4,      120,    false
            stall,             ms, false, 500,   4,      300,    true
            stall,             ms, false, 500,   470,    495,    false
            stall,             ms, false, 50,    4,      36,     false
            stall,             ms, false, 50,    4,      38,     true
            median_over_floor, ms, false, 1,     0.1,    0.6,    true
            overruns,          %,  false, 2,     0.1,    1.9,    false
            median_ratio,      '', false, 1.2,   1.02,   1.12,   false
            median_ratio,      '', false, 1.2,   1.02,   1.19,   true
            """)
    void aMarginIsNamedOnlyBeyondNoise(
            String name, String unit, boolean atLeast, double limit, double was, double is, boolean named) {
        Comparison comparison = compare(
                with(new Check(name, "", was, atLeast, limit, unit)),
                with(new Check(name, "", is, atLeast, limit, unit)));
        assertThat(worse(comparison)).isEqualTo(named ? List.of("margin " + name) : List.of());
    }

    @Test
    void aLimitThatMovesIsNoLossOfMargin() {
        Check tighter = Check.atMost("stall", 4, 5, "ms", "");
        Check looser = Check.atMost("stall", 400, 900, "ms", "");
        assertThat(worse(compare(with(stall(4)), with(tighter)))).isEmpty();
        assertThat(worse(compare(with(stall(4)), with(looser)))).isEmpty();
    }

    @Test
    void timingIsNotWorseWhereEitherRunDidNotJudgeIt() {
        Check unjudged = Check.atMost("worst_latency", 1, 9, "ms", "").unless("late");
        assertThat(worse(compare(with(stall(4).unless("late")), with(stall(900)))))
                .isEmpty();
        assertThat(worse(compare(with(unjudged), with(stall(900))))).isEmpty();
        assertThat(compare(with(stall(4)), with(stall(900).unless("late"))).worse())
                .isZero();
        Comparison partly = compare(with(unjudged, stall(4)), with(unjudged, stall(400)));
        assertThat(worse(partly)).as("of what both judged").containsExactly("margin stall");
        assertThat(partly.lines()).anyMatch(line -> line.endsWith("did not judge them: worst_latency"));
    }

    @ParameterizedTest
    @CsvSource({"/host, cpu, the bench's CPU was other", "'', idle, idle was other and is park"})
    void theMarginsOfTimingAreNotComparedAcrossBenches(String object, String key, String says) {
        ObjectNode before = JsonReport.of(with(stall(4)).report());
        before.withObject(object).put(key, "other");
        Comparison comparison = Comparison.of(
                SavedReport.of(before),
                SavedReport.of(JsonReport.of(with(stall(400)).report())));
        assertThat(comparison.worse()).isZero();
        assertThat(comparison.lines().get(1)).contains(says);
    }

    @Test
    void aCallThatWasRightIsNamedThoughOthersOverlapIt() {
        MadeUpRun before = new MadeUpRun()
                .call(1, "radar:1", "none", null)
                .call(1.02, "radar:2", "radar:2", null)
                .call(3, "radar:3", "radar:3", null)
                .call(5, "radar:4", "radar:4", null);
        MadeUpRun now = new MadeUpRun()
                .call(1, "radar:2", "radar:1", null)
                .call(1.02, "radar:1", "none", null)
                .call(3.01, "ais:3", null, null)
                .call(5, "radar:4", "none", "in line")
                .call(7, null, "radar:9", null);
        assertThat(compare(before, now).json().findValuesAsText("text"))
                .containsExactly(
                        "was right (radar:2), and is now radar:1",
                        "was right (ais:3), and is now missed",
                        "was right (radar:4), and is now none (excused: in line)",
                        "nobody called, and it now says radar:9");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            seed,   the seed was 1 and is 2
            target, the target was host and is arm64
            name,   the scenario was made-up and is other
            text,   the scenario's text has changed
            """)
    void runsThatDifferAreNotComparableAndOnlyAFailureIsNamed(String what, String says) {
        MadeUpRun now = with(count("a", 1), stall(400));
        Consumer<MadeUpRun> change = switch (what) {
            case "seed" -> run -> run.source += "\nseed = 2";
            case "target" -> run -> run.target = "arm64";
            case "name" -> run -> run.name = "other";
            default -> run -> run.source += "\n";
        };
        change.accept(now);
        Comparison comparison = compare(with(count("a", 0), stall(4), count("b", 0)), now);
        assertThat(comparison.isComparable()).isFalse();
        assertThat(comparison.lines().get(1)).endsWith("not comparable: " + says);
        assertThat(worse(comparison)).containsExactly("fails a");
    }

    @Test
    void anErrorIsWorseAndIsNothingToCompareWith() throws IOException {
        SavedReport error = SavedReport.of(JsonReport.of(new MadeUpRun().report(new RunOutcome.Aborted("it died"))));
        SavedReport failure = with(count("a", 1)).savedIn(folder);
        assertThat(worse(Comparison.of(failure, error))).containsExactly("error run");
        assertThat(Comparison.of(error, failure).lines().get(0)).endsWith(": not comparable.");
    }

    private SavedReport suite(double measured, String... names) throws IOException {
        SuiteReport suite = new SuiteReport(folder, Instant.EPOCH);
        for (String name : names) {
            MadeUpRun run = with(count(name, measured));
            run.name = name;
            ReportFolder.prepare(folder.resolve(name));
            suite.add(name, run.report());
        }
        suite.write(null);
        return SavedReport.read(folder);
    }

    @Test
    void summariesPairTheirRunsByName() throws IOException {
        Comparison comparison = Comparison.of(suite(0, "a", "b", "c"), suite(1, "d", "c", "a"));
        assertThat(worse(comparison)).containsExactly("fails c", "fails a");
        assertThat(comparison.lines())
                .endsWith("  Played only in the earlier report: b", "  Played only in the later report: d");
        assertThat(Comparison.of(suite(0, "a"), suite(1, "b")).isComparable()).isFalse();
    }

    @Test
    void aReportOfTheFirstReleaseIsCompared() throws IOException {
        MadeUpRun now = with(Check.atLeast("posterior_snr", 130, 110, "dB", ""), count("wrong_calls", 1))
                .call(1.8, "radar:1", "radar:2", null);
        now.name = "smoke";
        now.source = Scenarios.source("smoke");
        Comparison comparison = Comparison.of(SavedReport.read(RELEASED), now.savedIn(folder));
        assertThat(comparison.isComparable()).isTrue();
        assertThat(worse(comparison))
                .contains("margin posterior_snr", "fails wrong_calls", "gone stall", "call call at 1.8 s");
        assertThat(comparison.json().at("/scenarios/0/earlier_version").asText())
                .isEqualTo("0.1.0");
    }

    @Test
    void aReportThatPowerShellSavedIsRead() throws IOException {
        Path wide = Files.writeString(folder.resolve("old.txt"), Files.readString(RELEASED), UTF_16);
        assertThat(SavedReport.read(wide).runs())
                .isEqualTo(SavedReport.read(RELEASED).runs());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?s).*             | ''                            | version is missing
            (?s).*             | [1]                           | version is missing
            (?s).*             | <!DOCTYPE html>               | :1: not valid JSON
            (?s)"checks".*     | ''                            | not valid JSON
            \\z                | {}                            | not valid JSON
            "version" : 1      | "version" : 2                 | its version is 2, and this tool reads 1
            "version"          | "type" : "sweep", "version"   | it is a sweep's
            "version"          | "type" : "summary", "version" | runs is missing
            "pass"             | "ok"                          | verdict is not pass, fail or error
            "checks"           | "cheques"                     | checks is missing
            "passed" : true    | "passed" : "true"             | checks[0].passed is not true or false
            "start_s" : [0-9.]+| "start_s" : 1e999             | call_results[0].start_s is not a number
            """)
    void aFileThatIsNotARunsReportIsRefusedWithTheCause(String pattern, String instead, String cause)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("report.json"), Files.readString(RELEASED).replaceFirst(pattern, instead));
        assertThatIOException()
                .isThrownBy(() -> SavedReport.read(folder))
                .withMessageStartingWith(file.toString())
                .withMessageContaining(cause);
    }

    @Test
    void aFileThatIsTooLongIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("long.json"), new byte[(16 << 20) + 1]);
        assertThatIOException().isThrownBy(() -> SavedReport.read(file)).withMessageContaining("over 16 MB");
    }
}
