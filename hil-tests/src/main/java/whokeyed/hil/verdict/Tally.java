package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault.Kind;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/** What the processor must count and say of a scenario's faults, and what more it may count. */
final class Tally {
    private static final double ANY = Double.POSITIVE_INFINITY;

    /** The processor calls three seconds a silence, and looks four times a second. */
    private static final double SURE_SILENCE_S = 3.5;

    /** A counter's due, and a pattern for the message that goes with it. */
    private record Due(String counter, double least, double most, String words) {}

    private final Scenario scenario;
    private final Observations seen;
    private final List<Due> dues;

    Tally(Scenario scenario, Observations seen) {
        this.scenario = scenario;
        this.seen = seen;
        dues = scenario.faults().isEmpty()
                ? List.of(none("bad_frames"), none("saturations"), none("dropped_output"))
                : dues();
    }

    private List<Due> dues() {
        double noise = (double) seen.sent().stream()
                .filter(delivery -> delivery.message().reading() instanceof SensorReading.Noise)
                .count();
        int floods = count(Kind.FLOOD);
        int losses = count(Kind.UNPLUG, Kind.LATE_PORT);
        int restarts = count(Kind.RESTART);
        int gaps = Math.max(0, breaksInLevels() - restarts);
        int resumed = seen.usedBefore() ? 1 : 0; // Its last level stream broke off where this one starts.
        int jumps = count(Kind.CLOCK_JUMP);
        int blocked = count(Kind.STALLED_READER, Kind.FULL_DISK);
        int silences = count(Kind.SILENCE, Kind.FLOOD, Kind.UNPLUG)
                + scenario.sensorFailures().size();
        return List.of(
                // A damaged message may fall into several bad lines, and a port may open in the middle of a whole one.
                new Due("bad_frames", noise + floods, noise + floods > 0 ? ANY : losses, "was refused"),
                new Due("gaps", gaps, gaps + resumed, "samples are missing"),
                new Due("counter_restarts", restarts, restarts + resumed, "restarted its counter"),
                new Due("clock_drifts", sureDrifts(), floods > 0 ? ANY : count(Kind.DRIFT), "clock is over"),
                new Due("silences", sureSilences(), silences, "fallen silent"),
                new Due("floods", Math.min(1, floods), floods, "a flood"),
                new Due("port_losses", losses, losses, "waiting for it"),
                new Due("clock_jumps", jumps, jumps, "has jumped"),
                new Due("dropped_output", blocked, blocked > 0 ? ANY : 0, "being dropped|cannot be written"),
                none("saturations"));
    }

    private static Due none(String counter) {
        return new Due(counter, 0, 0, "");
    }

    List<Check> checks() {
        List<Check> checks = new ArrayList<>(List.of(surplus()));
        for (Due due : dues) {
            if (due.least() > 0) {
                double said = (double) seen.transcript().messages().stream()
                        .filter(line -> line.matches(".*(" + due.words() + ").*"))
                        .count();
                checks.add(Check.atLeast(due.counter(), counted(due), due.least(), "", "the fault was not counted"));
                if (seen.remote() == null) {
                    checks.add(Check.atLeast(
                            due.counter() + "_reported", said, 1, "", "standard error does not tell of the fault"));
                }
            }
        }
        if (!scenario.faults().isEmpty() && seen.remote() == null) {
            checks.add(Check.atMost(
                    "repeated_messages",
                    commonest(seen.transcript().messages().stream()),
                    commonest(scenario.faults().stream().map(fault -> "line " + fault.line())),
                    "",
                    "the same line came again and again on standard error"));
        }
        return checks;
    }

    private Check surplus() {
        String counted = dues.stream()
                .map(due -> due.counter() + " " + seen.last().counters().get(due.counter()))
                .collect(Collectors.joining(", "));
        return Check.atMost(
                "faults",
                dues.stream()
                                .mapToDouble(due -> Math.max(0, counted(due) - due.most()))
                                .sum()
                        + (double) seen.damagedTelemetry(),
                scenario.limits().faults(),
                "",
                "faults were counted that the scenario did not cause: " + counted + ", damaged telemetry "
                        + seen.damagedTelemetry());
    }

    private double counted(Due due) {
        return seen.last().counter(due.counter());
    }

    private int count(Kind... kinds) {
        return scenario.faultsOf(kinds).size();
    }

    /** Only the sensors that talk all the time can be known to have fallen silent. */
    private double sureSilences() {
        return (double) scenario.faultsOf(Kind.SILENCE).stream()
                .filter(fault -> fault.untilS() - fault.atS() >= SURE_SILENCE_S)
                .filter(fault -> Set.of("level", "own_ship")
                        .contains(scenario.lines().get(fault.line()).name()))
                .count();
    }

    /** The processor needs four seconds to see a drift of over 1%, and sees it only in a level stream. */
    private double sureDrifts() {
        return (double) scenario.faultsOf(Kind.DRIFT).stream()
                .filter(fault -> fault.untilS() - fault.atS() >= 4.5 && Math.abs(fault.amount()) >= 15_000)
                .filter(fault -> scenario.lines().get(fault.line()).name().equals("level"))
                .count();
    }

    private int breaksInLevels() {
        int breaks = 0;
        int expected = -1;
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                breaks += expected >= 0 && levels.counter() != expected ? 1 : 0;
                expected = (levels.counter() + levels.samples().length) & 0xFFFF;
            }
        }
        return breaks;
    }

    /** How often the commonest of them comes. */
    private static double commonest(Stream<String> texts) {
        return texts.collect(Collectors.groupingBy(text -> text, Collectors.counting())).values().stream()
                .mapToDouble(Long::doubleValue)
                .max()
                .orElse(0);
    }
}
