package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class StateTest {
    private static final Path HARBOUR = Path.of(System.getProperty("whokeyed.root"), "examples/harbour.log");

    /** Only the end of input closes it. */
    private static final String CALL = "$RATTM,07,2.0,263.6,T,,,,,,N,,T,\n" + "$PWKYB,263.4,T,\n".repeat(5);

    @TempDir
    Path folder;

    private Path state;

    @BeforeEach
    void nameState() {
        state = folder.resolve("finder.state");
    }

    /** How many calls a file has learned from, as the event at the start says. It reads a copy. */
    private int callsIn(Path file) throws IOException {
        Path copy = Files.write(folder.resolve("copy"), Files.readAllBytes(file));
        Invocation replay = Invocation.withInput("$HEHDT,10,T\n", "replay", "-", "--json", "--state", copy);
        assertThat(replay.err()).doesNotContain("state file");
        List<JsonNode> events = replay.json();
        return events.isEmpty() ? 0 : events.get(0).get("calls").asInt();
    }

    private void train(Object... flags) throws IOException {
        List<Object> command = new ArrayList<>(List.of("replay", "-", "--json"));
        command.addAll(List.of(flags));
        assertThat(Invocation.withInput(CALL, command.toArray()).json()).isNotEmpty();
    }

    /** Starts the command in a process of its own, after a line of the shell's. */
    static Process start(String shell, Object... args) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of("sh", "-c", shell + "; exec \"$@\"", "sh", java));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        List.of(args).forEach(arg -> command.add(arg.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private static void sendCall(Process run) throws IOException {
        run.getOutputStream().write(CALL.getBytes(StandardCharsets.US_ASCII));
        run.getOutputStream().flush();
    }

    private static void awaitEvent(Process run, String type) {
        assertThat(run.inputReader().lines().anyMatch(line -> line.startsWith("{\"type\":\"" + type + "\"")))
                .isTrue();
    }

    @Test
    void aReplayOfLogsLoadsAndSavesByTheFlagButNotByTheKey() throws IOException {
        train("--state", state);
        train("--state", state);
        assertThat(callsIn(state)).isEqualTo(2);
        byte[] before = Files.readAllBytes(state);
        train("--config", Files.writeString(folder.resolve("a.toml"), "state = '" + state + "'"));
        assertThat(state).hasBinaryContent(before);
    }

    @Test
    void aRunSavesItsLastCallAndItsRecordingReplaysFromTheStateThatItBeganWith() throws Exception {
        train("--state", state);
        Path config = Files.writeString(folder.resolve("a.toml"), "json = true\nstate = '" + state + "'");
        Path recording = folder.resolve("a.wkr");
        Path unused = folder.resolve("whokeyed.state");
        Process run = start(
                ":",
                "run",
                "--port=-",
                "--config",
                config,
                "--record",
                recording,
                "--service",
                folder,
                "--events-out=");
        sendCall(run);
        run.getOutputStream().close();
        List<String> live = run.inputReader().lines().toList();
        assertThat(run.waitFor()).as("%s", live).isZero();
        assertThat(callsIn(state)).isEqualTo(2);
        assertThat(unused).doesNotExist();

        Invocation replay = Invocation.of("replay", recording, "--config", config);
        assertThat(replay.json().get(0).get("calls").asInt()).isEqualTo(1);
        assertThat(live).containsSubsequence(replay.out().lines().toList());
        train("--state", state);
        assertThat(Invocation.of("replay", recording, "--json", "--state", state)
                        .out())
                .isEqualTo(replay.out());
        assertThat(callsIn(state)).isEqualTo(2);
    }

    @Test
    void aRunSavesSoonAfterACallKeepsOthersOutAndSavesAtASignal() throws Exception {
        Process run = start(":", "run", "--port=-", "--json", "--state", state);
        try {
            sendCall(run);
            awaitEvent(run, "call");
            Invocation.of("replay", "-", "--state", state).assertRefused("in use by another whokeyed");
            while (callsIn(state) == 0) {
                Thread.sleep(100);
            }
            sendCall(run);
            awaitEvent(run, "calling");
            run.toHandle().destroy();
            assertThat(run.waitFor()).isZero();
        } finally {
            run.destroyForcibly();
        }
        assertThat(callsIn(state)).isEqualTo(2);
    }

    @Test
    void aDiskWithNoRoomIsSaidOnceAndLeavesNoDamagedFile() throws Exception {
        Process replay = start("ulimit -f 1", "replay", HARBOUR, "--json", "--state", state);
        List<String> lines = replay.inputReader().lines().toList();
        assertThat(replay.waitFor()).isZero();
        assertThat(lines).anyMatch(line -> line.contains("\"call\""));
        assertThat(lines).filteredOn(line -> line.contains("cannot be written")).hasSize(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anotherFileOfTheUsersIsRefusedAndLeftAlone() throws IOException {
        Path config = Files.writeString(folder.resolve("a.toml"), "json = true");
        Path log = Files.writeString(folder.resolve("a.log"), CALL);
        Path link = Files.createSymbolicLink(folder.resolve("link"), log);
        Path recording = Files.copy(Path.of("../runtime/src/test/resources/formats/recording-1.wkr"), state);
        Path unmade = folder.resolve("new.wkr");
        Invocation.of("replay", log, "--config", config, "--state", config).assertRefused("configuration");
        Invocation.of("replay", log, "--state", link).assertRefused("input or output");
        Invocation.of("replay", log, "--state", recording).assertRefused("is a recording");
        Invocation.of("run", "--port=-", "--record", unmade, "--state", unmade).assertRefused("input or output");
        assertThat(folder.toFile().list()).hasSize(4);
        assertThat(log).hasContent(CALL);
    }

    /** Made by {@code bin/whokeyed replay examples/harbour.log --config examples/harbour.toml --state NEW_FILE}. */
    @Test
    void aStateFileOfVersionOneStillOpens() throws IOException {
        assertThat(callsIn(Path.of("src/test/resources/formats/finder-1.state")))
                .isPositive();
    }
}
