package whokeyed.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;

/** The {@code [finder.NAME]} tables of a configuration file, as they are read. */
final class FinderTables {
    private static final String PORT = "port";

    private final Map<String, Map<Setting<?>, Object>> values = new LinkedHashMap<>();
    private final Map<String, String> ports = new LinkedHashMap<>();
    private final Map<String, String> places = new HashMap<>();

    /** Takes a table's heading. A table may have nothing under it. */
    void declare(String name, String where) {
        values.putIfAbsent(name, new TreeMap<>());
        places.putIfAbsent(name, where);
    }

    void read(String name, String key, Object value, String where) {
        declare(name, where);
        if (key.equals(PORT)) {
            if (!(value instanceof String port)) {
                throw new BadInputException(where + " must be one port, as text in quotes");
            }
            ports.put(name, port);
            return;
        }
        Setting<?> setting = Setting.withKey(key).filter(FinderTable::takes).orElseThrow(() -> unknown(key, where));
        Objects.requireNonNull(values.get(name))
                .put(setting, setting.check(ConfigFile.typed(setting, value, where), where));
    }

    List<FinderTable> tables() {
        List<FinderTable> tables = new ArrayList<>();
        values.forEach((name, own) -> {
            try {
                tables.add(new FinderTable(
                        name,
                        Optional.ofNullable(ports.get(name))
                                .map(port -> PortName.parse(port).label()),
                        own));
            } catch (BadInputException e) {
                throw new BadInputException(places.get(name) + ": " + e.getMessage(), e);
            }
        });
        return tables;
    }

    /** These ports, and after them those that only a finder's table names. */
    List<PortName> addedTo(List<PortName> given) {
        List<PortName> all = new ArrayList<>(given);
        for (String text : ports.values()) {
            PortName port = PortName.parse(text);
            if (all.stream().noneMatch(other -> other.label().equals(port.label()))) {
                all.add(port);
            }
        }
        return all;
    }

    private static BadInputException unknown(String key, String where) {
        List<String> all = Stream.of(Setting.values()).map(Setting::key).toList();
        List<String> own = new ArrayList<>(List.of(PORT));
        Stream.of(Setting.values()).filter(FinderTable::takes).map(Setting::key).forEach(own::add);
        return new BadInputException(
                where + " is not a known key; " + Keys.mendInTable(key, all, own, "the whole station"));
    }
}
