package whokeyed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

class HeapBudgetTest {
    private static Settings settings(double lag, double channels, double targets) {
        return new Settings(Map.of(Setting.LAG, lag, Setting.CHANNELS, channels, Setting.MAX_TARGETS, targets));
    }

    private static long allocatedBy(Settings settings, int ports) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Sink nowhere = (bytes, length) -> {};
        long before = threads.getCurrentThreadAllocatedBytes();
        new Pipeline(
                settings, Collections.nCopies(ports, ""), new Outputs(nowhere, Style.JSON_WITH_SNAPSHOTS, nowhere));
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    @ParameterizedTest
    @CsvSource({"0,1,1,1", "0,64,512,1", "0,1,4096,1", "0,1,1,32", "2000,64,1,1", "200000,1,1,1"})
    void theReckoningCoversWhatAPipelineAllocates(int lag, int channels, int targets, int ports) {
        // The first pipeline also loads classes and makes their tables.
        allocatedBy(settings(1, 1, 1), 1);
        Settings settings = settings(lag, channels, targets);
        long allocated = allocatedBy(settings, ports);
        assertThat(HeapBudget.pipelineBytes(settings, ports)).isBetween(allocated, allocated * 3 / 2 + (1 << 20));
    }

    @Test
    void theChangeThatIsAdvisedIsJustEnough() {
        HeapBudget budget = new HeapBudget(48 << 20, true);
        assertThatThrownBy(() -> budget.fit(settings(8000, 64, 512), 1, note -> {}))
                .hasMessageContaining("--channels 47 or fewer");
        budget.fit(settings(8000, 47, 512), 1, note -> {});
        assertThatThrownBy(() -> budget.fit(settings(8000, 48, 512), 1, note -> {}))
                .hasMessageContaining("do not fit");
    }

    @Test
    void aSmallHeapHasRoomForFewerCallsUnlessTheirNumberIsGiven() {
        List<String> notes = new ArrayList<>();
        Settings usual = new Settings(Map.of());
        assertThat(new HeapBudget(48 << 20, true).fit(usual, 8, notes::add)).isEqualTo(usual);
        assertThat(notes).isEmpty();
        HeapBudget small = new HeapBudget(12 << 20, true);
        int calls = small.fit(usual, 1, notes::add).get(Setting.MAX_CALLS);
        assertThat(calls).isBetween(2, 31);
        assertThat(notes).singleElement().asString().contains("--max-calls " + calls);
        assertThatThrownBy(() -> small.fit(usual.with(Setting.MAX_CALLS, calls + 1), 1, notes::add))
                .hasMessageContaining("do not fit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run --port - --lag 8000", "replay - --lag 8000"})
    void aCommandInTheServicesHeapRefusesALagThatCannotFit(String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments.split(" ", -1)));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isEqualTo(2);
        assertThat(said).contains("do not fit", "--channels", "JAVA_OPTS=-Xmx");
    }
}
