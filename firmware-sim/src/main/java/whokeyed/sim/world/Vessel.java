package whokeyed.sim.world;

/**
 * A vessel with a radio. The radar knows it by its number, if it sees it at all, and AIS by its MMSI.
 *
 * @param radioForwardM how far its radio's antenna is ahead of its centre, which is what radar and AIS report
 * @param secondRadarNumber what a second radar calls it, or 0 if none sees it
 */
public record Vessel(
        int number, ShipMotion motion, double radioForwardM, boolean onRadar, boolean onAis, int secondRadarNumber) {
    private static final int FIRST_MMSI = 244_000_000;

    public Vessel(int number, ShipMotion motion, double radioForwardM, boolean onRadar, boolean onAis) {
        this(number, motion, radioForwardM, onRadar, onAis, 0);
    }

    /** Its target number on radar 1 or 2, or 0 if that one does not see it. */
    public int numberOn(int radar) {
        if (radar == 1) {
            return onRadar ? number : 0;
        }
        return secondRadarNumber;
    }

    public int mmsi() {
        return FIRST_MMSI + number;
    }

    public boolean isTracked() {
        return onRadar || onAis || secondRadarNumber > 0;
    }

    public Position radioAt(double timeS) {
        return motion.positionAt(timeS).moved(motion.courseDegAt(timeS), radioForwardM);
    }
}
