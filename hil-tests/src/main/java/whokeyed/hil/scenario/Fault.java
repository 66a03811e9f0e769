package whokeyed.hil.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import whokeyed.sim.line.Damage;
import whokeyed.sim.sensor.Message;

/**
 * Something that goes wrong in a run, from {@code atS} until {@code untilS} of the world's time.
 *
 * @param line the sensor's place among the scenario's lines, or -1 for a fault of the processor's surroundings
 * @param amount a drift in parts per million, or a jump in seconds
 */
public record Fault(Kind kind, int line, double atS, double untilS, double amount) {
    /**
     * docs/testing/faults.md says what each does. Their order matters: those in a sensor's messages, on its line, and
     * the rest.
     */
    public enum Kind {
        BIT_ERRORS,
        LOST_BYTES,
        DOUBLED_BYTES,
        GARBAGE,
        SILENCE,
        DRIFT,
        RESTART,
        FLOOD,
        UNPLUG,
        LATE_PORT,
        SERVICE,
        STALLED_READER,
        FULL_DISK,
        CLOCK_JUMP,
        SIGTERM;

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

        boolean hasSensor() {
            return compareTo(LATE_PORT) <= 0;
        }
    }

    /** Reads the {@code [[fault]]} tables, for the sensors that are fitted. */
    static List<Fault> readAll(Section root, List<String> sensors, double durationS, boolean learned) {
        List<Fault> faults = new ArrayList<>();
        for (Section table : root.sections("fault")) {
            Fault fault = read(table, sensors, durationS);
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

    private static Fault read(Section table, List<String> sensors, double durationS) {
        Kind kind = Kind.values()[
                table.choice("kind", Stream.of(Kind.values()).map(Kind::word).toList())];
        int line = kind.hasSensor() ? table.choice("sensor", sensors) : -1;
        if (kind == Kind.SERVICE) {
            return new Fault(kind, line, 0, durationS, 0);
        }
        double atS = table.number("at_s", durationS / 3, 0, durationS);
        double leftS = durationS - atS;
        return switch (kind) {
            case LATE_PORT -> new Fault(kind, line, 0, atS, 0);
            case RESTART, SIGTERM -> new Fault(kind, line, atS, atS, 0);
            case CLOCK_JUMP ->
                new Fault(kind, line, atS, atS, table.whole("by_s", -3600, -1_000_000_000, 1_000_000_000));
            default ->
                new Fault(
                        kind,
                        line,
                        atS,
                        atS + table.number("for_s", Math.min(1, leftS), 0, leftS),
                        kind == Kind.DRIFT ? table.number("ppm", 20_000, -50_000, 50_000) : 0);
        };
    }

    private boolean clashesWith(Fault other) {
        return line == other.line && (line >= 0 || kind == other.kind) && atS <= other.untilS && other.atS <= untilS;
    }

    /** What is left of its sensor's messages. */
    List<Message> damage(List<Message> messages, Random random) {
        Damage damage = new Damage(atS, untilS);
        return switch (kind) {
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
