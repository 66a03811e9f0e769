package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.world.Transmission;

/** Shows each check on sensor health failing. The radar is dead from 12 s to 52 s, unless a test says otherwise. */
class HealthChecksTest {
    private static final Set<String> CHECKS = Set.of(
            "faults_reported",
            "faults_cleared",
            "false_alarms",
            "sure_wrong",
            "impaired_calls_missed",
            "wrong_calls",
            "calls_split");

    /** A processor that names every caller at 99%, and raises and clears these: {@code -kind@time} and {@code +kind@time}. */
    private static StandIn processor(Scenario scenario, String events) {
        StandIn processor = new StandIn(scenario).hears(delivery -> true, 0.001);
        for (Transmission keyed : scenario.world().transmissions()) {
            processor.calls.add(answer(keyed.startS(), keyed.endS(), Truth.answer(keyed), 0.99));
        }
        Pattern.compile("([-+])(\\w+)@([\\d.]+)")
                .matcher(events)
                .results()
                .forEach(event -> processor.health.add(new ReportedHealth(
                        Double.parseDouble(event.group(3)),
                        "port",
                        event.group(2),
                        event.group(1).equals("+"),
                        "planted")));
        return processor;
    }

    private static Attribution answer(double startS, double endS, String target, double probability) {
        return new Attribution(startS, endS, target, Map.of(target, probability));
    }

    private static void misname(StandIn processor, int index, double probability) {
        Attribution call = processor.calls.get(index);
        processor.calls.set(index, answer(call.startS(), call.endS(), Attribution.NONE, probability));
    }

    private static List<String> failures(StandIn processor) {
        return StandIn.failures(processor.judged().checks()).stream()
                .filter(CHECKS::contains)
                .toList();
    }

    @Test
    void aWrongCallThatIsNotCountedSaysWhy() {
        StandIn processor = processor(Scenarios.load("dead-radar"), "");
        for (int i = 0; i < processor.calls.size(); i++) {
            misname(processor, i, 0.5);
        }
        RunOutcome.Judged outcome = processor.judged();
        List<CallResult> wrong =
                outcome.calls().stream().filter(call -> !call.isRight()).toList();
        assertThat(wrong).map(CallResult::excused).containsOnly(null, "a sensor had failed, or was recovering");
        assertThat(outcome.checks())
                .filteredOn(check -> check.name().equals("wrong_calls"))
                .map(Check::measured)
                .containsExactly((double)
                        wrong.stream().filter(call -> call.excused() == null).count());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dead-radar | -radar@20 +radar@53                     | ''
            dead-radar | ''                                      | faults_reported faults_cleared
            dead-radar | -ais@20 +ais@53                         | faults_reported faults_cleared false_alarms
            dead-radar | -radar@5 +radar@53                      | faults_reported faults_cleared false_alarms
            dead-radar | -radar@20                               | faults_cleared
            dead-radar | -radar@20 +radar@30                     | faults_cleared
            dead-radar | -radar@20 +radar@53 -radar@65 +radar@66 | false_alarms
            dead-radar | -radar@20 +radar@53 -heading@78         | ''
            lost-gps   | -position@13 -heading@14 +position@48   | false_alarms
            smoke      | -levels@2                               | false_alarms
            unplug     | -levels@1.4 +levels@2                   | ''
            unplug     | -radar@1.4                              | false_alarms
            """)
    void eventsAreHeldToWhatFailed(String name, String events, String expected) {
        Scenario scenario = Scenarios.load(name);
        List<Check> checks =
                HealthScore.of(scenario, processor(scenario, events).health).checks(scenario);
        assertThat(String.join(" ", StandIn.failures(checks))).isEqualTo(expected);
    }

    @Test
    void inAFailureAWrongAnswerMustBeUnsureAndOutsideItThereMayBeNone() {
        StandIn processor = processor(Scenarios.load("dead-radar"), "-radar@20 +radar@53");
        misname(processor, 8, 0.6);
        assertThat(failures(processor)).isEmpty();
        misname(processor, 8, 0.95);
        misname(processor, 9, 0.95);
        assertThat(failures(processor)).containsExactly("sure_wrong");
        misname(processor, 0, 0.6);
        processor.health.clear();
        assertThat(failures(processor))
                .containsExactly("wrong_calls", "sure_wrong", "faults_reported", "faults_cleared");
    }

    @Test
    void aStuckLevelMayHideCallsOnlyUntilItIsFoundOut() {
        StandIn processor = processor(Scenarios.load("stuck-level"), "-levels@20 +levels@38");
        processor.calls.removeIf(call -> call.startS() > 12 && call.startS() < 20);
        assertThat(failures(processor)).isEmpty();
        processor.calls.removeIf(call -> call.startS() > 20 && call.startS() < 25);
        assertThat(failures(processor)).containsExactly("impaired_calls_missed");
    }

    @Test
    void onlyCallsThatLackedNothingAreHeldToTheReference() {
        ImpairedCalls calls = new ImpairedCalls(Scenarios.load("dead-radar"), List.of());
        Attribution degraded = new Attribution(6, 8, "radar:1", Map.of(), List.of("ais"), 0, null, false);
        assertThat(Stream.of(
                        answer(6, 8, "radar:1", 1),
                        answer(11, 13, "radar:1", 1),
                        answer(55, 57, "radar:1", 1),
                        answer(70, 72, "radar:1", 1),
                        degraded))
                .map(call ->
                        calls.isHeldToReference(new CallResult(call.startS(), call.endS(), call, null, null, null)))
                .containsExactly(true, false, false, true, false);
    }

    @Test
    void withTwoRadarsAVesselIsOneCandidateAndTheOtherRadarsNumberIsWrong() {
        Scenario scenario = Scenarios.load("two-radars");
        assertThat(scenario.world().vessels())
                .map(vessel -> String.join(" ", Truth.names(vessel)))
                .containsExactly(
                        "radar2:2",
                        "radar2:3",
                        "radar:3 radar2:4",
                        "radar:4 radar2:1",
                        "radar:5",
                        "ais:244000006 radar:6");
        StandIn processor = processor(scenario, "");
        assertThat(failures(processor)).isEmpty();
        processor.calls.replaceAll(call -> call.target().equals("radar:3")
                ? new Attribution(call.startS(), call.endS(), "radar:3", Map.of("radar:3", 0.5, "radar2:4", 0.5))
                : call);
        assertThat(failures(processor)).containsExactly("calls_split");
        processor.calls.replaceAll(
                call -> answer(call.startS(), call.endS(), call.target().replace("radar2", "radar"), 0.99));
        assertThat(failures(processor)).containsExactly("wrong_calls", "sure_wrong");
    }
}
