package whokeyed.hil.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/**
 * A scenario's fault, in the words of its file.
 *
 * @param sensor null for a fault of the processor's surroundings
 * @param amountKey the key that says how much, or null if it has none
 */
public record InjectedFault(
        String kind,
        @Nullable String sensor,
        double fromS,
        double untilS,
        @Nullable String amountKey,
        double amount) {
    /** In order of time. */
    public static List<InjectedFault> of(Scenario scenario) {
        return scenario.faults().stream()
                .map(fault -> new InjectedFault(
                        fault.kind().word(),
                        fault.line() < 0
                                ? null
                                : scenario.lines().get(fault.line()).name(),
                        fault.atS(),
                        fault.untilS(),
                        amountKey(fault),
                        fault.amount()))
                .sorted(Comparator.comparingDouble(InjectedFault::fromS))
                .toList();
    }

    private static @Nullable String amountKey(ScenarioFault fault) {
        return switch (fault.kind()) {
            case DRIFT -> "ppm";
            case CLOCK_JUMP -> "by_s";
            case STUCK_LEVEL -> Double.isNaN(fault.amount()) ? null : "value";
            default -> null;
        };
    }

    public String what() {
        return kind
                + (sensor == null ? "" : " on " + sensor)
                + (amountKey == null ? "" : " (" + amountKey + " = " + NumberText.rounded(amount, 10) + ")");
    }

    public String when() {
        return untilS > fromS
                ? String.format(Locale.ROOT, "from %.2f s to %.2f s", fromS, untilS)
                : String.format(Locale.ROOT, "at %.2f s", fromS);
    }
}
