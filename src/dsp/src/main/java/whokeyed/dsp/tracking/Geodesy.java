package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Latitude and longitude on WGS 84 as metres in the plane that touches the Earth at the observer, so that the bearing
 * is true at any range. Binary angles resolve 9 mm; the result is within 3 cm of the exact projection.
 */
final class Geodesy {
    private static final long RADIUS = Q32.of(6_378_137);
    private static final double E2 = 6.69437999014e-3;
    private static final long E2_Q48 = Math.round(E2 * 0x1p48);

    /** The cosines of the farthest arcs: 120 NM for what is on the surface, and 300 NM for an aircraft. */
    static final long SURFACE = Q32.of(StrictMath.cos(Math.toRadians(2)));

    static final long ALOFT = Q32.of(StrictMath.cos(Math.toRadians(5)));

    private Geodesy() {}

    /** Finds where the second place lies from the first. Returns false when it is more than 120 NM away. */
    static boolean offset(Q32 q, int fromLat, int fromLon, int toLat, int toLon, Vector result) {
        return offset(q, fromLat, fromLon, toLat, toLon, SURFACE, result);
    }

    /** The same, out to an arc with this cosine. */
    static boolean offset(Q32 q, int fromLat, int fromLon, int toLat, int toLon, long cosOfFarthest, Vector result) {
        long sinFrom = Angles.sin(fromLat);
        long cosFrom = Angles.cos(fromLat);
        long sinTo = Angles.sin(toLat);
        long cosTo = Angles.cos(toLat);
        long bend = q.mul(cosTo, Q32.ONE - Angles.cos(toLon - fromLon));
        long radiusTo = primeVertical(q, sinTo);
        long rise = q.mul(radiusTo, sinTo) - q.mul(primeVertical(q, sinFrom), sinFrom);
        result.set(
                q.mul(q.mul(radiusTo, cosTo), Angles.sin(toLon - fromLon)),
                q.mul(radiusTo, Angles.sin(toLat - fromLat) + q.mul(bend, sinFrom))
                        - q.mul(q.mul(rise, cosFrom), E2_Q48, 48));
        return Angles.cos(toLat - fromLat) - q.mul(bend, cosFrom) > cosOfFarthest;
    }

    /** N = a / √(1 - x) ≈ a (1 + x/2 + 3x²/8 + 5x³/16), with x = e² sin² φ. */
    private static long primeVertical(Q32 q, long sinLat) {
        long x = q.mul(q.square(sinLat), E2_Q48, 48);
        long series = Q32.ONE / 2 + q.mul(x, 3 * Q32.ONE / 8 + 5 * x / 16);
        return RADIUS + q.mul(q.mul(RADIUS, x), series);
    }
}
