package whokeyed.runtime.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

class RehearsalTest {
    private static final long AMPLE_NS = 60_000_000_000L;

    private final ByteArrayOutputStream console = new ByteArrayOutputStream();

    @TempDir
    private Path folder;

    private Rehearsal rehearsal;

    private Counters play(Map<Setting, Double> settings, long allowedNs) throws InterruptedException {
        PortName port = PortName.parse(folder.resolve("port").toString());
        Wiring wiring = new Wiring(
                List.of(port),
                false,
                port,
                List.of(port),
                new Wiring.Recording(folder.resolve("recording"), 1 << 20),
                folder.resolve("state"),
                new Wiring.Console(InputStream.nullInputStream(), console, console, Style.JSON));
        rehearsal = new Rehearsal(new Settings(settings), wiring);
        return rehearsal.play(allowedNs);
    }

    @Test
    void itsInputIsUnderstoodAndEndsHundredsOfCallsWithoutATrace() throws InterruptedException {
        Counters counters = play(Map.of(), AMPLE_NS);
        assertThat(counters.get(Counter.CALLS)).isGreaterThan(400);
        assertThat(counters.get(Counter.BEARINGS_UNUSED)).isLessThan(counters.get(Counter.BEARINGS) / 10);
        assertThat(counters.get(Counter.BAD_FRAMES)).isZero();
        assertThat(counters.get(Counter.GAPS)).isZero();
        assertThat(rehearsal.learned().revision()).isGreaterThan(400);
        assertThat(console.size()).isZero();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void itFitsSettingsThatAreFarFromItsOwn() throws InterruptedException {
        Map<Setting, Double> settings = Map.of(
                Setting.LAG, 8000.0,
                Setting.HUM, 400.0,
                Setting.LEVEL_RATE, 48_000.0,
                Setting.CARRIER_CHANNEL, 63.0,
                Setting.BATCH, 1000.0,
                Setting.SHORTEST_CALL, 600.0);
        assertThat(play(settings, AMPLE_NS).get(Counter.CALLS)).isGreaterThan(400);
    }

    @Test
    void itStopsWhenItsTimeIsUp() throws InterruptedException {
        assertThat(play(Map.of(), 0).get(Counter.STEPS)).isEqualTo(1);
    }
}
