package whokeyed.sim.world;

/** A vessel with a radio. The radar knows it by its number, if it sees it at all. */
public record Vessel(int number, Motion motion, boolean onRadar) {}
