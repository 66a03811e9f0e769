package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static whokeyed.hil.verdict.StandIn.lateness;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.observation.Timekeeping;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/** Made-up processors on made-up hosts. */
class TimingChecksTest {
    private static final ToDoubleFunction<Delivery> PROMPT = delivery -> 0.0007;

    /** It wakes sleepers 8 ms late, 3% of the time. */
    private static final Timekeeping BUSY = new Timekeeping(lateness(100, 300, 8000), lateness(100, 300, 8000));

    private Scenario scenario = scenario("");
    private StandIn processor = answering(PROMPT, PROMPT);

    private static Scenario scenario(String keys) {
        return Scenarios.parse("timed", "version = 1\nduration_s = 3\n" + keys);
    }

    private StandIn answering(ToDoubleFunction<Delivery> echoesS, ToDoubleFunction<Delivery> levelsS) {
        StandIn made = new StandIn(scenario).hears(delivery -> true, echoesS);
        for (Delivery delivery : made.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                made.posteriors.add(new Posteriors(
                        0,
                        levels.counter(),
                        new double[levels.samples().length],
                        delivery.dueS() + levelsS.applyAsDouble(delivery)));
            }
        }
        made.statuses = List.of(made.status(0, 0, new ComputeTime(3000, 10, 20, 50, 2000)));
        return made;
    }

    /** Stands still for the first 30 ms of every 100. */
    private static double stuttering(Delivery delivery) {
        return 0.0007 + Math.max(0, 0.03 - delivery.dueS() % 0.1);
    }

    private List<String> names(Predicate<Check> wanted) {
        Observations seen = processor.observations();
        SampleTrace none = new SampleTrace(seen);
        return new TimingChecks(scenario, seen, LevelResults.of(seen, none, none))
                .checks().stream().filter(wanted).map(Check::name).toList();
    }

    @Test
    void aPromptProcessorOnAHostThatKeptTimePassesEveryCheck() {
        assertThat(names(Check::passed))
                .containsExactly(
                        "median_over_floor",
                        "tail_over_floor",
                        "floor_median",
                        "floor_tail",
                        "worst_latency",
                        "stall",
                        "overruns");
        assertThat(processor.judged().timingNotJudged()).isNull();
    }

    @Test
    void oneStepInEightOverrunningFails() {
        processor.counters.putAll(Map.of("overruns", 3946L, "steps", 32_820L));
        assertThat(names(Check::failed)).containsExactly("overruns");
        processor.timekeeping = new Timekeeping(lateness(100, 0, 0), lateness(100, 100, 3000));
        assertThat(names(Check::failed)).containsExactly("overruns");
    }

    @Test
    void posteriorsThatAreSlowNowAndThenFailInTheTail() {
        processor = answering(PROMPT, TimingChecksTest::stuttering);
        assertThat(names(Check::failed)).containsExactly("tail_over_floor");
    }

    @Test
    void aProcessorCannotHideBehindAFloorThatItRaises() {
        processor = answering(delivery -> 0.003, delivery -> 0.003);
        assertThat(names(Check::failed)).containsExactly("floor_median");
        processor = answering(TimingChecksTest::stuttering, PROMPT);
        assertThat(names(Check::failed)).containsExactly("floor_tail");
    }

    @Test
    void theLimitsFollowTheStep() {
        processor = answering(delivery -> 0.005, delivery -> 0.009);
        assertThat(names(Check::failed)).contains("median_over_floor", "floor_median");
        scenario = scenario("step_us = 10000");
        processor = answering(delivery -> 0.005, delivery -> 0.009);
        assertThat(names(check -> !check.passed())).isEmpty();
    }

    @Test
    void onABusyHostTimingNeitherPassesNorFailsAndTheReasonIsGiven() {
        processor = answering(TimingChecksTest::stuttering, TimingChecksTest::stuttering);
        processor.counters.putAll(Map.of("overruns", 50L, "longest_stall_us", 60_000L));
        assertThat(names(Check::failed)).contains("floor_tail", "stall", "overruns");
        processor.timekeeping = new Timekeeping(lateness(100, 0, 0), lateness(100, 1500, 20_000));
        assertThat(names(check -> check.passed() || check.failed())).isEmpty();
        assertThat(processor.judged().timingNotJudged())
                .isEqualTo("the host woke a sleeping thread 20.0 ms late or more, one time in 8");
    }

    @Test
    void aBusyHostLeavesTheMedianToBeJudged() {
        processor = answering(PROMPT, delivery -> 0.002);
        processor.timekeeping = BUSY;
        assertThat(names(Check::failed)).containsExactly("median_over_floor");
    }

    @Test
    void aHostWithNoCoreToSpareKeepsTimeForNoCheck() {
        processor.timekeeping = new Timekeeping(lateness(100, 0, 0), lateness(100, 1100, 2000));
        assertThat(names(check -> check.notJudged() == null)).isEmpty();
    }

    @Test
    void aStallFarBeyondTheHostsFailsHoweverBusyThatIs() {
        processor.counters.put("longest_stall_us", 400_000L);
        processor.timekeeping = new Timekeeping(lateness(100, 0, 0), lateness(100, 4000, 25_000));
        assertThat(names(Check::failed)).containsExactly("stall");
    }

    @Test
    void aSenderThatTheProcessorHoldsUpDoesNotExcuseItsLoop() {
        processor.counters.putAll(Map.of("overruns", 50L, "longest_stall_us", 60_000L));
        processor.timekeeping = new Timekeeping(lateness(100, 3000, 1_000_000), lateness(100, 0, 0));
        assertThat(names(Check::failed)).containsExactly("stall", "overruns");
        assertThat(processor.judged().timingNotJudged()).startsWith("the bench sent");
    }

    @Test
    void theHostDoesNotExcuseTheLoopOfABoard() {
        processor.counters.put("overruns", 50L);
        processor.timekeeping = BUSY;
        assertThat(names(Check::failed)).isEmpty();
        processor.remote = new Remote(10e-6, false, false, Set.of());
        assertThat(names(Check::failed)).containsExactly("overruns");
    }

    @Test
    void aBenchThatDidNotTimeItselfJudgesNothing() {
        processor.timekeeping = Timekeeping.unknown();
        assertThat(names(check -> check.notJudged() == null)).isEmpty();
    }

    @Test
    void aLimitThatIsGivenStandsInPlaceOfTheDefault() {
        scenario = scenario("limits = {stall_ms = 500, worst_latency_ms = 0.5}");
        processor = answering(PROMPT, PROMPT);
        processor.counters.put("longest_stall_us", 499_000L);
        processor.timekeeping = new Timekeeping(lateness(100, 1, 30_000), lateness(100, 1, 30_000));
        assertThat(names(Check::passed)).contains("stall");
        assertThat(names(Check::failed)).containsExactly("worst_latency");
    }

    @Test
    void withNoLevelStreamTheEchoesAndTheLoopAreJudged() {
        scenario = scenario("level.fitted = false\ndf.baud = 115200");
        processor = answering(delivery -> 0.01, PROMPT);
        assertThat(names(Check::failed)).containsExactly("floor_median", "floor_tail");
        assertThat(names(Check::passed)).containsExactly("stall", "overruns");
    }
}
