package whokeyed.reference.association;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who made a call.
 *
 * @param bearing the mean bearing in [0, 360), or NaN when the call has no usable bearing
 * @param candidates the probability of each target, by id
 * @param none the probability that the caller is none of them
 */
public record ReferenceVerdict(double bearing, int bearings, Map<String, Double> candidates, double none) {
    /** The likeliest target, or null when "none of them" is likelier. */
    public @Nullable String target() {
        return candidates.entrySet().stream()
                .filter(entry -> entry.getValue() > none)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** The probability of the likeliest answer. */
    public double probability() {
        return candidates.values().stream().reduce(none, Math::max);
    }
}
