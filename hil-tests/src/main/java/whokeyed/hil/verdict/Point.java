package whokeyed.hil.verdict;

/** A point of a curve in the report. */
public record Point(double x, double y) {}
