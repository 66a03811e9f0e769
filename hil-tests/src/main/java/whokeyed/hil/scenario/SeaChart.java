package whokeyed.hil.scenario;

import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;

/**
 * Lays the world's flat sea on the WGS 84 ellipsoid, as AIS reports it: it is the horizontal plane at own ship.
 *
 * @param start where own ship starts
 */
public record SeaChart(GeodeticPoint start) {
    private static final double RADIUS_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;
    private static final Position ORIGIN = new Position(0, 0);

    /** A point of the sea, while own ship is at another. */
    public GeodeticPoint place(Position point, Position own) {
        return start.sailedTo(own).sighted(own.bearingDegTo(point), own.rangeMTo(point));
    }

    /** A point of the sea, at the start. */
    public GeodeticPoint place(Position point) {
        return place(point, ORIGIN);
    }

    /** The bearing on the sea of true north at a point: the convergence of the meridians. */
    double northDeg(Position point) {
        Position ahead = new Position(point.eastM(), point.northM() + 100);
        return -ORIGIN.bearingDegTo(offset(place(point), place(ahead)));
    }

    /** True east and north from one place to another, in the horizontal plane of the first. */
    public static Position offset(GeodeticPoint from, GeodeticPoint to) {
        double here = Math.toRadians(from.latitudeDeg());
        double there = Math.toRadians(to.latitudeDeg());
        double apart = Math.toRadians(to.longitudeDeg() - from.longitudeDeg());
        double fromAxisM = normalM(there) * StrictMath.cos(there);
        double outwardM = fromAxisM * StrictMath.cos(apart) - normalM(here) * StrictMath.cos(here);
        double polarM = (1 - ECCENTRICITY_SQUARED)
                * (normalM(there) * StrictMath.sin(there) - normalM(here) * StrictMath.sin(here));
        return new Position(
                fromAxisM * StrictMath.sin(apart), polarM * StrictMath.cos(here) - outwardM * StrictMath.sin(here));
    }

    /** The point on a bearing and at a range from another. */
    public static Position polar(Position from, double bearingDeg, double rangeM) {
        double bearing = Math.toRadians(bearingDeg);
        return new Position(
                from.eastM() + rangeM * StrictMath.sin(bearing), from.northM() + rangeM * StrictMath.cos(bearing));
    }

    private static double normalM(double latitude) {
        double sin = StrictMath.sin(latitude);
        return RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
    }
}
