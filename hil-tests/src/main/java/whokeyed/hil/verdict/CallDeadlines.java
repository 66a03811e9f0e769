package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.HeardBearing;
import whokeyed.hil.scenario.Learning;
import whokeyed.hil.scenario.ProcessorSettings;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.SimulatedFinder;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Transmission;

/**
 * How long a call's name and its end may take, from what its sensors sent and what docs/reference/events.md promises.
 * Each is NaN where that promises nothing.
 */
final class CallDeadlines {
    /** For the step, the queues and the lines. */
    static final double SLACK_S = 0.1;

    private static final int BEARINGS_FOR_A_NAME = 3;
    private static final double CALLING_PERIOD_S = 0.2;
    private static final double SHORTEST_CALL_S = 0.05;
    private static final double CALL_GAP_S = 1;
    private static final double SLOW_FINDER_GAP_PERIODS = 2.5;

    /** The wait after a lone bearing, while the finder's pace may be unknown. */
    private static final double FIRST_GAP_S = 1.9;

    /** Four times the evidence that crosses even odds from certainty and confirms the edge. */
    private static final double EDGE_NATS = 80;

    private final Scenario scenario;
    private final Map<Transmission, List<Heard>> bearings = new HashMap<>();
    private final Set<Integer> levelChannels = new HashSet<>();
    private final double carrierS;
    private final double slackS;

    private record Heard(HeardBearing bearing, double dueS) {}

    CallDeadlines(Scenario scenario, Observations seen) {
        this.scenario = scenario;
        for (Delivery delivery : seen.sent()) {
            SensorReading reading = delivery.message().reading();
            HeardBearing truth = scenario.truthOf(reading);
            if (truth != null) {
                bearings.computeIfAbsent(truth.keyed(), keyed -> new ArrayList<>())
                        .add(new Heard(truth, delivery.dueS()));
            } else if (reading instanceof SensorReading.Levels levels) {
                levelChannels.add(levels.channel());
            }
        }
        carrierS = scenario.hasLevels() ? carrierS(scenario) : 0;
        slackS = SLACK_S + 2 * seen.last().timeS(1);
    }

    /** From key-down. A caller who follows another within the gap, with no carrier between, takes longer to tell apart. */
    double nameS(Transmission keyed) {
        List<Heard> heard = bearings.getOrDefault(keyed, List.of());
        if (heard.size() < BEARINGS_FOR_A_NAME) {
            return Double.NaN;
        }
        double bearingsS = heard.get(BEARINGS_FOR_A_NAME - 1).dueS - keyed.startS() + CALLING_PERIOD_S;
        if (hasCarrier(heard)) {
            return Math.max(bearingsS, SHORTEST_CALL_S) + carrierS + slackS;
        }
        return isAlone(heard, keyed.startS() - gapS(heard), keyed.startS()) ? bearingsS + slackS : Double.NaN;
    }

    /** From key-up. */
    double endS(Transmission keyed) {
        List<Heard> heard = bearings.getOrDefault(keyed, List.of());
        if (heard.isEmpty()) {
            return Double.NaN;
        }
        if (hasCarrier(heard)) {
            return carrierS + slackS;
        }
        double endS = Math.max(0, heard.get(heard.size() - 1).dueS - keyed.endS()) + gapS(heard) + slackS;
        return isAlone(heard, keyed.endS(), keyed.endS() + endS) ? endS : Double.NaN;
    }

    private boolean hasCarrier(List<Heard> heard) {
        return levelChannels.contains(heard.get(0).bearing.channel());
    }

    /** Whether no other call on its channel reaches into this time. */
    private boolean isAlone(List<Heard> heard, double fromS, double untilS) {
        HeardBearing own = heard.get(0).bearing;
        return scenario.channels().get(own.channel()).world().transmissions().stream()
                .noneMatch(other -> other.endS() > fromS && other.startS() < untilS && !other.equals(own.keyed()));
    }

    /** The silence that ends a call, with the wait for a finder that is delayed or is scanning elsewhere. */
    private double gapS(List<Heard> heard) {
        List<SimulatedFinder> finders =
                Objects.requireNonNull(scenario.trueModel()).network().finders();
        double gapS = heard.size() > finders.size() ? CALL_GAP_S : FIRST_GAP_S;
        double waitS = 0;
        for (SimulatedFinder finder : finders) {
            gapS = Math.max(gapS, SLOW_FINDER_GAP_PERIODS / finder.sensor().rateHz());
            double roundS = finder.impairments().dwellS() * scenario.channels().size();
            waitS = Math.max(
                    waitS,
                    finder.impairments().delayS().max()
                            + finder.impairments().lateS().max()
                            + 1.25 * roundS);
        }
        return gapS + waitS;
    }

    /** An edge waits for its message to fill and cross the line, for the smoother, and for its evidence. */
    private static double carrierS(Scenario scenario) {
        ProcessorSettings model = scenario.model();
        double samples = model.lag() + 4 + EDGE_NATS / (Math.pow(contrast(scenario), 2) / 2);
        return 2 * scenario.longestLevelMessageS() + samples / model.levelRateHz();
    }

    private static double contrast(Scenario scenario) {
        Learning learning = scenario.learning();
        if (learning == null) {
            ProcessorSettings.Levels given =
                    Objects.requireNonNull(scenario.model().levels());
            return (given.high() - given.low()) / given.sigma();
        }
        LevelSensor sensor = learning.sensor();
        return Math.min(
                        sensor.high().start() - sensor.low().start(),
                        sensor.high().end() - sensor.low().end())
                / sensor.sigma();
    }
}
