package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import whokeyed.sim.line.Damage;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorFailure;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Span;

/**
 * Something that goes wrong in a run, from {@code atS} until {@code untilS} of the world's time.
 *
 * @param line the sensor's place among the scenario's lines, or -1 for a fault of the processor's surroundings
 * @param amount a drift in parts per million, a jump in seconds, or a stuck level (NaN for wherever it was)
 */
public record ScenarioFault(Kind kind, int line, double atS, double untilS, double amount) {
    /**
     * docs/testing/faults.md says what each does. Their order matters: those in a sensor's messages, on its line, in
     * the processor's surroundings, and those of a whole board.
     */
    public enum Kind {
        BIT_ERRORS,
        LOST_BYTES,
        DOUBLED_BYTES,
        GARBAGE,
        SILENCE,
        DRIFT,
        DEAD_RADAR("radar", "radar"),
        DEAD_AIS("ais", "ais"),
        LOST_FIX("own_ship", "position"),
        SILENT_GPS("own_ship", "position"),
        FROZEN_COMPASS("own_ship", "heading"),
        SILENT_COMPASS("own_ship", "heading"),
        STUCK_LEVEL("level", "levels"),
        RESTART,
        FLOOD,
        UNPLUG,
        LATE_PORT,
        SERVICE,
        STALLED_READER,
        FULL_DISK,
        CLOCK_JUMP,
        SIGTERM,
        RENUMBER,
        TWINS,
        LOGIN_CONSOLE,
        POWER_CUT,
        KILL,
        HANG;

        private final String lineName;
        private final String healthKind;

        Kind() {
            this("", "");
        }

        Kind(String lineName, String healthKind) {
            this.lineName = lineName;
            this.healthKind = healthKind;
        }

        /** Whether a sensor itself fails, which the processor must report as a health event. */
        public boolean isSensorFailure() {
            return !healthKind.isEmpty();
        }

        /** The kind of that health event. */
        public String healthKind() {
            return healthKind;
        }

        /** As a scenario file spells it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether it lies in a sensor's messages, and so needs no bench. */
        public boolean isInMessages() {
            return compareTo(RESTART) <= 0;
        }

        /** Whether it keeps a sensor from being heard while it lasts. */
        public boolean isOutage() {
            return this == SILENCE || this == FLOOD || this == UNPLUG || this == LATE_PORT;
        }

        /** Whether it takes a kernel, udev and systemd of the processor's own. */
        public boolean needsWholeBoard() {
            return compareTo(RENUMBER) >= 0;
        }

        boolean hasSensor() {
            return compareTo(LATE_PORT) <= 0;
        }
    }

    /** Stands for one of the sensor failures. Consecutive seeds take them in turn. */
    private static final String ANY_SENSOR = "any_sensor";

    /** Reads the {@code [[fault]]} tables, for the sensors that are fitted. */
    static List<ScenarioFault> readAll(
            Section root, List<String> sensors, double durationS, boolean learned, int seed) {
        // Random's first draws are alike for neighbouring seeds, so the seed is mixed first.
        Random timing = new Random(new SplittableRandom(seed).nextLong());
        List<ScenarioFault> faults = new ArrayList<>();
        for (Section table : root.sections("fault")) {
            Kind kind = kind(table, sensors, learned, seed);
            ScenarioFault fault = kind.isSensorFailure()
                    ? readFailure(kind, table, sensors, durationS, timing)
                    : read(kind, table, sensors, durationS);
            boolean onLevels = fault.line >= 0 && sensors.get(fault.line).equals("level");
            if (fault.kind == Kind.RESTART && !onLevels) {
                throw table.refuse("sensor", "must be \"level\", the only one with a counter");
            }
            if (onLevels && learned) {
                throw table.refuse("sensor", "is level, whose errors could then not be scored; give its model");
            }
            if (faults.stream().anyMatch(fault::clashesWith)) {
                throw table.refuse("kind", "overlaps an earlier fault in the same place; move one of them");
            }
            faults.add(fault);
        }
        return faults;
    }

    private static Kind kind(Section table, List<String> sensors, boolean learned, int seed) {
        List<Kind> kinds = List.of(Kind.values());
        int index = table.choice(
                "kind",
                Stream.concat(kinds.stream().map(Kind::word), Stream.of(ANY_SENSOR))
                        .toList());
        if (index < kinds.size()) {
            return kinds.get(index);
        }
        List<Kind> possible = kinds.stream()
                .filter(kind -> sensors.contains(kind.lineName) && !(learned && kind == Kind.STUCK_LEVEL))
                .toList();
        if (possible.isEmpty()) {
            throw table.refuse("kind", "finds no sensor that can fail; fit a radar or own_ship");
        }
        return possible.get(seed % possible.size());
    }

    private static ScenarioFault readFailure(
            Kind kind, Section table, List<String> sensors, double durationS, Random timing) {
        if (!sensors.contains(kind.lineName)) {
            throw table.refuse("kind", "needs the " + kind.lineName + " line, which this scenario lacks");
        }
        Span at = table.span("at_s", new Span(durationS / 3, durationS / 3), 0, durationS);
        double leftS = durationS - at.max();
        Span length = table.span("for_s", new Span(leftS / 2, leftS / 2), 0, leftS);
        double atS = at.draw(timing);
        boolean hasValue = table.text("kind").equals(Kind.STUCK_LEVEL.word())
                && table.keys().contains("value");
        double value = hasValue ? table.whole("value", 0, -1_000_000_000, 1_000_000_000) : Double.NaN;
        return new ScenarioFault(kind, sensors.indexOf(kind.lineName), atS, atS + length.draw(timing), value);
    }

    private static ScenarioFault read(Kind kind, Section table, List<String> sensors, double durationS) {
        int line = kind.hasSensor() ? table.choice("sensor", sensors) : -1;
        if (kind == Kind.SERVICE || kind == Kind.RENUMBER || kind == Kind.TWINS) {
            return new ScenarioFault(kind, line, 0, durationS, 0);
        }
        if (kind.needsWholeBoard()) {
            // A board takes its own time to recover, so these come before the world or after it.
            double momentS = kind == Kind.LOGIN_CONSOLE ? 0 : durationS;
            return new ScenarioFault(kind, line, momentS, momentS, 0);
        }
        double atS = table.number("at_s", durationS / 3, 0, durationS);
        double leftS = durationS - atS;
        return switch (kind) {
            case LATE_PORT -> new ScenarioFault(kind, line, 0, atS, 0);
            case RESTART, SIGTERM -> new ScenarioFault(kind, line, atS, atS, 0);
            case CLOCK_JUMP ->
                new ScenarioFault(kind, line, atS, atS, table.whole("by_s", -3600, -1_000_000_000, 1_000_000_000));
            default ->
                new ScenarioFault(
                        kind,
                        line,
                        atS,
                        atS + table.number("for_s", Math.min(1, leftS), 0, leftS),
                        kind == Kind.DRIFT ? table.number("ppm", 20_000, -50_000, 50_000) : 0);
        };
    }

    private boolean clashesWith(ScenarioFault other) {
        if (kind.isSensorFailure() && other.kind.isSensorFailure() && !kind.healthKind.equals(other.kind.healthKind)) {
            return false; // The compass and the GPS share a line, and may fail together.
        }
        return line == other.line && (line >= 0 || kind == other.kind) && atS <= other.untilS && other.atS <= untilS;
    }

    /** What is left of its sensor's messages. */
    List<Message> damage(List<Message> messages, Random random) {
        Damage damage = new Damage(atS, untilS);
        SensorFailure failure = new SensorFailure(atS, untilS);
        return switch (kind) {
            case DEAD_RADAR ->
                failure.silence(messages, said -> said instanceof SensorReading.Plot plot && plot.radar() == 1);
            case DEAD_AIS -> failure.silence(messages, said -> true);
            case LOST_FIX -> failure.loseFix(messages);
            case SILENT_GPS -> failure.silence(messages, SensorReading.Fix.class::isInstance);
            case FROZEN_COMPASS -> failure.freezeHeading(messages);
            case SILENT_COMPASS -> failure.silence(messages, SensorReading.Heading.class::isInstance);
            case STUCK_LEVEL -> failure.stickLevel(messages, amount);
            case BIT_ERRORS -> damage.flipBits(messages, random);
            case LOST_BYTES -> damage.loseBytes(messages, random);
            case DOUBLED_BYTES -> damage.doubleBytes(messages, random);
            case GARBAGE -> damage.garble(messages, random);
            case SILENCE -> damage.silence(messages);
            case DRIFT -> damage.drift(messages, amount);
            case RESTART -> damage.restartCounter(messages);
            default -> messages;
        };
    }
}
