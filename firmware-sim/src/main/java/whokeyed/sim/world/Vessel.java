package whokeyed.sim.world;

/**
 * A vessel with a radio. The radar knows it by its number, if it sees it at all, and AIS by its MMSI.
 *
 * @param radioForwardM how far its radio's antenna is ahead of its centre, which is what radar and AIS report
 * @param secondRadarNumber what a second radar calls it, or 0 if none sees it
 * @param heightM that of an aircraft, which ADS-B knows by its address; 0 for anything else
 */
public record Vessel(
        int number,
        ShipMotion motion,
        double radioForwardM,
        boolean onRadar,
        boolean onAis,
        int secondRadarNumber,
        double heightM) {
    private static final int FIRST_MMSI = 244_000_000;
    private static final int FIRST_ADDRESS = 0x3C4A00;

    /** Higher above the horizon than this, a finder's bearing has nothing to do with the caller's. */
    private static final double CONE_OF_SILENCE_DEG = 60;

    public Vessel(int number, ShipMotion motion, double radioForwardM, boolean onRadar, boolean onAis) {
        this(number, motion, radioForwardM, onRadar, onAis, 0, 0);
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
        return onRadar || onAis || secondRadarNumber > 0 || isAircraft();
    }

    public boolean isAircraft() {
        return heightM > 0;
    }

    public int address() {
        return FIRST_ADDRESS + number;
    }

    /** Whether it is in the cone of silence over a place. */
    public boolean isOverhead(Position place, double timeS) {
        return isAircraft()
                && Math.toDegrees(StrictMath.atan2(heightM, place.rangeMTo(motion.positionAt(timeS))))
                        > CONE_OF_SILENCE_DEG;
    }

    public Position radioAt(double timeS) {
        return motion.positionAt(timeS).moved(motion.courseDegAt(timeS), radioForwardM);
    }
}
