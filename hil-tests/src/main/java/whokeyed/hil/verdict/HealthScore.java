package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.hil.scenario.SimulatedFinder;

/**
 * The processor's health events, held to the sensor failures that a scenario caused.
 *
 * @param falseAlarms the faults that it raised and nothing caused
 */
public record HealthScore(List<Injected> faults, List<ReportedHealth> falseAlarms) {
    /** How far an event's time may lie before its cause, as two clocks and a message's length allow. */
    private static final double EARLY_S = 0.5;

    /** A monitor judges what it heard lately, so it may raise a fault this long after a short one has ended. */
    private static final double LATE_S = 5;

    /** A failure, and whether the processor raised it and, once it was over, cleared it. */
    public record Injected(ScenarioFault fault, boolean reported, boolean cleared) {}

    /** Events outside the run are left out: before and after it every sensor is silent. */
    public static HealthScore of(Scenario scenario, List<ReportedHealth> all) {
        List<ReportedHealth> events = all.stream()
                .filter(event -> event.timeS() >= 0 && event.timeS() <= endS(scenario))
                .toList();
        return new HealthScore(
                scenario.sensorFailures().stream()
                        .map(fault -> follow(fault, scenario, events))
                        .toList(),
                events.stream()
                        .filter(event -> !event.ok())
                        .filter(event ->
                                scenario.faults().stream().noneMatch(fault -> explains(fault, event, scenario)))
                        .toList());
    }

    /** Of several runs together. */
    public static HealthScore sum(List<HealthScore> scores) {
        return new HealthScore(
                scores.stream().flatMap(score -> score.faults.stream()).toList(),
                scores.stream().flatMap(score -> score.falseAlarms.stream()).toList());
    }

    public int reported() {
        return (int) faults.stream().filter(Injected::reported).count();
    }

    public int cleared() {
        return (int) faults.stream().filter(Injected::cleared).count();
    }

    /** A line for each thing that went wrong, with its time. */
    public List<String> complaints() {
        return Stream.concat(
                        faults.stream().filter(each -> !each.cleared).map(HealthScore::describe),
                        falseAlarms.stream().map(HealthScore::describe))
                .toList();
    }

    /** A failure that lasts until the run ends need not be cleared. */
    List<Check> checks(Scenario scenario) {
        List<Check> checks = new ArrayList<>();
        List<Injected> over = faults.stream()
                .filter(each -> each.fault.untilS() < endS(scenario))
                .toList();
        if (!faults.isEmpty()) {
            checks.add(Check.atLeast(
                    "faults_reported",
                    reported(),
                    faults.size(),
                    "",
                    "a failed sensor raised no health event of its kind"));
        }
        if (!over.isEmpty()) {
            checks.add(Check.atLeast(
                    "faults_cleared",
                    (double) over.stream().filter(Injected::cleared).count(),
                    over.size(),
                    "",
                    "a sensor's fault was not cleared after it had recovered"));
        }
        String first = falseAlarms.isEmpty() ? "" : ", first a " + describe(falseAlarms.get(0));
        checks.add(Check.atMost("false_alarms", falseAlarms.size(), 0, "", "a sound sensor was blamed" + first));
        return checks;
    }

    private static double endS(Scenario scenario) {
        return Math.min(scenario.world().durationS(), scenario.stopS());
    }

    /** It is cleared if that source's last word, before the next failure of the kind, is an ok after the recovery. */
    private static Injected follow(ScenarioFault fault, Scenario scenario, List<ReportedHealth> events) {
        Optional<ReportedHealth> raised = events.stream()
                .filter(event -> !event.ok() && explains(fault, event, scenario))
                .findFirst();
        double nextS = scenario.sensorFailures().stream()
                .filter(other ->
                        other.kind().healthKind().equals(fault.kind().healthKind()) && other.atS() > fault.atS())
                .mapToDouble(ScenarioFault::atS)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        boolean cleared = raised.flatMap(first -> events.stream()
                        .filter(event -> event.kind().equals(first.kind())
                                && event.source().equals(first.source()))
                        .filter(event -> event.timeS() < nextS)
                        .reduce((earlier, later) -> later))
                .filter(last -> last.ok() && last.timeS() >= fault.untilS() - EARLY_S)
                .isPresent();
        return new Injected(fault, raised.isPresent(), cleared);
    }

    private static boolean explains(ScenarioFault fault, ReportedHealth event, Scenario scenario) {
        return kindsStruck(fault, scenario).contains(event.kind())
                && event.timeS() >= fault.atS() - EARLY_S
                && event.timeS() <= fault.untilS() + LATE_S;
    }

    /** A fault of a line strikes all that the line carries. */
    private static List<String> kindsStruck(ScenarioFault fault, Scenario scenario) {
        if (fault.kind().isSensorFailure()) {
            return List.of(fault.kind().healthKind());
        }
        String line = fault.line() < 0 ? "" : scenario.lines().get(fault.line()).name();
        return switch (line) {
            case "level" -> List.of("levels");

            case "radar", "radar_2" -> List.of("radar");
            case "ais" -> List.of("ais");
            case "own_ship" -> List.of("heading", "position");
            default -> SimulatedFinder.isLine(line) ? List.of("bearings") : List.of();
        };
    }

    private static String describe(Injected injected) {
        return String.format(
                Locale.ROOT,
                "%s from %.1f to %.1f s was not %s",
                injected.fault.kind().word(),
                injected.fault.atS(),
                injected.fault.untilS(),
                injected.reported ? "cleared" : "reported");
    }

    private static String describe(ReportedHealth alarm) {
        return String.format(
                Locale.ROOT, "false alarm of %s at %.1f s: %s", alarm.kind(), alarm.timeS(), alarm.reason());
    }
}
