package whokeyed.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** A TOML configuration file. Its keys are the names of the flags, with underscores or hyphens. */
final class ConfigFile {
    private static final long VERSION = 1;

    /** The keys that are not a {@link Setting}: they say where input and output go. */
    private static final List<String> WIRING = List.of("port", "telemetry", "json");

    private final Map<Setting, SettingOptions.Given> settings = new EnumMap<>(Setting.class);
    private final Map<String, List<String>> wiring = new HashMap<>();

    /** No file: nothing is set. */
    ConfigFile() {}

    ConfigFile(String file) {
        TomlParseResult toml;
        try {
            toml = Toml.parse(Path.of(file));
        } catch (IOException e) {
            throw Terminal.failure(file, e);
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new BadInputException(file + ":" + error.position().line() + ": " + error.getMessage());
        }
        for (Map.Entry<String, Object> entry : toml.entrySet()) {
            TomlPosition position = toml.inputPositionOf(List.of(entry.getKey()));
            String where = file + ":" + (position == null ? 1 : position.line()) + ": " + entry.getKey();
            read(entry.getKey().toLowerCase(Locale.ROOT).replace('-', '_'), entry.getValue(), where);
        }
    }

    Map<Setting, SettingOptions.Given> settings() {
        return settings;
    }

    /** The values of a key that is not a setting, as they would be typed after its flag. */
    List<String> values(String key) {
        return wiring.getOrDefault(key, List.of());
    }

    private void read(String key, Object value, String where) {
        if (key.equals("version")) {
            if (!value.equals(VERSION)) {
                throw new BadInputException(where + " is " + value + ", but this release reads version " + VERSION);
            }
            return;
        }
        if (WIRING.contains(key)) {
            List<String> values = new ArrayList<>();
            for (Object item : value instanceof TomlArray array ? array.toList() : List.of(value)) {
                if (key.equals("json") ? !(item instanceof Boolean) : !(item instanceof String)) {
                    throw new BadInputException(
                            where + " must be " + (key.equals("json") ? "true or false" : "text in quotes"));
                }
                values.add(item.toString());
            }
            wiring.put(key, values);
            return;
        }
        for (Setting setting : Setting.values()) {
            if (setting.key().equals(key)) {
                if (!(value instanceof Number number)) {
                    throw new BadInputException(where + " must be a number, without quotes");
                }
                settings.put(setting, new SettingOptions.Given(number.doubleValue(), where));
                return;
            }
        }
        throw new BadInputException(where + " is not a known key; the keys are the flags of 'whokeyed run --help'");
    }
}
