package whokeyed.hil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;

class ReferenceRunTest {
    private static StandIn echoingTheReference(String keys) {
        Scenario scenario = Scenarios.parse("x", """
                version = 1
                duration_s = 9
                vessels.separation_deg = 60
                calls = {first_s = 3, length_s = 2, channels = [16, 12, 6]}
                level = {channels = 2, rate_hz = 200}
                """ + keys);
        StandIn processor = new StandIn(scenario).hears(delivery -> true, 0.001);
        Observations seen = processor.observations();
        processor.calls.addAll(ReferenceRun.of(scenario, ReceiptMatcher.match(scenario, seen), seen)
                .calls());
        return processor;
    }

    @Test
    void eachChannelHasItsOwnReference() {
        StandIn processor = echoingTheReference("");
        assertThat(processor.calls)
                .map(Attribution::frequencyHz)
                .containsOnly(156_800_000L, 156_600_000L, 156_300_000L);
        assertThat(StandIn.failures(processor.judged().checks())).doesNotContain("calls_disagreeing", "wrong_calls");
        Attribution call = processor.calls.remove(0);
        processor.calls.add(new Attribution(call.startS(), call.endS(), call.target(), call.probabilities()));
        assertThat(StandIn.failures(processor.judged().checks())).contains("calls_disagreeing", "wrong_calls");
    }

    @Test
    void soAreThoseOfASlowFinderWithNoCarrier() {
        Scenario slow = Scenarios.parse("x", "version = 1\nduration_s = 9\nlevel.fitted = false\ndf.rate_hz = 1");
        assertThat(new StandIn(slow).hears(delivery -> true, 0.001).judged().callsNotCompared())
                .contains("slow finder");
    }

    @Test
    void crossedCallsOnSeveralChannelsAreSaidNotToBeCompared() {
        RunOutcome.Judged judged =
                echoingTheReference("finder = {a = {}, b = {east_m = 5000}}").judged();
        assertThat(judged.checks())
                .map(Check::name)
                .contains("wrong_calls")
                .doesNotContain("calls_disagreeing", "probability_error");
        assertThat(judged.callsNotCompared()).contains("several channels");
    }
}
