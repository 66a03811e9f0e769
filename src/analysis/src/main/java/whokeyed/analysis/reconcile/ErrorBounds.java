package whokeyed.analysis.reconcile;

/**
 * What the error of a gyro or an accelerometer can be, on an axis and in the sensor's SI unit.
 *
 * @param precision the largest error at an instant, apart from the bias
 * @param drift the largest error that lasts, apart from the bias
 * @param scale the share of the signal that may be added to the drift
 * @param bias the largest constant error
 */
public record ErrorBounds(double precision, double drift, double scale, double bias) {}
