package whokeyed.reference.association;

/**
 * A true bearing as the direction finder gave it.
 *
 * @param heading where its antenna then pointed
 * @param sigma its own error, or NaN if it states none
 */
public record Reading(double time, double degrees, double heading, double sigma) {}
