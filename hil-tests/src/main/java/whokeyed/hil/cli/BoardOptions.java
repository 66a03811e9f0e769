package whokeyed.hil.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whokeyed.hil.scenario.BenchFile;
import whokeyed.hil.scenario.ScenarioException;

/** The flags of {@code --target board}. Each wins over its key in the bench file. */
final class BoardOptions {
    @Option(names = "--bench", paramLabel = "FILE", description = "For a board: its ports and commands, in TOML.")
    private @Nullable Path file;

    @Option(
            names = "--port",
            paramLabel = "NAME=PATH[@BAUD]",
            description = "For a board: the bench's port for level, df, radar, own_ship, ais or telemetry, "
                    + "or for a recording's port0, port1 and so on.")
    private Map<String, String> ports = new LinkedHashMap<>();

    @Option(names = "--reset", paramLabel = "COMMAND", description = "A shell command that resets the board first.")
    private @Nullable String reset;

    @Option(
            names = "--start",
            paramLabel = "COMMAND",
            description = "One that starts it. \"$@\" is the flags it needs.")
    private @Nullable String start;

    @Option(names = "--stop", paramLabel = "COMMAND", description = "One that stops it.")
    private @Nullable String stop;

    @Option(
            names = "--fetch",
            paramLabel = "COMMAND",
            description = "One that copies its recording into the folder $1.")
    private @Nullable String fetch;

    @Option(
            names = "--processor-version",
            paramLabel = "VERSION",
            description = "The version that the board must run. Default: this tool's.")
    private @Nullable String version;

    boolean anyGiven() {
        return file != null || !flagsOver(BenchFile.EMPTY).equals(BenchFile.EMPTY);
    }

    BenchFile bench() {
        for (String name : ports.keySet()) {
            if (!BenchFile.isPortName(name)) {
                throw new ScenarioException("--port " + name
                        + " is unknown; use level, level_N, df, radar, own_ship, ais, telemetry or portN");
            }
        }
        BenchFile base = file == null ? BenchFile.EMPTY : BenchFile.load(file);
        if (version == null && base.processorVersion().isEmpty()) {
            version = HarnessMain.version();
        }
        return flagsOver(base);
    }

    private BenchFile flagsOver(BenchFile base) {
        Map<String, String> all = new LinkedHashMap<>(base.ports());
        all.putAll(ports);
        return new BenchFile(
                all,
                Objects.requireNonNullElse(version, base.processorVersion()),
                Objects.requireNonNullElse(reset, base.reset()),
                Objects.requireNonNullElse(start, base.start()),
                Objects.requireNonNullElse(stop, base.stop()),
                Objects.requireNonNullElse(fetch, base.fetch()));
    }
}
