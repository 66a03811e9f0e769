package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import whokeyed.hil.bench.Bench;
import whokeyed.hil.bench.FakeClock;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.RunOutcome;

@Timeout(60)
class FaultsIT {
    @Test
    void aServiceOutlivesAnUnplugAndHearsTheLineAgain() throws Exception {
        RunOutcome.Judged outcome = passes(Scenarios.parse("short", """
                version = 1
                duration_s = 1.8
                df.fitted = false
                fault = [{ kind = "unplug", sensor = "level", at_s = 0.3, for_s = 0.3 }, { kind = "service" }]
                """));
        assertThat(outcome.checks()).map(Check::name).contains("port_losses", "gaps", "recovery");
    }

    static List<String> faults() {
        return Scenarios.FAULTS;
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("faults")
    void theProcessorRidesOut(String name) throws Exception {
        Scenario scenario = Scenarios.load(name);
        assumeTrue(
                scenario.faultsOf(ScenarioFault.Kind.CLOCK_JUMP).isEmpty()
                        || FakeClock.library().isPresent(),
                "libfaketime is not installed");
        passes(scenario).checks().stream()
                .filter(check -> List.of("recovery", "fault_allocation").contains(check.name()))
                .forEach(check ->
                        System.out.println("MEASURED " + name + " " + check.name() + ": " + check.measuredText()));
    }

    private static RunOutcome.Judged passes(Scenario scenario) throws Exception {
        Observations seen = new Bench(Commands.WHOKEYED).run(scenario, call -> {});
        RunOutcome.Judged outcome = Judge.judge(scenario, seen);
        assertThat(outcome.causes())
                .as(scenario.name() + " " + seen.transcript().messages())
                .isEmpty();
        return outcome;
    }
}
