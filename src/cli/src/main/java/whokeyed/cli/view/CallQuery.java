package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.MarineChannels;

/**
 * Which calls a search of the log wants.
 *
 * @param words part of a name or a target's id, in lower case
 * @param hertz 0 for any frequency
 * @param fromMs the earliest start
 * @param untilMs the first start that is too late
 */
record CallQuery(String words, long hertz, long fromMs, long untilMs) {
    private static final List<String> KEYS = List.of("name", "channel", "from", "to");
    private static final int LONGEST_VALUE = 100;
    private static final Pattern CHANNEL = Pattern.compile("(?i)(?:ch(?:annel|\\.)? *)?(\\d{1,4})");
    private static final Pattern MEGAHERTZ = Pattern.compile("(?i)(\\d{1,4}(?:[.,]\\d{1,6})?) *(?:MHz)?");
    private static final Pattern HERTZ = Pattern.compile("(?i)(\\d{7,10}) *(?:Hz)?");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?)(Z|[-+]\\d\\d:\\d\\d)?)?");

    /** All that a time as it was written covers: a day, a minute, a second or a millisecond. */
    private record Span(long fromMs, long untilMs) {}

    /** Reads the query of a URL, still encoded. A key with no value asks for nothing, as a form's empty field does. */
    static CallQuery parse(@Nullable String query) {
        Map<String, String> values = values(Objects.requireNonNullElse(query, ""));
        String channel = values.getOrDefault("channel", "");
        long fromMs = span("from", values.getOrDefault("from", "")).fromMs();
        long untilMs = span("to", values.getOrDefault("to", "")).untilMs();
        if (fromMs >= untilMs) {
            throw new BadInputException("'from' is later than 'to'; swap them.");
        }
        return new CallQuery(
                values.getOrDefault("name", "").toLowerCase(Locale.ROOT),
                channel.isEmpty() ? 0 : frequency(channel),
                fromMs,
                untilMs);
    }

    boolean matches(Event.Call call) {
        long startMs = Math.round(1000 * call.start());
        return startMs >= fromMs
                && startMs < untilMs
                && (hertz == 0 || MarineChannels.same(hertz, call.hertz()))
                && (words.isEmpty() || hasWords(call.name()) || hasWords(call.target()));
    }

    private boolean hasWords(@Nullable String text) {
        return text != null && text.toLowerCase(Locale.ROOT).contains(words);
    }

    private static Map<String, String> values(String query) {
        Map<String, String> values = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] parts = pair.split("=", 2);
            String key = parts[0];
            String value =
                    parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8).strip();
            if (!KEYS.contains(key)) {
                throw new BadInputException(
                        "'" + key + "' is not a key of a search; use " + String.join(", ", KEYS) + ".");
            }
            if (value.length() > LONGEST_VALUE) {
                throw new BadInputException("'" + key + "' is longer than " + LONGEST_VALUE + " characters.");
            }
            if (values.put(key, value) != null) {
                throw new BadInputException("'" + key + "' is given twice; keep one.");
            }
        }
        return values;
    }

    private static long frequency(String text) {
        Matcher channel = CHANNEL.matcher(text);
        Matcher megahertz = MEGAHERTZ.matcher(text);
        Matcher hertz = HERTZ.matcher(text);
        long found = 0;
        if (channel.matches()) {
            found = MarineChannels.hertz(Integer.parseInt(channel.group(1)));
        } else if (megahertz.matches()) {
            found = Math.round(1e6 * Double.parseDouble(megahertz.group(1).replace(',', '.')));
        } else if (hertz.matches()) {
            found = Long.parseLong(hertz.group(1));
        }
        if (MarineChannels.same(found, 0)) {
            throw new BadInputException("'channel' is " + text
                    + ", but must be a marine channel such as 16, or a frequency such as 121.5 MHz.");
        }
        return found;
    }

    private static Span span(String key, String text) {
        if (text.isEmpty()) {
            return new Span(Long.MIN_VALUE, Long.MAX_VALUE);
        }
        String complaint =
                "'" + key + "' is " + text + ", but must be a date or time such as 2024-06-01 or 2024-06-01T12:00.";
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw new BadInputException(complaint);
        }
        try {
            long fromMs = LocalDate.parse(time.group(1))
                    .atTime(LocalTime.parse(Objects.requireNonNullElse(time.group(2), "00:00")))
                    .toInstant(ZoneOffset.of(Objects.requireNonNullElse(time.group(5), "Z")))
                    .toEpochMilli();
            long lengthMs = time.group(4) != null
                    ? 1
                    : time.group(3) != null ? 1000 : time.group(2) != null ? 60_000 : 86_400_000;
            return new Span(fromMs, fromMs + lengthMs);
        } catch (DateTimeException e) {
            throw new BadInputException(complaint, e);
        }
    }
}
