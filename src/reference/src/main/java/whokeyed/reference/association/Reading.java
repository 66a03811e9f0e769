package whokeyed.reference.association;

/**
 * A bearing as a direction finder gave it, drawn in the plane of the tracks.
 *
 * @param finder the index of that finder
 * @param heading where its antenna then pointed
 * @param sigma its own error, or NaN if it states none
 */
public record Reading(int finder, double time, double degrees, double heading, double sigma) {}
