package whokeyed.hil.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;

/**
 * A finished call and who is thought to have made it, in the world's time.
 *
 * @param target the likeliest answer: a target's name, or {@link #NONE}
 * @param probabilities of that answer, and of each other that was given
 */
public record Attribution(double startS, double endS, String target, Map<String, Double> probabilities) {
    /** None of the tracked targets. */
    public static final String NONE = "none";

    static Attribution of(JsonNode event, double unixOfZeroS) {
        Map<String, Double> probabilities = new HashMap<>();
        for (JsonNode candidate : event.required("candidates")) {
            probabilities.put(
                    target(candidate), candidate.required("probability").asDouble());
        }
        probabilities.put(target(event), event.required("probability").asDouble());
        return new Attribution(
                event.required("start").asDouble() - unixOfZeroS,
                event.required("end").asDouble() - unixOfZeroS,
                target(event),
                probabilities);
    }

    private static String target(JsonNode answer) {
        JsonNode target = answer.required("target");
        return target.isNull() ? NONE : target.asText();
    }

    public double probability() {
        return probabilityOf(target);
    }

    public double probabilityOf(String answer) {
        return probabilities.getOrDefault(answer, 0.0);
    }

    /** For how long this call and the given time coincide. It is negative if they are apart. */
    public double overlapS(double otherStartS, double otherEndS) {
        return Math.min(endS, otherEndS) - Math.max(startS, otherStartS);
    }
}
