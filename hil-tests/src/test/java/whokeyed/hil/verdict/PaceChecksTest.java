package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.SensorReading;

/** Made-up processors, whose echoes all take a millisecond. */
class PaceChecksTest {
    private static final String TIMED = """
            version = 1
            duration_s = 3
            level = {rate_hz = 1000, samples_per_message = 1, baud = 921600, echoes = "in_turns"}
            limits = {median_ratio = 1.2, p99_ratio = 1.5, compute_p999_us = 250}
            """;
    private static final Scenario SCENARIO = Scenarios.parse("timed", TIMED);
    private static final ComputeTime QUICK = new ComputeTime(3000, 10, 20, 249, 5000);

    private static Observations observe(Scenario scenario, IntToDoubleFunction delayMs, ComputeTime compute) {
        StandIn processor = new StandIn(scenario).hears(delivery -> true, 0.001);
        for (Delivery delivery : processor.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                double answeredS = delivery.dueS() + delayMs.applyAsDouble(processor.posteriors.size()) / 1e3;
                processor.posteriors.add(new Posteriors(
                        levels.channel(), levels.counter(), new double[levels.samples().length], answeredS));
            }
        }
        processor.statuses = List.of(processor.status(0, 0, compute));
        return processor.observations();
    }

    private static List<String> failures(Scenario scenario, IntToDoubleFunction delayMs, ComputeTime compute) {
        return StandIn.failures(Judge.judge(scenario, observe(scenario, delayMs, compute))
                        .checks())
                .stream()
                .filter(name -> name.endsWith("_ratio") || name.startsWith("compute"))
                .toList();
    }

    @Test
    void eachLimitPassesJustInsideAndFailsJustOutside() {
        assertThat(failures(SCENARIO, i -> i % 50 == 0 ? 1.49 : 1.19, QUICK)).isEmpty();
        assertThat(failures(SCENARIO, i -> 1.21, QUICK)).containsExactly("median_ratio");
        assertThat(failures(SCENARIO, i -> i % 50 == 0 ? 1.51 : 1, QUICK)).containsExactly("p99_ratio");
        assertThat(failures(SCENARIO, i -> 1, new ComputeTime(3000, 10, 20, 251, 251)))
                .containsExactly("compute_p999");
    }

    @Test
    void tooFewEchoesAndAnUnknownComputeTimeFail() {
        Scenario fewEchoes = Scenarios.parse("few", TIMED.replace("in_turns", "random"));
        assertThat(failures(fewEchoes, i -> 1, ComputeTime.UNKNOWN))
                .containsExactly("median_ratio", "p99_ratio", "compute_p999");
    }

    @Test
    void noneIsJudgedUnderEmulation() {
        assertThat(failures(SCENARIO.emulated(), i -> 9, ComputeTime.UNKNOWN)).isEmpty();
    }

    @Test
    void levelsAndEchoesAreAsManyAndMeetEveryPhaseOfTheStepEvenly() {
        for (String name : List.of("latency-1khz", "latency-10khz", "latency-100us")) {
            Scenario scenario = Scenarios.load(name);
            Map<Boolean, List<Delivery>> byKind = scenario.scheduleWithEchoes().stream()
                    .filter(delivery -> delivery.line() == 0)
                    .collect(Collectors.partitioningBy(
                            delivery -> delivery.message().reading() instanceof SensorReading.Echo));
            double even = byKind.values().stream().mapToInt(List::size).sum() / 10.0;
            for (List<Delivery> kind : byKind.values()) {
                int[] fifths = new int[5];
                kind.forEach(delivery ->
                        fifths[(int) (delivery.dueS() * 1e6 / scenario.model().stepUs() % 1 * 5)]++);
                assertThat(Arrays.stream(fifths)).as(name).allMatch(count -> Math.abs(count - even) < even / 10);
            }
        }
    }

    @Test
    void onABoardTimeOnTheWireCountsBothWaysAndTheRestIsTheProcessors() {
        Delivery frame = new Delivery(0, 1, 1.0005, LevelSensor.Format.BINARY.message(1, 0, 0, new int[4]));
        StandIn board = new StandIn(Scenarios.load("smoke"), List.of(frame));
        board.posteriors.add(new Posteriors(0, 0, new double[4], 1.002));
        board.remote = new Remote(10e-6, false, false, Set.of());

        // A receipt is 19 bytes, and four posteriors are 28.
        assertThat(board.judged().levels().split())
                .extracting(LatencySplit::total, LatencySplit::wire, LatencySplit::processor)
                .extracting("p50")
                .containsExactly(2000.0, 970.0, 1030.0);
    }

    @Test
    void aFrameLostOnAnyChannelIsCounted() {
        Scenario bank = Scenarios.parse("bank", "version = 1\nduration_s = 1\nlevel = {channels = 5, lines = 2}");
        Observations seen = observe(bank, i -> 1, QUICK);
        assertThat(Judge.judge(bank, seen).levels().samplesLost()).isZero();
        seen.posteriors().removeIf(block -> block.channel() == 3 && block.counter() == 160);
        LevelResults levels = Judge.judge(bank, seen).levels();
        assertThat(levels.samplesSent()).isEqualTo(5 * 1024);
        assertThat(levels.samplesLost()).isEqualTo(16);
    }
}
