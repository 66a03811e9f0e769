package whokeyed.hil.scenario;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Finds a scenario and reads it. */
public final class Scenarios {
    private static final List<String> FILES = List.of(
            "smoke",
            "harbour",
            "learning",
            "crowded",
            "turning",
            "firmware",
            "latency-1khz",
            "latency-10khz",
            "latency-100us",
            "load");

    public static final List<String> FAULTS =
            List.copyOf(FaultScenarios.sources().keySet());
    public static final List<String> BUILT_IN =
            Stream.concat(FILES.stream(), FAULTS.stream()).toList();

    private static final int MOST_BYTES = 64 * 1024;

    private Scenarios() {}

    /** A built-in scenario by its name, or a file by its path, {@code -} being standard input. */
    public static Scenario load(String nameOrPath) {
        return parse(nameOrPath, source(nameOrPath));
    }

    /** The TOML text of what {@link #load} would load. */
    public static String source(String nameOrPath) {
        String generated = FaultScenarios.sources().get(nameOrPath);
        if (generated != null) {
            return generated;
        }
        try (InputStream in = open(nameOrPath)) {
            return text(in, nameOrPath);
        } catch (NoSuchFileException e) {
            throw new ScenarioException(
                    nameOrPath + ": no such file; give a TOML file or one of " + String.join(", ", BUILT_IN));
        } catch (AccessDeniedException e) {
            throw new ScenarioException(nameOrPath + ": no permission to read it");
        } catch (IOException e) {
            throw new ScenarioException(nameOrPath + ": cannot be read: " + e.getMessage());
        }
    }

    /** The scenario that this TOML text describes; {@code file} names it, in errors too. */
    public static Scenario parse(String file, String text) {
        try {
            Scenario scenario = ScenarioFormat.read(file.replaceAll("^.*/|\\.toml$", ""), root(file, text));
            scenario.scheduleWithEchoes(); // A line that is too slow is the file's fault, so find out now.
            return scenario;
        } catch (IllegalArgumentException e) {
            throw new ScenarioException(file + ": " + e.getMessage());
        }
    }

    static String text(InputStream in, String file) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new ScenarioException(file + ": over " + MOST_BYTES + " bytes, so not a scenario or a bench file");
        }
        return decode(bytes);
    }

    static Section root(String file, String text) {
        try {
            TomlParseResult toml = Toml.parse(text);
            if (toml.hasErrors()) {
                TomlParseError error = toml.errors().get(0);
                throw new ScenarioException(
                        file + ":" + error.position().line() + ": not valid TOML: " + error.getMessage());
            }
            return new Section(file, "", toml);
        } catch (StackOverflowError e) {
            throw new ScenarioException(file + ": brackets nested too deeply to be a scenario or a bench file");
        }
    }

    private static InputStream open(String nameOrPath) throws IOException {
        if (FILES.contains(nameOrPath)) {
            return Objects.requireNonNull(Scenarios.class.getResourceAsStream(nameOrPath + ".toml"));
        }
        return nameOrPath.equals("-") ? System.in : Files.newInputStream(Path.of(nameOrPath));
    }

    /** Editors on Windows add a byte-order mark, and may write UTF-16. Web pages leave no-break spaces. */
    private static String decode(byte[] bytes) {
        boolean wide = bytes.length >= 2 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
        return new String(bytes, wide ? UTF_16 : UTF_8)
                .replaceFirst("^\uFEFF", "")
                .replace('\u00A0', ' ')
                .replaceAll("\r\n?", "\n");
    }
}
