package whokeyed.sim.sensor;

/**
 * How much a finder reads high: A + B sin t + C cos t + D sin 2t + E cos 2t, as a compass does, where t is the caller's
 * true direction from the bow. A is the mounting offset, which a knock changes by {@code knockDeg}.
 */
public record FinderBias(
        double offsetDeg, double bDeg, double cDeg, double dDeg, double eDeg, double knockDeg, double knockAtS) {
    public double degAt(double fromBowDeg, double timeS) {
        double sin = StrictMath.sin(Math.toRadians(fromBowDeg));
        double cos = StrictMath.cos(Math.toRadians(fromBowDeg));
        double deviationDeg = bDeg * sin + cDeg * cos + dDeg * 2 * sin * cos + eDeg * (cos * cos - sin * sin);
        return offsetDeg + (timeS >= knockAtS ? knockDeg : 0) + deviationDeg;
    }
}
