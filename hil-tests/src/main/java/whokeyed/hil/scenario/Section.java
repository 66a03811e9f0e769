package whokeyed.hil.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import whokeyed.sim.world.Span;

/** A TOML table read with defaults and bounds. The keys that were asked for are the ones that it may have. */
final class Section {
    private final String file;
    private final String prefix;
    private final @Nullable TomlTable table;
    private @Nullable TomlTable defaults;
    private final Set<String> known = new LinkedHashSet<>();
    private final List<Section> children = new ArrayList<>();

    Section(String file, String prefix, @Nullable TomlTable table) {
        this.file = file;
        this.prefix = prefix;
        this.table = table;
    }

    void requireVersion(int version) {
        if (whole("version", 0, 0, Integer.MAX_VALUE) != version) {
            throw refuse("version", "must be given as " + version + ", the only one that this release reads");
        }
    }

    Section section(String key) {
        Object value = get(key);
        if (value != null && !(value instanceof TomlTable)) {
            throw refuse(key, "must be a table, headed [" + key + "]");
        }
        Section child = new Section(file, prefix + key + ".", (TomlTable) value);
        children.add(child);
        return child;
    }

    /** A table whose missing keys are those of another. */
    Section section(String key, Section fallback) {
        Section child = section(key);
        child.defaults = fallback.table;
        return child;
    }

    /** The tables headed {@code [[key]]}. */
    List<Section> sections(String key) {
        Object value = get(key);
        List<Section> sections = new ArrayList<>();
        if (value == null) {
            return sections;
        }
        if (!(value instanceof TomlArray array) || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            throw refuse(key, "must be tables, each headed [[" + key + "]]");
        }
        array.toList().forEach(item -> sections.add(new Section(file, prefix + key + ".", (TomlTable) item)));
        children.addAll(sections);
        return sections;
    }

    /** The place among these words of the one that must be given. */
    int choice(String key, List<String> words) {
        int index = words.indexOf(text(key));
        if (index < 0) {
            throw refuse(key, "must be one of " + String.join(", ", words));
        }
        return index;
    }

    double number(String key, double fallback, double min, double max) {
        Object value = get(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof Number number && within(number, min, max)) {
            return number.doubleValue();
        }
        throw refuse(key, "must be a number " + bounds(min, max));
    }

    int whole(String key, int fallback, int min, int max) {
        Object value = get(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof Long number && within(number, min, max)) {
            return number.intValue();
        }
        throw refuse(key, "must be a whole number " + bounds(min, max));
    }

    /** A pair {@code [least, most]}, or one number for both. */
    Span span(String key, Span fallback, double min, double max) {
        Object value = get(key);
        if (value == null) {
            return fallback;
        }
        List<Object> ends = value instanceof TomlArray array ? array.toList() : List.of(value, value);
        if (ends.size() == 2
                && ends.get(0) instanceof Number least
                && ends.get(1) instanceof Number most
                && within(least, min, most.doubleValue())
                && within(most, min, max)) {
            return new Span(least.doubleValue(), most.doubleValue());
        }
        throw refuse(key, "must be a number or [least, most], " + bounds(min, max));
    }

    /** A list of just so many numbers, all 0 unless given. */
    double[] numbers(String key, int count, double min, double max) {
        Object value = get(key);
        if (value == null) {
            return new double[count];
        }
        if (value instanceof TomlArray array
                && array.size() == count
                && array.toList().stream()
                        .allMatch(item -> item instanceof Number number && within(number, min, max))) {
            return array.toList().stream()
                    .mapToDouble(item -> ((Number) item).doubleValue())
                    .toArray();
        }
        throw refuse(key, "must be a list of " + count + " numbers, each " + bounds(min, max));
    }

    /** A list, empty unless given. */
    List<Object> list(String key) {
        Object value = get(key);
        if (value != null && !(value instanceof TomlArray)) {
            throw refuse(key, "must be a list in brackets");
        }
        return value == null ? List.of() : ((TomlArray) value).toList();
    }

    String text(String key) {
        Object value = get(key);
        if (value != null && !(value instanceof String)) {
            throw refuse(key, "must be text in quotes");
        }
        return value == null ? "" : (String) value;
    }

    /** A file's name. A relative one starts from the folder of the file that gives it. */
    Path path(String key) {
        return Path.of(file).resolveSibling(text(key));
    }

    Set<String> keys() {
        return table == null ? Set.of() : table.keySet();
    }

    /** A switch that is on unless the file turns it off. */
    boolean enabled(String key) {
        Object value = get(key);
        if (value != null && !(value instanceof Boolean)) {
            throw refuse(key, "must be true or false");
        }
        return value == null || (Boolean) value;
    }

    /** Whether a choice between two words is the second. The first is the default. */
    boolean chooses(String key, String first, String second) {
        Object value = get(key);
        if (value != null && !first.equals(value) && !second.equals(value)) {
            throw refuse(key, "must be \"" + first + "\" or \"" + second + "\"");
        }
        return second.equals(value);
    }

    void refuseUnknownKeys() {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw refuse(key, "is not a known key; use one of " + String.join(", ", known));
            }
        }
        children.forEach(Section::refuseUnknownKeys);
    }

    ScenarioException refuse(String key, String problem) {
        var position = table == null ? null : table.inputPositionOf(List.of(key));
        return new ScenarioException(
                file + (position == null ? "" : ":" + position.line()) + ": " + prefix + key + " " + problem);
    }

    private @Nullable Object get(String key) {
        known.add(key);
        Object own = table == null ? null : table.get(List.of(key));
        return own != null || defaults == null ? own : defaults.get(List.of(key));
    }

    private static boolean within(Number number, double min, double max) {
        return number.doubleValue() >= min && number.doubleValue() <= max;
    }

    private static String bounds(double min, double max) {
        return "from " + ProcessorSettings.plain(min) + " to " + ProcessorSettings.plain(max);
    }
}
