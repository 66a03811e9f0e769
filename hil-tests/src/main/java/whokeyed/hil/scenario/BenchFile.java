package whokeyed.hil.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a device is wired to the bench and controlled. An empty text is one that was not given.
 *
 * @param ports {@code PATH[@BAUD]} by the name of a scenario's line, or by {@link #TELEMETRY}
 */
public record BenchFile(
        Map<String, String> ports, String processorVersion, String reset, String start, String stop, String fetch) {
    public static final String TELEMETRY = "telemetry";
    public static final BenchFile EMPTY = new BenchFile(Map.of(), "", "", "", "", "");

    private static final int VERSION = 1;
    private static final List<String> NAMES = List.of("level", "df", "radar", "own_ship", "ais", "adsb", TELEMETRY);

    public static BenchFile load(Path file) {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new ScenarioException(
                    file + ": cannot be read; give a bench file, as docs/testing/bench.md describes");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(TomlFile.root(file.toString(), TomlFile.text(in, file.toString())));
        } catch (IOException e) {
            throw new ScenarioException(file + ": cannot be read: " + e.getMessage());
        }
    }

    private static BenchFile read(Section root) {
        root.requireVersion(VERSION);
        Section table = root.section("ports");
        Map<String, String> ports = new LinkedHashMap<>();
        NAMES.forEach(name -> ports.put(name, table.text(name)));
        table.keys().stream().filter(BenchFile::isPortName).forEach(name -> ports.put(name, table.text(name)));
        ports.values().removeIf(String::isEmpty);
        Section commands = root.section("commands");
        BenchFile bench = new BenchFile(
                ports,
                root.text("processor_version"),
                commands.text("reset"),
                commands.text("start"),
                commands.text("stop"),
                commands.text("fetch"));
        root.refuseUnknownKeys();
        return bench;
    }

    /** Whether it names a sensor, a further level line, the telemetry port, or a port of a recording. */
    public static boolean isPortName(String name) {
        return NAMES.contains(name) || name.matches("(level_|port)\\d{1,2}");
    }
}
