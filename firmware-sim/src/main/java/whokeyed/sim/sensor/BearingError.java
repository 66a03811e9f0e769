package whokeyed.sim.sensor;

/**
 * The error of one bearing within its call.
 *
 * @param correlationS the correlation time of the scatter
 * @param outlierShare the share of bearings that may point anywhere
 * @param reversedShare the share of the others that point the opposite way
 * @param stepDeg what bearings are rounded to, from the bow; 0 for no steps
 * @param hold how many times each bearing is sent
 */
public record BearingError(
        double sigmaDeg, double correlationS, double outlierShare, double reversedShare, double stepDeg, int hold) {}
