package whokeyed.reference.association;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.crossing.ReferenceFix;

/**
 * Who made a call.
 *
 * @param bearing the most trusted finder's mean bearing in the plane of the tracks, in [0, 360), or NaN when none has one
 * @param candidates the probability of each target, by id
 * @param none the probability that the caller is none of them
 * @param fix where the bearings cross, when the answer is "none of them" and they cross well
 */
public record ReferenceVerdict(
        double bearing,
        int bearings,
        Map<String, Double> candidates,
        double none,
        @Nullable ReferenceFix fix) {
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
