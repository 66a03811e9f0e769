package whokeyed.hil.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.bench.Sender;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.scenario.BenchFile;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.telemetry.Baseline;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.Player;
import whokeyed.sim.sensor.LevelSensor;

final class BoardTest {
    private static final String SAMPLE = """
            version = 1
            processor_version = "0.1.0"
            [ports]
            level = "a@230400"
            df = "b"
            radar = "c"
            own_ship = "d"
            telemetry = "e@921600"
            ais = "f"
            level_2 = "g"
            port0 = "h"
            [commands]
            reset = "one"
            start = "two"
            stop = "true"
            fetch = "four"
            """;

    @TempDir
    private Path folder;

    @Test
    void aBenchFileOfVersion1IsReadAndItsPortsAreSerialUnlessTheyArePtys() throws IOException {
        assertThat(load(SAMPLE)).isEqualTo(new BenchFile(load(SAMPLE).ports(), "0.1.0", "one", "two", "true", "four"));
        assertThat(load(SAMPLE).ports()).hasSize(8).containsEntry("level", "a@230400");
        assertThat(board("smoke", "\uFEFF" + SAMPLE.replace("\n", "\r\n")).link())
                .isEqualTo("serial");
    }

    @Test
    void aScenarioWithSeveralLevelLinesCanBeWiredToABoard() throws IOException {
        Scenario bank = Scenarios.parse("bank", "version = 1\nduration_s = 1\nlevel = {channels = 2, lines = 2}");
        assertThat(Cabling.of(bank.lines(), load(SAMPLE)).sensors()).endsWith(new Cable("g", 115_200));
    }

    @Test
    void aSensorThreadThatBreaksIsAFailureOfTheBench() throws InterruptedException {
        Outlet broken = bytes -> {
            throw new IllegalStateException("broken");
        };
        Delivery any = new Delivery(0, 0, 0, LevelSensor.Format.BINARY.message(0, 0, 0, new int[1]));
        try (Sender sender = new Sender(new Player(List.of(any), List.of(broken)))) {
            while (!sender.isDone()) {
                Thread.sleep(5);
            }
            assertThatIOException().isThrownBy(sender::requireSuccess).withMessage("broken");
        }
    }

    @Test
    void aBenchThatCannotPlayTheScenarioIsRefused() {
        Map.of(
                        SAMPLE.replace("df =", "fd ="), "bench.toml:5: ports.fd is not a known key",
                        SAMPLE.replace("df =", "port1 ="), "needs a port for df",
                        SAMPLE.replace("\"b\"", "\"c\""), "c is named twice",
                        SAMPLE.replace("230400", "fast"), "must be PATH or PATH@BAUD",
                        SAMPLE.replace("230400", "300"), "falls 2 s behind",
                        SAMPLE.replace("version = 1", "version = 2"), "must be given as 1")
                .forEach((text, words) ->
                        assertThatThrownBy(() -> board("smoke", text)).hasMessageContaining(words));
        assertThatThrownBy(() -> board("unplug", SAMPLE)).hasMessageContaining("cannot be caused on a board");
    }

    @Test
    void aRecordingThatIsNotOneIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("self.toml"), "version = 1\nrecording = 'self.toml'");
        assertThatThrownBy(() -> Scenarios.load(file.toString())).hasMessageContaining("--record did not make");
    }

    @Test
    void anOldStallDoesNotCountButANewOneBehindItDoes() {
        List<ProcessorStatus> grown =
                Baseline.growth(List.of(status(5000, 3000), status(5250, 3250), status(6000, 3300)));

        assertThat(grown.get(1).counters())
                .containsEntry("longest_stall_us", 1000L)
                .containsEntry("steps", 250L);
        assertThat(grown.get(2).counters()).containsEntry("longest_stall_us", 701_000L);
    }

    private static ProcessorStatus status(long step, long steps) {
        return new ProcessorStatus(
                "test",
                step,
                1000,
                0,
                0,
                Map.of("steps", steps, "longest_stall_us", 2_000_000L),
                null,
                ComputeTime.UNKNOWN);
    }

    private Board board(String scenario, String bench) throws IOException {
        return new Board(Scenarios.load(scenario), load(bench), folder);
    }

    private BenchFile load(String text) throws IOException {
        return BenchFile.load(Files.writeString(folder.resolve("bench.toml"), text));
    }
}
