package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.line.Delivery;

/** Shows each check on faults failing. The level line is out from 1.3 s to 1.9 s, unless a test says otherwise. */
class FaultChecksTest {
    private static final String LOST = "level: the line is lost; waiting for it to come back";
    private static final String GAP = "level samples are missing";

    private final Scenario scenario = Scenarios.load("unplug");
    private final Map<String, Long> counters = new HashMap<>(Map.of("port_losses", 1L, "gaps", 1L));
    private Predicate<Delivery> lost = out(0, 1.3, 2.1);
    private List<String> messages = List.of(LOST, GAP);
    private double allocatesAtS = 1.9;
    private long allocates = 2000;

    FaultChecksTest() {
        Stream.of(
                        "bad_frames",
                        "counter_restarts",
                        "clock_drifts",
                        "silences",
                        "floods",
                        "clock_jumps",
                        "dropped_output",
                        "saturations")
                .forEach(name -> counters.put(name, 0L));
    }

    private static Predicate<Delivery> out(int line, double fromS, double untilS) {
        return delivery -> delivery.line() == line && delivery.dueS() > fromS && delivery.dueS() < untilS;
    }

    private Observations observations() {
        StandIn processor = new StandIn(scenario).hears(lost.negate(), 0);
        processor.counters.putAll(counters);
        processor.statuses = IntStream.rangeClosed(0, 20)
                .mapToObj(i -> processor.status(250L * i, i / 4.0 > allocatesAtS ? allocates : 0, ComputeTime.UNKNOWN))
                .toList();
        processor.transcript = new PrintedOutput("", messages, "", 0);
        return processor.observations();
    }

    /** This processor sends receipts and nothing else, so the checks before {@code messages_lost} say nothing. */
    private List<String> failures() {
        return StandIn.failures(Judge.judge(scenario, observations()).checks().stream()
                .dropWhile(check -> !check.name().equals("messages_lost"))
                .takeWhile(check -> !check.name().equals("median_over_floor"))
                .toList());
    }

    @Test
    void whatWasSentIntoAnOutageIsNotLost() {
        assertThat(failures()).isEmpty();
    }

    @Test
    void aLineThatIsHeardLateFails() {
        lost = out(0, 1.3, 2.95);
        assertThat(failures()).containsExactly("recovery");
    }

    @Test
    void aLineThatIsNeverHeardAgainFails() {
        lost = out(0, 1.3, 9);
        assertThat(failures()).contains("recovery", "messages_lost");
    }

    @Test
    void aLossOnAnotherPortFails() {
        lost = lost.or(out(1, 1.3, 1.5));
        assertThat(failures()).containsExactly("messages_lost");
    }

    @Test
    void aFaultThatIsNotCountedOrNotReportedFails() {
        counters.put("port_losses", 0L);
        messages = List.of(LOST);
        assertThat(failures()).containsExactly("gaps_reported", "port_losses");
    }

    @Test
    void aFaultThatIsCountedOrReportedTwiceFails() {
        counters.put("port_losses", 2L);
        messages = List.of(LOST, GAP, LOST);
        assertThat(failures()).containsExactly("faults", "repeated_messages");
    }

    @Test
    void allocationIsBoundedInAFaultAndForbiddenAfterIt() {
        allocates = 100_000;
        assertThat(failures()).containsExactly("fault_allocation");
        allocatesAtS = 4;
        allocates = 16;
        assertThat(failures()).containsExactly("allocation");
    }

    @Test
    void aCallThatSigtermSwallowsAndAClockThatIsNotFollowedFail() {
        assertThat(StandIn.failures(
                        Judge.judge(Scenarios.load("sigterm"), observations()).checks()))
                .contains("cut_call");
        assertThat(StandIn.failures(Judge.judge(Scenarios.load("clock-jump"), observations())
                        .checks()))
                .contains("clock_error");
    }

    @ParameterizedTest
    @CsvSource({
        "stalled-reader, aa cc, aa bb cc, 0,",
        "stalled-reader, aa b cc, aa bb cc, 0, output_spoilt",
        "stalled-reader, aa bb, aa bb cc, 0, output_spoilt",
        "full-disk, '\"time\":1 \"time\":2 \"end\":3', '\"time\":1 \"end\":3', 0,",
        "full-disk, '\"time\":1 \"end\":3', '\"time\":1', 0, recording_short",
        "unplug, aa, aa, 2, replay_exit"
    })
    void whatAFaultLeavesOfTheOutputAndTheRecordingIsJudged(
            String name, String live, String replayed, int exit, @Nullable String failure) {
        PrintedOutput printed =
                new PrintedOutput(live.replace(' ', '\n'), List.of(), replayed.replace(' ', '\n'), exit);
        assertThat(StandIn.failures(Replay.checks(Scenarios.load(name), printed)))
                .isEqualTo(Stream.ofNullable(failure).toList());
    }
}
