package whokeyed.hil.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Finds a scenario and reads it. */
public final class Scenarios {
    private static final List<String> FILES = List.of(
            "smoke",
            "harbour",
            "learning",
            "crowded",
            "turning",
            "uncalibrated",
            "search",
            "firmware",
            "latency-1khz",
            "latency-10khz",
            "latency-100us",
            "load",
            "channels",
            "full-load");

    /** A sensor fails and recovers, or there are two of a kind. */
    public static final List<String> SENSOR_HEALTH =
            List.of("dead-radar", "lost-gps", "frozen-compass", "stuck-level", "two-radars");

    /** The same subject at length, for sweeps. */
    public static final List<String> HEALTH_SWEEPS = List.of("failing-sensor", "healthy-day");

    /** Several finders at length, for sweeps. */
    public static final List<String> COAST_SWEEPS = List.of("coast", "coast-uncalibrated");

    /** Aircraft at length, for sweeps. */
    public static final List<String> AIR_SWEEPS = List.of("airfield");

    public static final List<String> FAULTS =
            List.copyOf(FaultScenarios.sources().keySet());

    /** Those for {@code --target vm}. */
    public static final List<String> WHOLE_BOARD =
            List.of("vm-smoke", "vm-replug", "vm-twins", "vm-console", "vm-power-cut", "vm-crash");

    /** Those to play in real time. {@link FinderScenarios} has the long ones, for sweeps. */
    public static final List<String> BUILT_IN = Stream.of(FILES, FAULTS, SENSOR_HEALTH, WHOLE_BOARD)
            .flatMap(List::stream)
            .toList();

    private Scenarios() {}

    /** A built-in scenario by its name, or a file by its path, {@code -} being standard input. */
    public static Scenario load(String nameOrPath) {
        return parse(nameOrPath, source(nameOrPath));
    }

    /** The TOML text of what {@link #load} would load. */
    public static String source(String nameOrPath) {
        String generated = FaultScenarios.sources()
                .getOrDefault(nameOrPath, FinderScenarios.sources().get(nameOrPath));
        if (generated != null) {
            return generated;
        }
        try (InputStream in = open(nameOrPath)) {
            return TomlFile.text(in, nameOrPath);
        } catch (NoSuchFileException e) {
            throw new ScenarioException(nameOrPath + ": no such file; give a TOML file or one of "
                    + String.join(", ", BUILT_IN) + ", or a finder from whokeyed-hil list");
        } catch (AccessDeniedException e) {
            throw new ScenarioException(nameOrPath + ": no permission to read it");
        } catch (IOException e) {
            throw new ScenarioException(nameOrPath + ": cannot be read: " + e.getMessage());
        }
    }

    /** A built-in scenario's description, without the work of making its world. */
    public static String description(String name) {
        return TomlFile.root(name, source(name)).text("description");
    }

    /** The scenario that this TOML text describes; {@code file} names it, in errors too. */
    public static Scenario parse(String file, String text) {
        return parse(file, text, OptionalInt.empty());
    }

    /** The same, with any seed that is given here in place of the text's own. */
    public static Scenario parse(String file, String text, OptionalInt seed) {
        try {
            Scenario scenario =
                    ScenarioFormat.read(file.replaceAll("^.*/|\\.toml$", ""), TomlFile.root(file, text), seed);
            scenario.scheduleWithEchoes(); // A line that is too slow is the file's fault, so find out now.
            return scenario;
        } catch (IllegalArgumentException e) {
            throw new ScenarioException(file + ": " + e.getMessage());
        }
    }

    private static InputStream open(String nameOrPath) throws IOException {
        if (Stream.of(FILES, SENSOR_HEALTH, WHOLE_BOARD, HEALTH_SWEEPS, COAST_SWEEPS, AIR_SWEEPS)
                .anyMatch(names -> names.contains(nameOrPath))) {
            return Objects.requireNonNull(Scenarios.class.getResourceAsStream(nameOrPath + ".toml"));
        }
        return nameOrPath.equals("-") ? System.in : Files.newInputStream(Path.of(nameOrPath));
    }
}
