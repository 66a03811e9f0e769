package whokeyed.hil.sweep;

/** One answer to one transmission: the probability that was stated for it, and whether it was right. */
public record Claim(double probability, boolean right) {
    /** A missed call is wrong, and nothing was claimed for it. */
    static final Claim MISSED = new Claim(0, false);
}
