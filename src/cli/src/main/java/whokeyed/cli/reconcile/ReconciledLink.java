package whokeyed.cli.reconcile;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import whokeyed.analysis.reconcile.Agreement;
import whokeyed.analysis.reconcile.Residual;

/** One reconciled link, with the names of its inertial sensor and of the quantities that it was held against. */
record ReconciledLink(String sensor, Quantity driver, List<Quantity> observed, Agreement agreement) {
    /** Whether most of the record agrees. If not, the bias rests on whatever happened to fit. */
    boolean reconciled() {
        return 2 * agreement.agreedSeconds() > agreement.comparedSeconds();
    }

    String title() {
        return driver.label() + " against "
                + observed.stream().map(Quantity::label).collect(Collectors.joining(" and "));
    }

    /** Over the intervals that agree, in the quantity's written unit; NaN if none does. */
    double rms(int observer, Function<Residual, Double> which) {
        double sum = agreement.observers().get(observer).residuals().stream()
                .filter(Residual::agrees)
                .mapToDouble(r -> Math.pow(which.apply(r), 2) * (r.end() - r.start()))
                .sum();
        return observed.get(observer).written(Math.sqrt(sum / agreement.agreedSeconds()));
    }

    double precision(int observer) {
        return observed.get(observer)
                .written(agreement.observers().get(observer).precision());
    }
}
