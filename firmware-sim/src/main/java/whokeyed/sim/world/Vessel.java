package whokeyed.sim.world;

/** A vessel with a radio. The radar knows it by its number, if it sees it at all, and AIS by its MMSI. */
public record Vessel(int number, Motion motion, boolean onRadar, boolean onAis) {
    private static final int FIRST_MMSI = 244_000_000;

    public int mmsi() {
        return FIRST_MMSI + number;
    }
}
