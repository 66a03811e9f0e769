package whokeyed.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Scope;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.ValueType;

/** A TOML configuration file. Its keys are the names of the flags, with underscores or hyphens. */
final class ConfigFile {
    private static final long VERSION = 1;

    /** The keys that are not a {@link Setting}: they say where input and output go, and how to wait for them. */
    private static final Map<String, Class<?>> WIRING = Map.ofEntries(
            Map.entry("port", String.class),
            Map.entry("wait", Boolean.class),
            Map.entry("telemetry", String.class),
            Map.entry("nmea_out", String.class),
            Map.entry("nmea_talker", String.class),
            Map.entry("nmea_target", Long.class),
            Map.entry("signalk_out", String.class),
            Map.entry("events_out", String.class),
            Map.entry("record", String.class),
            Map.entry("record_cap", Long.class),
            Map.entry("calls", String.class),
            Map.entry("calls_cap", Long.class),
            Map.entry("state", String.class),
            Map.entry("idle", String.class),
            Map.entry("json", Boolean.class),
            Map.entry("snapshots", Boolean.class),
            Map.entry("brief", Boolean.class),
            Map.entry("listen", String.class),
            Map.entry("password", String.class),
            Map.entry("password_file", String.class));

    private static final Pattern CHANNEL_KEY = Pattern.compile("channel\\.(\\d{1,4})\\.(\\w+)");

    private final Map<Setting<?>, SettingFlags.Given> settings = new TreeMap<>();
    private final Map<Integer, Map<Setting<?>, Object>> channels = new HashMap<>();
    private final Map<String, List<String>> wiring = new HashMap<>();

    private final FinderTables finders = new FinderTables();

    /** No file: nothing is set. */
    ConfigFile() {}

    ConfigFile(String file) {
        ConfigText text = new ConfigText(file);
        TomlParseResult toml = text.parse();
        Map<String, Integer> lines = new HashMap<>();
        List<List<String>> paths = new ArrayList<>(toml.keyPathSet());
        toml.keyPathSet(true).stream()
                .filter(path -> path.size() == 2 && isFinder(path) && toml.isTable(path))
                .forEach(paths::add);
        paths.sort(Comparator.comparingInt(path -> line(toml, path)));
        for (List<String> path : paths) {
            String where = file + ":" + line(toml, path) + ": " + String.join(".", path);
            if (toml.isTable(path)) {
                finders.declare(path.get(1), where);
                continue;
            }
            boolean ofFinder = path.size() == 3 && isFinder(path);
            // A finder's name is what its sensor sends, so it keeps its spelling.
            String key = ofFinder
                    ? "finder." + path.get(1) + "." + Keys.normal(path.get(2))
                    : Keys.normal(String.join(".", path));
            Integer earlier = lines.put(key, line(toml, path));
            if (earlier != null) {
                throw new BadInputException(where + " is already given on line " + earlier + "; keep one of them");
            }
            Object value = Objects.requireNonNull(toml.get(path));
            text.checkLetters(value, where);
            Matcher channel = CHANNEL_KEY.matcher(key);
            if (ofFinder) {
                finders.read(path.get(1), Keys.normal(path.get(2)), value, where);
            } else if (channel.matches()) {
                readChannel(Integer.parseInt(channel.group(1)), channel.group(2), value, where);
            } else {
                read(key, value, where);
            }
        }
    }

    /** What the {@code [channel.N]} tables set. */
    Map<Integer, Map<Setting<?>, Object>> channels() {
        return channels;
    }

    FinderTables finders() {
        return finders;
    }

    Map<Setting<?>, SettingFlags.Given> settings() {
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
        if (WIRING.containsKey(key)) {
            List<String> values = new ArrayList<>();
            for (Object item : value instanceof TomlArray array ? array.toList() : List.of(value)) {
                Class<?> type = Objects.requireNonNull(WIRING.get(key));
                if (!type.isInstance(item) && !(key.equals("listen") && item instanceof Long)) {
                    throw new BadInputException(where + " must be "
                            + (type == Boolean.class
                                    ? "true or false"
                                    : type == Long.class ? "a whole number" : "text in quotes"));
                }
                values.add(item.toString());
            }
            wiring.put(key, values);
            return;
        }
        Setting<?> setting = find(key, false, where);
        // A number's limits are the command's to check: a file's units may be wider than a live stream's.
        Object typed = typed(setting, value, where);
        settings.put(setting, new SettingFlags.Given(typed, where));
    }

    private void readChannel(int channel, String key, Object value, String where) {
        if (channel >= Reports.MAX_CHANNELS) {
            throw new BadInputException(where + ": channels are numbered from 0 to " + (Reports.MAX_CHANNELS - 1));
        }
        Setting<?> setting = find(key, true, where);
        channels.computeIfAbsent(channel, n -> new TreeMap<>())
                .put(setting, setting.check(typed(setting, value, where), where));
    }

    /** A TOML value as a setting's. Only a number's limits are left unchecked. */
    static Object typed(Setting<?> setting, Object value, String where) {
        if (setting.isNumber()) {
            return number(value, where);
        }
        boolean isList = setting.type() instanceof ValueType.Frequencies;
        return setting.check(isList && value instanceof TomlArray array ? array.toList() : value.toString(), where);
    }

    private static boolean isFinder(List<String> path) {
        return Keys.normal(path.get(0)).equals("finder");
    }

    private static Setting<?> find(String key, boolean inChannel, String where) {
        return Setting.withKey(key)
                .filter(setting -> !inChannel || setting.scope() == Scope.LEVEL_CHANNEL)
                .orElseThrow(() -> unknown(key, inChannel, where));
    }

    private static BadInputException unknown(String key, boolean inChannel, String where) {
        List<String> common = new ArrayList<>(WIRING.keySet());
        common.add("version");
        Stream.of(Setting.values()).map(Setting::key).forEach(common::add);
        List<String> ofChannel = Stream.of(Setting.values())
                .filter(setting -> setting.scope() == Scope.LEVEL_CHANNEL)
                .map(Setting::key)
                .toList();
        String mend = inChannel
                ? Keys.mendInTable(key, common, ofChannel, "all channels")
                : Keys.mend(key, common, ofChannel);
        return new BadInputException(where + " is not a known key; " + mend);
    }

    private static int line(TomlParseResult toml, List<String> path) {
        TomlPosition position = toml.inputPositionOf(path);
        return position == null ? 1 : position.line();
    }

    private static double number(Object value, String where) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new BadInputException(where + " must be a number, without quotes");
    }
}
