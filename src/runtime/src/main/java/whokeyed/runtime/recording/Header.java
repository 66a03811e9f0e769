package whokeyed.runtime.recording;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.settings.ValueType;

/**
 * What every part of a recording starts with. Defaults are written out, so that a later release's own do not change a
 * replay. A setting that is being learned is left out, since what is here counts as given.
 *
 * @param run tells the parts of one run from those of the next
 */
public record Header(String program, String run, List<String> ports, Settings settings) {
    /** The most ports that a station reads. */
    public static final int MAX_PORTS = 32;

    /** Version 1 differs only in what it holds: every setting, and no state. */
    private static final List<String> READABLE = List.of("format=1", "format=" + Format.VERSION);

    /** Starts the keys that belong to the finder named last. */
    private static final String FINDER = "finder.";

    /** The magic bytes and the header's block. */
    byte[] bytes() {
        StringBuilder text =
                new StringBuilder("format=" + Format.VERSION + "\nprogram=" + program + "\nrun=" + run + "\n");
        ports.forEach(port -> text.append("port=" + port.replaceAll("\\p{Cntrl}", "?") + "\n"));
        Settings stated = settings.with(Setting.CHANNELS, settings.channels());
        for (Setting<?> setting : Setting.values()) {
            if (stated.has(setting) || !setting.isLearned()) {
                append(text, "", setting, stated);
            }
        }
        new TreeMap<>(settings.byChannel()).forEach((channel, own) -> {
            for (Setting<?> setting : new TreeSet<>(own.keySet())) {
                append(text, channel + ".", setting, settings.forChannel(channel));
            }
        });
        for (FinderTable table : settings.finders()) {
            text.append("finder=" + table.name() + "\n");
            table.port().ifPresent(port -> text.append(FINDER + "port=" + port.replaceAll("\\p{Cntrl}", "?") + "\n"));
            for (Setting<?> setting : new TreeSet<>(table.values().keySet())) {
                append(text, FINDER, setting, settings.forFinder(table));
            }
        }
        ByteBuffer block = Format.littleEndian(new byte[Format.LARGEST_BLOCK]).position(Format.BEFORE_PAYLOAD);
        Format.seal(block.put(Format.HEADER).put(text.toString().getBytes(StandardCharsets.UTF_8)), new CRC32());
        return ByteBuffer.allocate(Format.MAGIC.length + block.position())
                .put(Format.MAGIC)
                .put(block.flip())
                .array();
    }

    private static <T> void append(StringBuilder text, String prefix, Setting<T> setting, Settings settings) {
        settings.find(setting)
                .ifPresent(value -> text.append(
                        prefix + setting.key() + "=" + setting.type().stored(value) + "\n"));
    }

    static Header parse(ByteBuffer payload, String file) {
        List<String> lines =
                StandardCharsets.UTF_8.decode(payload).toString().lines().toList();
        if (lines.isEmpty() || !READABLE.contains(lines.get(0))) {
            throw new BadInputException(file + " is in a later format than this release reads; upgrade whokeyed");
        }
        try {
            return parse(lines);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BadInputException e) {
            throw new BadInputException(
                    file + ": its settings are damaged or from a later release (" + e.getMessage() + ")", e);
        }
    }

    private static Header parse(List<String> lines) {
        List<String> ports = new ArrayList<>();
        Map<Setting<?>, Object> given = new TreeMap<>();
        Map<Integer, Map<Setting<?>, Object>> byChannel = new TreeMap<>();
        List<FinderTable> finders = new ArrayList<>();
        int end = lines.size();
        for (int at = end - 1; at >= 3; at--) {
            if (lines.get(at).startsWith("finder=")) {
                finders.add(0, finder(lines.subList(at, end)));
                end = at;
            }
        }
        for (String line : lines.subList(3, end)) {
            String key = line.substring(0, line.indexOf('='));
            String value = valueOf(line);
            int dot = key.indexOf('.');
            if (key.equals("port")) {
                ports.add(value);
                continue;
            }

            Map<Setting<?>, Object> values = dot < 0
                    ? given
                    : byChannel.computeIfAbsent(Integer.parseInt(key.substring(0, dot)), n -> new TreeMap<>());
            put(values, key.substring(dot + 1), value);
        }
        if (ports.size() > MAX_PORTS) {
            throw new IllegalArgumentException("too many ports");
        }
        return new Header(valueOf(lines.get(1)), valueOf(lines.get(2)), ports, new Settings(given, byChannel, finders));
    }

    private static FinderTable finder(List<String> lines) {
        Optional<String> port = Optional.empty();
        Map<Setting<?>, Object> values = new TreeMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String key = line.substring(FINDER.length(), line.indexOf('='));
            if (key.equals("port")) {
                port = Optional.of(valueOf(line));
            } else {
                put(values, key, valueOf(line));
            }
        }
        return new FinderTable(valueOf(lines.get(0)), port, values);
    }

    private static void put(Map<Setting<?>, Object> values, String key, String value) {
        Setting<?> setting =
                Setting.withKey(key).orElseThrow(() -> new IllegalArgumentException("no setting is called " + key));
        boolean isNumber = setting.isNumber() || setting.type() instanceof ValueType.Choice<?>;
        values.put(setting, isNumber ? Double.valueOf(value) : value);
    }

    private static String valueOf(String line) {
        return line.substring(line.indexOf('=') + 1);
    }
}
