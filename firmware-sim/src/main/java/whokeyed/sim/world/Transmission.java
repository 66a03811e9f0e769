package whokeyed.sim.world;

/** One press of a vessel's key. */
public record Transmission(Vessel caller, double startS, double endS) {}
