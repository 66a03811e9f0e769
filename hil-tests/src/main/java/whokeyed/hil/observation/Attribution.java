package whokeyed.hil.observation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finished call and who is thought to have made it, in the world's time.
 *
 * @param target the likeliest answer: a target's name, or {@link #NONE}
 * @param probabilities of that answer, and of each other that was given
 * @param degraded the kinds of source that it needed and lacked
 * @param frequencyHz 0 if it has none
 * @param overlap whether two callers at once were flagged
 */
public record Attribution(
        double startS,
        double endS,
        String target,
        Map<String, Double> probabilities,
        List<String> degraded,
        long frequencyHz,
        @Nullable StatedFix fix,
        boolean overlap) {
    /** None of the tracked targets. */
    public static final String NONE = "none";

    /** An answer is sure from this probability on. */
    public static final double SURE = 0.95;

    /** One that lacked nothing, and has no frequency. */
    public Attribution(double startS, double endS, String target, Map<String, Double> probabilities) {
        this(startS, endS, target, probabilities, List.of(), 0, null, false);
    }

    public static Attribution of(JsonNode event, double unixOfZeroS) {
        Map<String, Double> probabilities = new HashMap<>();
        for (JsonNode candidate : event.required("candidates")) {
            probabilities.put(
                    target(candidate), candidate.required("probability").asDouble());
        }
        probabilities.put(target(event), event.required("probability").asDouble());
        List<String> degraded = new ArrayList<>();
        event.path("degraded").forEach(kind -> degraded.add(kind.asText()));
        return new Attribution(
                event.required("start").asDouble() - unixOfZeroS,
                event.required("end").asDouble() - unixOfZeroS,
                target(event),
                probabilities,
                List.copyOf(degraded),
                event.path("frequency_hz").asLong(),
                StatedFix.of(event),
                event.path("overlap").asBoolean());
    }

    private static String target(JsonNode answer) {
        JsonNode target = answer.required("target");
        return target.isNull() ? NONE : target.asText();
    }

    /** The same call, on a clock that is so much ahead. */
    public Attribution later(double byS) {
        return new Attribution(startS + byS, endS + byS, target, probabilities, degraded, frequencyHz, fix, overlap);
    }

    public boolean isSure() {
        return probability() >= SURE;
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
