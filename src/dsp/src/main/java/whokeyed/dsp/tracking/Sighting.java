package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Q32;

/** The bearing on which a target is believed to lie: a reusable result. */
public final class Sighting {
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
}
