package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Truth;

class ScenariosIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    private Path folder;

    private JsonNode report() throws IOException {
        return Commands.report(folder);
    }

    @Test
    void smokePassesAsTheHelpShowsIt() throws Exception {
        assertThat(Commands.run(folder, Commands.HIL, "run", "--help").out()).contains("\n  whokeyed-hil run smoke\n");
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "smoke");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(result.out().lines().filter(line -> line.endsWith("right"))).hasSize(3);
        assertThat(report().get("verdict").asText()).isEqualTo("pass");
        assertThat(report().get("calls_agreeing").asInt()).isEqualTo(3);
        assertThat(report().get("replay_identical").asBoolean()).isTrue();
        assertThat(report().get("samples_sent").asInt()).isGreaterThan(10_000);
        assertThat(folder.resolve("hil-report/junit.xml")).content().contains("failures=\"0\" errors=\"0\"");
        assertThat(folder.resolve("hil-report/report.html")).content().contains("smoke: pass");
    }

    @Test
    @Tag("slow")
    void inACrowdTheProcessorErrsOnlyWhereAnIdealObserverMight() throws Exception {
        passes("crowded");
        assertThat(report().findValuesAsText("truth"))
                .contains("none")
                .anyMatch(name -> name.startsWith("ais:"))
                .anyMatch(name -> name.startsWith("radar:"));
        int right = 0;
        for (JsonNode call : report().get("call_results")) {
            right += call.at("/observer/target").equals(call.get("truth")) ? 1 : 0;
        }
        System.out.println("MEASURED crowded: the ideal observer has " + right + " right");
    }

    @Test
    @Tag("slow")
    void everyCallerIsNamedFromATurningBoat() throws Exception {
        passes("turning");
        assertThat(report().get("calls_right")).isEqualTo(report().get("calls"));
    }

    private void passes(String scenario) throws Exception {
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", scenario);
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(report().get("calls_agreeing").asInt()).isGreaterThanOrEqualTo(6);
        System.out.println("MEASURED " + scenario + ": " + report().get("calls_right") + " of " + report().get("calls")
                + " calls right");
    }

    @Test
    @Tag("slow")
    void theLearnerKeepsUpWithAFadeAndADrift() throws Exception {
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "learning");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        List<String> checks = report().get("checks").findValuesAsText("name");
        assertThat(checks).contains("error_ratio", "posterior_snr", "posterior_worst_error");
        assertThat(report().get("snr_db").asDouble()).isGreaterThan(110);
        assertThat(report().get("calls_agreeing").isNull()).isTrue();
        JsonNode ratio = report().get("checks").get(checks.indexOf("error_ratio"));
        System.out.println("MEASURED learner's errors over an informed filter's: " + ratio.get("measured"));
    }

    @Test
    @Tag("slow")
    void withNothingGivenEveryCallerIsNamedOnceItHasSettled() throws Exception {
        Commands.Result result = Commands.run(120, folder, Commands.HIL, "run", "uncalibrated");
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(report().get("calls_right").asInt()).isGreaterThan(30);
    }

    @Test
    void aSimulatedLogReplaysWithItsConfigurationToItsTruth() throws Exception {
        Commands.run(folder, Commands.HIL, "sim", "harbour", "--log", "h.log");
        Commands.Result result =
                Commands.run(folder, Commands.WHOKEYED, "replay", "h.log", "--config", "h.config.toml", "--json");
        List<String> rows = Files.readAllLines(folder.resolve("h.calls.csv"));
        List<JsonNode> calls = calls(result);
        assertThat(rows)
                .as(result.err())
                .hasSize(calls.size() + 1)
                .startsWith("start,end,target")
                .anyMatch(row -> row.endsWith(","));
        for (int i = 0; i < calls.size(); i++) {
            String[] row = rows.get(i + 1).split(",", -1);
            assertThat(calls.get(i).get("start").asDouble()).isCloseTo(Double.parseDouble(row[0]), within(0.2));
            assertThat(calls.get(i).get("end").asDouble()).isCloseTo(Double.parseDouble(row[1]), within(0.2));
            assertThat(calls.get(i).get("target").asText("")).isEqualTo(row[2]);
        }
    }

    private static List<JsonNode> calls(Commands.Result replay) throws IOException {
        List<JsonNode> calls = new ArrayList<>();
        for (String line : replay.out().lines().toList()) {
            JsonNode event = JSON.readTree(line);
            if (event.get("type").asText().equals("call")) {
                calls.add(event);
            }
        }
        return calls;
    }

    @Test
    void aDeviceThatNeverAnswersIsAnErrorAndIsNotLeftRunning() throws Exception {
        Path launcher = Commands.launcher(folder, "echo $$ > pid; trap '' TERM; exec sleep 600");
        Files.writeString(folder.resolve("short.toml"), "version = 1\nduration_s = 1\nlimits.start_timeout_s = 0.5");
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "short.toml", "--launcher", launcher);
        assertThat(result.exit()).isEqualTo(1);
        assertThat(report().get("verdict").asText()).isEqualTo("error");
        assertThat(report().at("/causes/0").asText()).contains("never answered");
        assertThat(ProcessHandle.of(
                        Long.parseLong(Files.readString(folder.resolve("pid")).strip())))
                .isEmpty();
    }

    @Test
    void aRunThatIsInterruptedLeavesNoScratchFolder() throws Exception {
        Path launcher = Commands.launcher(folder, "dirname \"$4\" > scratch; kill $PPID; exec sleep 600");
        assertThat(Commands.run(folder, Commands.HIL, "run", "smoke", "--launcher", launcher)
                        .exit())
                .isNotZero();
        Path scratch = Path.of(Files.readString(folder.resolve("scratch")).strip());
        assertThat(scratch.toString()).contains("whokeyed-hil");
        assertThat(scratch).doesNotExist();
    }

    @Test
    void theExampleLogReplaysToTheTrueCallers() throws Exception {
        Path log = Commands.ROOT.resolve("examples/harbour.log");
        Path config = Commands.ROOT.resolve("examples/harbour.toml");
        Commands.Result result = Commands.run(folder, Commands.WHOKEYED, "replay", log, "--config", config, "--json");
        assertThat(calls(result))
                .map(call -> call.get("target").asText("none"))
                .as(result.err())
                .contains("none")
                .isEqualTo(Scenarios.load("harbour").world().transmissions().stream()
                        .map(Truth::answer)
                        .toList());
    }
}
