package whokeyed.analysis.reconcile;

/** On one interval, the RMS distance of a sensor's samples from the path that the inertial sensor gives. */
public record Residual(double start, double end, double before, double after, boolean agrees) {}
