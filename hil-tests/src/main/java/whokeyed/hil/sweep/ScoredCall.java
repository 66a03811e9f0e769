package whokeyed.hil.sweep;

/**
 * One transmission, as the processor, the ideal observer and the nearest-bearing rule answered it.
 *
 * @param parts how many calls the processor made of it: 0 if it was missed, and more than 1 if it was split
 */
public record ScoredCall(int parts, Claim processor, Claim ideal, boolean nearestRight) {}
