package whokeyed.reference.tracking;

/** A point on the WGS 84 ellipsoid. */
public record Place(double lat, double lon) {
    private static final double RADIUS = 6378137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    /** Where another place lies in the plane that touches the Earth here. */
    public PlaneVector offsetTo(Place other) {
        double[] from = cartesian();
        double[] to = other.cartesian();
        double x = to[0] - from[0];
        double y = to[1] - from[1];
        double z = to[2] - from[2];
        double phi = Math.toRadians(lat);
        double lambda = Math.toRadians(lon);
        double outward = Math.cos(lambda) * x + Math.sin(lambda) * y;
        return new PlaneVector(
                Math.cos(lambda) * y - Math.sin(lambda) * x, Math.cos(phi) * z - Math.sin(phi) * outward);
    }

    private double[] cartesian() {
        double phi = Math.toRadians(lat);
        double lambda = Math.toRadians(lon);
        double n = RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(phi) * Math.sin(phi));
        return new double[] {
            n * Math.cos(phi) * Math.cos(lambda),
            n * Math.cos(phi) * Math.sin(lambda),
            n * (1 - ECCENTRICITY_SQUARED) * Math.sin(phi)
        };
    }
}
