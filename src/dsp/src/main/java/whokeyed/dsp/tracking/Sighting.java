package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Q32;

/** The bearing on which a target is believed to lie: a reusable result. */
public final class Sighting {
    private static final long SQUARE_DEGREES_IN_A_SQUARE_RADIAN = 3283;

    /** True, as a binary angle. */
    public int bearing;

    /** Q32 square degrees. */
    public long variance;

    /** An empty sighting. */
    public Sighting() {}

    /** Becomes the mean of itself and an independent sighting, each weighted by the other's variance. */
    public void fuse(Q32 q, Sighting other) {
        long share = q.div(variance, variance + other.variance);
        bearing += (int) q.mul(other.bearing - bearing, share);
        variance = q.mul(other.variance, share);
    }

    /** Adds a variance in Q32 square metres, as it is seen at an offset. Nearer than 10 m counts as that. */
    public void widen(long squareMetres, Vector offset) {
        long east = offset.east >> 32;
        long north = offset.north >> 32;
        long squareRadians = Math.min(2 * Q32.ONE, squareMetres / Math.max(100, east * east + north * north));
        variance = Math.min(Track.VAGUEST, variance + squareRadians * SQUARE_DEGREES_IN_A_SQUARE_RADIAN);
    }
}
