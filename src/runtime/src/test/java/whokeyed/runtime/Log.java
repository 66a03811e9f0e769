package whokeyed.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.replay.LogReplay;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** A plain sensor log that a test writes and then replays. Times are seconds after {@link #EPOCH}. */
public final class Log {
    public static final long EPOCH = 1_700_000_000;

    /** What a replay printed and counted. */
    public record Result(String out, String messages, Counters counters) {
        private static final ObjectMapper JSON = new ObjectMapper();

        public List<JsonNode> events(String type) {
            return out.lines()
                    .filter(line -> line.startsWith("{\"type\":\"" + type + "\""))
                    .map(Result::parse)
                    .toList();
        }

        public List<String> callers() {
            return events("call").stream()
                    .map(call -> call.get("target").asText())
                    .toList();
        }

        public long count(Counter counter) {
            return counters.get(counter);
        }

        private static JsonNode parse(String line) {
            try {
                return JSON.readTree(line);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final StringBuilder text = new StringBuilder();
    private final Map<Setting<?>, Object> settings = new TreeMap<>();
    private final Map<Integer, Map<Setting<?>, ?>> channels = new TreeMap<>();
    private final List<FinderTable> finders = new ArrayList<>();

    /** Some text, a star and its checksum. */
    public static String checked(String body) {
        int sum = body.chars().reduce(0, (a, b) -> a ^ b);
        return body + "*" + "0123456789ABCDEF".charAt(sum >> 4) + "0123456789ABCDEF".charAt(sum & 15);
    }

    public static String sentence(String format, Object... values) {
        return "$" + checked(String.format(Locale.ROOT, format, values)) + "\r\n";
    }

    /** Gives one level channel its own settings. */
    public Log channel(int number, Map<Setting<?>, ?> own) {
        channels.put(number, own);
        return this;
    }

    /** Adds a sentence whose tag block names its source. */
    public Log from(String source, double time, String body) {
        raw("\\" + checked("s:" + source + ",c:" + (EPOCH * 1000 + Math.round(time * 1000))) + "\\");
        return raw("$" + checked(body) + "\r\n");
    }

    /** Adds a finder's table. */
    public Log finder(FinderTable table) {
        finders.add(table);
        return this;
    }

    public Log set(Setting<?> setting, Object value) {
        settings.put(setting, value);
        return this;
    }

    public Log set(Setting<?> setting, double value) {
        settings.put(setting, value);
        return this;
    }

    /** Gives the errors of a typical finder and radar, so that nothing is learned. */
    public Log withUsualFinder() {
        Stream.of(Setting.values())
                .filter(Setting::isLearned)
                .forEach(setting -> settings.put(setting, setting.fallback().orElseThrow()));
        return this;
    }

    /** Adds characters as bytes. */
    public Log raw(String bytes) {
        text.append(bytes);
        return this;
    }

    public Log tag(double time) {
        return raw("\\" + checked("c:" + (EPOCH * 1000 + Math.round(time * 1000))) + "\\");
    }

    public Log at(double time, String format, Object... values) {
        return tag(time).raw(sentence(format, values));
    }

    public Log radar(double time, int number, double miles, double bearing) {
        return plain(
                time,
                "RATTM," + number + "," + decimal(miles, 4) + "," + decimal((bearing + 360) % 360, 2) + ",T,,,,,,N,,T");
    }

    /** Adds true bearings at 5 Hz. */
    public Log bearings(double start, double... degrees) {
        for (int i = 0; i < degrees.length; i++) {
            plain(start + 0.2 * i, "PWKYB," + decimal((degrees[i] + 360) % 360, 2) + ",T,");
        }
        return this;
    }

    /** Long logs are made without {@link String#format}, which would take most of a test's time. */
    private Log plain(double time, String body) {
        return tag(time).raw("$" + checked(body) + "\r\n");
    }

    private static String decimal(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    }

    public byte[] bytes() {
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    public Settings settings() {
        return new Settings(settings, channels, finders);
    }

    public Result replay() {
        return replay(Style.JSON);
    }

    /** The lines that a replay writes in another format. */
    public List<String> written(EventFormat format) {
        List<String> lines = new ArrayList<>();
        replay(
                Style.JSON,
                List.of(new Outputs.Outlet(format, (b, n) -> lines.add(new String(b, 0, n, StandardCharsets.UTF_8)))));
        return lines;
    }

    public Result replay(Style style) {
        return replay(style, List.of());
    }

    private Result replay(Style style, List<Outputs.Outlet> outlets) {
        var out = new ByteArrayOutputStream();
        var messages = new ByteArrayOutputStream();
        var replay = new LogReplay(
                settings(),
                new Outputs((b, n) -> out.write(b, 0, n), style, (b, n) -> messages.write(b, 0, n), null, outlets));
        try {
            replay.play(new ByteArrayInputStream(bytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Counters counters = replay.finish();
        return new Result(out.toString(StandardCharsets.UTF_8), messages.toString(StandardCharsets.UTF_8), counters);
    }
}
