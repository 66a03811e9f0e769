package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.scenario.Scenarios;

/** The board is a separate {@code whokeyed run} behind bridged ptys, with its ports in another order. */
@Tag("slow")
final class BoardIT {
    private static final String SHORT = """
            version = 1
            duration_s = 2.5
            vessels = { tracked = 3, separation_deg = 40 }
            calls = { first_s = 1.2, length_s = 0.7, gap_s = 2 }
            level.lag = 20
            radar.period_s = 0.4
            df.rate_hz = 10
            """;

    private final BridgedPtys ptys = new BridgedPtys();
    private final List<String> device = new ArrayList<>(List.of(Commands.WHOKEYED.toString(), "run"));
    private final List<String> ports = new ArrayList<>();
    private final List<Process> boards = new ArrayList<>();

    @TempDir
    private Path folder;

    @BeforeEach
    void wire() throws IOException {
        Files.writeString(folder.resolve("short.toml"), SHORT);
        for (String sensor : List.of("ais", "own_ship", "radar", "level", "df")) {
            BridgedPtys.Cable cable = ptys.cable();
            ports.add(sensor + "=" + cable.from());
            device.addAll(List.of("--port", cable.to() + "@115200"));
        }
        BridgedPtys.Cable back = ptys.cable();
        ports.add("telemetry=" + back.to());
        device.addAll(List.of("--telemetry", back.from() + "@921600", "--record", "watch.wkr"));
    }

    @AfterEach
    void unwire() throws InterruptedException {
        for (Process board : boards) {
            board.destroyForcibly().waitFor();
        }
        ptys.close();
    }

    @Test
    void aRunningBoardPassesTwiceAndIsJudgedByGrowth() throws Exception {
        switchOn(Scenarios.parse("short", SHORT).flags());

        JsonNode first = onBoard(0, "short.toml");
        Files.writeString(Path.of(ports.get(0).split("=", 2)[1]), "$GPHDT,1.0,T*00\r\n".repeat(3));
        JsonNode second = onBoard(0, "short.toml", "--fetch", "cp watch.wkr* \"$1\"");

        assertThat(first.get("link").asText()).isEqualTo("pty");
        assertThat(first.get("replay_identical").isNull()).isTrue();
        assertThat(first.get("calls_agreeing").asInt()).isOne();
        assertThat(first.at("/wire_latency_us/p50").asDouble()).isBetween(3700.0, 3760.0); // 43 bytes at 115200 baud.
        assertThat(first.at("/latency_us/p50").asDouble())
                .isGreaterThan(first.at("/processor_latency_us/p50").asDouble());
        assertThat(second.get("replay_identical").asBoolean()).isTrue();
        assertThat(second.get("calls_right").asInt()).isOne();
        assertThat(second.at("/counters/samples")).isEqualTo(second.get("samples_sent"));
        System.out.printf(
                "MEASURED on bridged ptys, median us: total %s, wire %s, processor %s%n",
                first.at("/latency_us/p50"), first.at("/wire_latency_us/p50"), first.at("/processor_latency_us/p50"));
    }

    @Test
    void aBenchFileStartsTheBoardWithTheScenariosFlagsAndItsRecordingCanBeInput() throws Exception {
        Files.writeString(folder.resolve("bench.toml"), """
                version = 1
                [commands]
                reset = 'echo reset > log'
                start = 'echo $$ > pid; exec %s "$@"'
                stop = 'echo stop >> log; kill $(cat pid)'
                fetch = 'cp watch.wkr* "$1"'
                """.formatted(String.join(" ", device)));
        JsonNode live = onBoard(0, "short.toml", "--bench", "bench.toml");
        Files.writeString(
                folder.resolve("again.toml"), "version = 1\nrecording = 'watch.wkr'\nduration_s = 60\nbaud = 460800");
        JsonNode again = run(0, List.of("again.toml"));

        assertThat(live.get("replay_identical").asBoolean()).isTrue();
        assertThat(folder.resolve("log")).hasContent("reset\nstop");
        assertThat(again.get("samples_sent")).isEqualTo(live.get("samples_sent"));
        assertThat(again.get("snr_db").asDouble()).isGreaterThan(110);
        assertThat(again.at("/counters/calls").asInt()).isOne();
        assertThat(again.get("calls_right").isNull()).isTrue();
    }

    @Test
    void aBoardThatLearnsMoreThanTheScenarioAsksIsHeldToAReferenceThatLearnsTheSame() throws Exception {
        List<String> flags = new ArrayList<>(Scenarios.parse("short", SHORT).flags());
        for (String learned : List.of("--df-offset", "--untracked")) {
            flags.subList(flags.indexOf(learned), flags.indexOf(learned) + 2).clear();
        }
        switchOn(flags);

        assertThat(onBoard(0, "short.toml").get("calls_agreeing").asInt()).isOne();
    }

    @Test
    void eachDifferenceFromTheScenarioIsNamed() throws Exception {
        switchOn(List.of("--df-sigma", "5", "--hum", "50", "--smoothing", "ns"));

        assertThat(onBoard(1, "short.toml", "--processor-version", "9.9")
                        .at("/causes/0")
                        .asText())
                .contains(", not 9.9", "df_sigma is 5, not 3", "hum is 50, not unset", "low is unset, not 200")
                .contains("smoothing is NS, not RS")
                .doesNotContain("radar_sigma");
    }

    @Test
    void aBoardThatNeverAnswersIsAnErrorAndIsStillStopped() throws Exception {
        Files.writeString(folder.resolve("brief.toml"), SHORT + "limits.start_timeout_s = 1");

        JsonNode report = onBoard(1, "brief.toml", "--stop", "touch stopped");

        assertThat(report.get("verdict").asText()).isEqualTo("error");
        assertThat(report.at("/causes/0").asText()).contains("never answered");
        assertThat(folder.resolve("stopped")).exists();
    }

    @Test
    void aStartCommandThatFailsIsQuoted() throws Exception {
        assertThat(onBoard(1, "short.toml", "--start", "echo no route >&2; exit 3")
                        .at("/causes/0")
                        .asText())
                .isEqualTo("the start command exited with code 3; it said: no route");
    }

    private void switchOn(List<String> flags) throws IOException {
        device.addAll(flags);
        boards.add(new ProcessBuilder(device)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("board.log").toFile())
                .start());
    }

    private JsonNode onBoard(int exit, String... arguments) throws Exception {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--target", "board"));
        ports.forEach(port -> all.addAll(List.of("--port", port)));
        return run(exit, all);
    }

    private JsonNode run(int exit, List<String> arguments) throws Exception {
        List<Object> command = new ArrayList<>(List.of(Commands.HIL, "run", "--launcher", Commands.WHOKEYED));
        command.addAll(arguments);
        Commands.Result result = Commands.run(folder, command.toArray());
        assertThat(result.exit()).as(result.out() + result.err()).isEqualTo(exit);
        return Commands.report(folder);
    }
}
