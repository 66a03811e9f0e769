package whokeyed.hil.sweep;

/** One answer to one transmission of a seed: the probability that was stated for it, and whether it was right. */
public record Claim(long seed, double probability, boolean right) {
    /** A missed call is wrong, and nothing was claimed for it. */
    static Claim missed(long seed) {
        return new Claim(seed, 0, false);
    }
}
