package whokeyed.analysis.reconcile;

import java.util.List;

/**
 * What reconciling one link gave.
 *
 * @param bias of the inertial sensor on its three axes, measured minus true
 * @param driver the inertial sensor, corrected
 * @param observers the sensors that it was held against
 */
public record Agreement(List<Double> bias, SensorSamples driver, List<Observer> observers, List<Finding> findings) {
    /** A sensor's corrected samples, the bound on their corrections, and the residual on each interval. */
    public record Observer(SensorSamples corrected, double precision, List<Residual> residuals) {}

    /** The seconds that could be compared. */
    public double comparedSeconds() {
        return observers.get(0).residuals().stream()
                .mapToDouble(r -> r.end() - r.start())
                .sum();
    }

    public double agreedSeconds() {
        return observers.get(0).residuals().stream()
                .filter(Residual::agrees)
                .mapToDouble(r -> r.end() - r.start())
                .sum();
    }
}
