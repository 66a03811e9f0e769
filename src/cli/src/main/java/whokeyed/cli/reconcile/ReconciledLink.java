package whokeyed.cli.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import whokeyed.analysis.reconcile.Agreement;
import whokeyed.analysis.reconcile.Fault;
import whokeyed.analysis.reconcile.PairDiagnosis;
import whokeyed.analysis.reconcile.Residual;

/** One reconciled link, with the names of its inertial sensor and of the quantities that it was held against. */
record ReconciledLink(
        String sensor, Quantity driver, List<Quantity> observed, Agreement agreement, List<PairDiagnosis> diagnoses) {
    /** Whether most of the record agrees, and no sensor is at fault. If not, the bias rests on whatever happened to fit. */
    boolean reconciled() {
        return 2 * agreement.agreedSeconds() > agreement.comparedSeconds() && faults().isEmpty();
    }

    /** Velocity says more of the accelerometers than height does, so it has the only word on them if it has one. */
    List<NamedFault> faults() {
        List<NamedFault> faults = new ArrayList<>();
        for (int i = 0; i < observed.size(); i++) {
            boolean told = faults.stream().anyMatch(named -> named.fault().inertial());
            for (Fault fault : diagnoses.get(i).faults()) {
                if (!fault.inertial()) {
                    faults.add(new NamedFault(fault, observed.get(i), driver));
                } else if (!told) {
                    faults.add(new NamedFault(fault, driver, observed.get(i)));
                }
            }
        }
        return faults;
    }

    List<String> warnings() {
        if (!reconciled()) {
            return List.of(title()
                    + (faults().isEmpty()
                            ? ": most of the record disagrees, so do not trust the bias; check the units, axes, clocks and precisions"
                            : ": the record disagrees, so do not trust the bias; "
                                    + faults().stream().map(NamedFault::message).collect(Collectors.joining("; "))));
        }
        return diagnoses.get(0).steadyAxes().stream()
                .map(axis -> "warning: " + title() + ": the motion on " + driver.axisName(axis)
                        + " is too steady to tell its bias from a frozen, reversed or wrongly scaled sensor")
                .toList();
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
