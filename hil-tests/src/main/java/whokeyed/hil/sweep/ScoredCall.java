package whokeyed.hil.sweep;

import org.jspecify.annotations.Nullable;

/**
 * One transmission, as the processor, the ideal observer and the nearest-bearing rule answered it.
 *
 * @param parts how many calls the processor made of it: 0 if it was missed, and more than 1 if it was split
 * @param overlap whether the processor flagged two callers at once
 * @param fix null unless the caller was untracked and the processor placed it
 */
public record ScoredCall(
        int parts,
        Claim processor,
        Claim ideal,
        boolean nearestRight,
        boolean tracked,
        boolean overlap,
        @Nullable FixError fix) {}
