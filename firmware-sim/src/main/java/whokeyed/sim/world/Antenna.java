package whokeyed.sim.world;

/** Where an antenna is on own ship, from the radar and the GPS. */
public record Antenna(double forwardM, double starboardM) {
    public static final Antenna AT_RADAR = new Antenna(0, 0);

    /** The true bearing of a point from here. */
    public double bearingDeg(World world, Position point, double timeS) {
        double headingDeg = world.ownShip().courseDegAt(timeS);
        return world.ownShip()
                .positionAt(timeS)
                .moved(headingDeg, forwardM)
                .moved(headingDeg + 90, starboardM)
                .bearingDegTo(point);
    }
}
