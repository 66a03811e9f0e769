package whokeyed.hil.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An object of a saved report. A key that is absent or of another type is an {@link IllegalArgumentException} that names
 * it, where Jackson would give a zero or a false that passes for a result.
 *
 * @param path where it lies in the file, such as {@code checks[2].}
 */
record JsonFields(JsonNode json, String path) {
    boolean has(String key) {
        return json.hasNonNull(key);
    }

    String text(String key) {
        return get(key, JsonNode::isTextual, "text").asText();
    }

    @Nullable
    String textIfAny(String key) {
        return has(key) ? text(key) : null;
    }

    double number(String key) {
        return get(key, value -> value.isNumber() && Double.isFinite(value.asDouble()), "a number")
                .asDouble();
    }

    boolean flag(String key) {
        return get(key, JsonNode::isBoolean, "true or false").asBoolean();
    }

    JsonFields object(String key) {
        return new JsonFields(get(key, JsonNode::isObject, "an object"), path + key + ".");
    }

    <T> List<T> list(String key, Function<JsonFields, T> read) {
        JsonNode array = get(key, JsonNode::isArray, "a list");
        return IntStream.range(0, array.size())
                .mapToObj(i -> read.apply(new JsonFields(array.get(i), path + key + "[" + i + "].")))
                .toList();
    }

    IllegalArgumentException refuse(String key, String complaint) {
        return new IllegalArgumentException(path + key + " " + complaint);
    }

    private JsonNode get(String key, Predicate<JsonNode> fits, String type) {
        JsonNode value = json.path(key);
        if (!fits.test(value)) {
            throw refuse(key, value.isMissingNode() ? "is missing" : "is not " + type);
        }
        return value;
    }
}
