package whokeyed.cli.reconcile;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whokeyed.analysis.reconcile.Fault;

/** A fault in the words of the record: the quantity at fault, and the other one that shows it. */
record NamedFault(Fault fault, Quantity quantity, Quantity other) {
    List<String> axes() {
        return fault.axes().stream().map(quantity::axisName).toList();
    }

    String cause() {
        return fault.cause().name().toLowerCase(Locale.ROOT);
    }

    String message() {
        String names = String.join(", ", axes());
        boolean one = axes().size() == 1;
        String said = switch (fault.cause()) {
            case FROZEN ->
                String.format(
                        Locale.ROOT,
                        "%s is frozen at %.2f %s from %.2f to %.2f s%s, while the %s show%s motion",
                        names,
                        quantity.written(fault.size()),
                        quantity.unit.replace('_', '/'),
                        fault.stretches().get(0).start(),
                        fault.stretches().get(0).end(),
                        fault.stretches().size() > 1 ? " and again later" : "",
                        other.label(),
                        other == Quantity.RATES ? "" : "s");
            case REVERSED -> names + (one ? " is" : " are") + " reversed";
            case SWAPPED -> "axes are swapped: " + swaps();
            case UNIT ->
                String.format(
                        Locale.ROOT, "%s read%s %.4g times the truth: %s", names, one ? "s" : "", fault.size(), unit());
            case SCALE ->
                String.format(
                        Locale.ROOT,
                        "%s read%s %.3g times the truth: a wrong scale, beyond --max-scale-error",
                        names,
                        one ? "s" : "",
                        fault.size());
            case BIAS ->
                String.format(
                        Locale.ROOT,
                        "%s is off by %+.3f %s, beyond --max-%s-bias",
                        names,
                        fault.size(),
                        quantity.unit.replace('_', '/'),
                        quantity == Quantity.RATES ? "gyro" : "accel");
            case UNKNOWN ->
                "most of the motion disagrees, chiefly on " + names
                        + ", and no one cause fits; check the mounting and the clocks";
        };
        return said
                + (fault.eitherSensor() ? " (or the fault is in " + counterpart() + ": this motion cannot tell)" : "");
    }

    private String counterpart() {
        boolean axisForAxis = other == Quantity.RATES || other == Quantity.ATTITUDE;
        return axisForAxis
                ? fault.axes().stream().map(other::axisName).collect(Collectors.joining(", "))
                : "the " + other.label();
    }

    private String swaps() {
        return IntStream.range(0, fault.axes().size())
                .mapToObj(i -> axes().get(i) + " holds " + (fault.holds().get(i) < 0 ? "-" : "")
                        + quantity.axisName(Math.abs(fault.holds().get(i)) - 1))
                .collect(Collectors.joining(", "));
    }

    private String unit() {
        String hint = quantity == Quantity.RATES || quantity == Quantity.ATTITUDE
                ? (fault.size() > 1 ? ", degrees taken for radians" : ", radians taken for degrees")
                : "";
        return "a wrong unit" + hint + "; see " + quantity.flag;
    }
}
