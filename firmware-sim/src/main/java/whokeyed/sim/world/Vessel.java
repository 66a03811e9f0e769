package whokeyed.sim.world;

/**
 * A vessel with a radio. The radar knows it by its number, if it sees it at all, and AIS by its MMSI.
 *
 * @param radioForwardM how far its radio's antenna is ahead of its centre, which is what radar and AIS report
 */
public record Vessel(int number, Motion motion, double radioForwardM, boolean onRadar, boolean onAis) {
    private static final int FIRST_MMSI = 244_000_000;

    public int mmsi() {
        return FIRST_MMSI + number;
    }

    public boolean isTracked() {
        return onRadar || onAis;
    }

    public Position radioAt(double timeS) {
        return motion.positionAt(timeS).moved(motion.courseDegAt(timeS), radioForwardM);
    }
}
