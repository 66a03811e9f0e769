package whokeyed.reference.association;

/** One true bearing from the direction finder, with its variance in square degrees. */
public record Bearing(double time, double degrees, double variance) {}
