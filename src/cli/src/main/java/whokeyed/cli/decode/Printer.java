package whokeyed.cli.decode;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import whokeyed.cli.StreamSink;

/** Prints each statement as JSON or for people, and counts them for the summary. */
final class Printer {
    private final JsonMapper mapper = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();
    private final StreamSink out;
    private final boolean json;
    private final Map<String, Long> types = new TreeMap<>();
    private final Map<String, Long> refusals = new TreeMap<>();

    Printer(StreamSink out, boolean json) {
        this.out = out;
        this.json = json;
    }

    void print(long line, Statement statement) {
        Map<String, Object> facts = statement.facts();
        if (statement.type().equals("refused")) {
            refusals.merge(String.valueOf(facts.get("reason")), 1L, Long::sum);
        } else {
            types.merge(statement.type(), 1L, Long::sum);
        }
        if (json) {
            Map<String, Object> object = new LinkedHashMap<>(Map.of("type", statement.type()));
            object.putAll(facts);
            object.put("line", line);
            printJson(object);
            return;
        }
        StringJoiner words = new StringJoiner(", ");
        facts.forEach((key, value) -> words.add(phrase(key, value)));
        out.print(row(line, String.format("%-9s %s", statement.type(), words)));
    }

    void summary(long lines, long understood, long refused) {
        if (json) {
            Statement summary = new Statement("summary")
                    .with("type", "summary")
                    .with("lines", lines)
                    .with("understood", understood)
                    .with("refused", refused)
                    .with("reports", types)
                    .with("refusals", refusals);
            printJson(summary.facts());
            return;
        }
        out.print("\n" + lines + (lines == 1 ? " line: " : " lines: ") + understood + " understood, " + refused
                + " refused\n");
        types.forEach((type, count) -> out.print(row(count, type)));
        refusals.forEach((reason, count) -> out.print(row(count, "refused: " + reason)));
        if (understood == 0 && refused > 0) {
            out.print("Nothing was understood. Check the baud rate, or describe the sentence with --df-sentence.\n");
        }
    }

    /** A sensor's text must not be able to take over the terminal. */
    private static String row(long number, String text) {
        return String.format("%6s  ", number) + text.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "\n";
    }

    private void printJson(Map<String, Object> object) {
        try {
            out.print(mapper.writeValueAsString(object) + "\n");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A key's suffix becomes the unit after its value. */
    private static String phrase(String key, Object value) {
        String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
        return switch (key) {
            case "id", "status", "reference", "reason", "utc" -> text;
            case "name", "text" -> '"' + text + '"';
            case "speed_m_s" -> "speed " + text + " m/s";
            case "range_m", "height_m", "length_m", "beam_m" -> key.replace("_m", " ") + text + " m";
            default -> key.replace("_deg", "").replace('_', ' ') + " " + text + (key.endsWith("_deg") ? " deg" : "");
        };
    }
}
