package whokeyed.reference.tracking;

/** A bearing in degrees with its variance in square degrees. */
public record Sighting(double bearing, double variance) {}
