package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Q32;

/** Where a vessel is believed to be at a time, with its error ellipse: a reusable result, in Q32 metres and seconds. */
public final class Placement {
    private static final long RADIANS_IN_A_DEGREE = Q32.of(Math.toRadians(1));
    private static final long WIDEST_VARIANCE = 8192L * 8192 * Q32.ONE;

    public long timeUs;
    public final Vector position = new Vector();
    public final Vector velocity = new Vector();

    /** The unit vector of one of the ellipse's axes: the line of sight of the sensor that placed it. */
    public final Vector outward = new Vector();

    /** The distance from that sensor. */
    public long range;

    public long varianceAlong;
    public long varianceAcross;

    /** An empty placement. */
    public Placement() {}

    /** Scales both variances, adds one to both, and adds a bearing's, in square degrees, across the line of sight. */
    public void widen(Q32 q, long scale, long variance, long bearingVariance) {
        long lateral = q.mul(q.square(Q32.part(range, RADIANS_IN_A_DEGREE)), bearingVariance);
        varianceAlong = Math.min(WIDEST_VARIANCE, q.mul(varianceAlong, scale) + variance);
        varianceAcross = Math.min(WIDEST_VARIANCE, q.mul(varianceAcross, scale) + variance + lateral);
    }

    /** Adds to both variances that of a sigma of under 8 km. */
    public void spread(long sigma) {
        long variance = (sigma >> 16) * (sigma >> 16);
        varianceAlong += variance;
        varianceAcross += variance;
    }
}
