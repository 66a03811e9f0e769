package whokeyed.sim.sensor;

/**
 * The error that all bearings of a call share.
 *
 * @param correlationS how long it lasts from one call of a vessel to its next
 * @param wideShare the share of calls in which it is {@link #WIDE} times as large
 * @param reversedShare the share of calls that point the opposite way
 */
public record CallError(double sigmaDeg, double correlationS, double wideShare, double reversedShare) {
    public static final double WIDE = 3;
}
