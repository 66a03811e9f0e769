package whokeyed.sim.world;

/** A point on the WGS 84 ellipsoid. */
public record GeodeticPoint(double latitudeDeg, double longitudeDeg) {
    private static final double RADIUS_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    /** Where own ship is when it started here. The sea is a grid of parallels and meridians, so its north stays true. */
    public GeodeticPoint sailedTo(Position position) {
        double northRadiusM = eastRadiusM() * (1 - ECCENTRICITY_SQUARED) / squeeze();
        double eastDeg = Math.toDegrees(position.eastM() / eastRadiusM() / StrictMath.cos(Math.toRadians(latitudeDeg)));
        double northDeg = Math.toDegrees(position.northM() / northRadiusM);
        return new GeodeticPoint(latitudeDeg + northDeg, Math.IEEEremainder(longitudeDeg + eastDeg, 360));
    }

    /** The place that is seen from here on a true bearing, at a range measured in the horizontal plane. */
    public GeodeticPoint sighted(double bearingDeg, double rangeM) {
        Position offset = Position.ORIGIN.moved(bearingDeg, rangeM);
        double sin = StrictMath.sin(Math.toRadians(latitudeDeg));
        double cos = StrictMath.cos(Math.toRadians(latitudeDeg));
        double dipM = rangeM * rangeM / (2 * eastRadiusM());
        // Earth-centred, in the plane of this meridian.
        double outwardM = (eastRadiusM() - dipM) * cos - offset.northM() * sin;
        double polarM = (eastRadiusM() * (1 - ECCENTRICITY_SQUARED) - dipM) * sin + offset.northM() * cos;
        double fromAxisM = StrictMath.hypot(outwardM, offset.eastM());
        return new GeodeticPoint(
                Math.toDegrees(StrictMath.atan2(polarM, (1 - ECCENTRICITY_SQUARED) * fromAxisM)),
                Math.IEEEremainder(longitudeDeg + Math.toDegrees(StrictMath.atan2(offset.eastM(), outwardM)), 360));
    }

    private double eastRadiusM() {
        return RADIUS_M / Math.sqrt(squeeze());
    }

    private double squeeze() {
        double sin = StrictMath.sin(Math.toRadians(latitudeDeg));
        return 1 - ECCENTRICITY_SQUARED * sin * sin;
    }
}
