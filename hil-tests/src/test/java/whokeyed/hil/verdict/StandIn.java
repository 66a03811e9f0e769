package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.observation.Observations.Receipt;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/** A made-up processor. It has said nothing until a test fills in what it says. */
final class StandIn {
    final List<Receipt> receipts = new ArrayList<>();
    final List<Posteriors> posteriors = new ArrayList<>();
    final List<Posteriors> smoothed = new ArrayList<>();
    final List<Attribution> calls = new ArrayList<>();
    final List<ReportedHealth> health = new ArrayList<>();
    final Map<String, Long> counters = new HashMap<>();
    List<Attribution> printed = calls;
    List<ProcessorStatus> statuses = List.of(status(0, 0, ComputeTime.UNKNOWN));
    PrintedOutput transcript = new PrintedOutput("", List.of(), "", 0);

    @Nullable
    Remote remote;

    private final Scenario scenario;
    private final List<Delivery> sent;
    private final Map<Integer, Double> echoArrivalsS = new HashMap<>();

    StandIn(Scenario scenario) {
        this(scenario, scenario.scheduleWithEchoes());
    }

    StandIn(Scenario scenario, List<Delivery> sent) {
        this.scenario = scenario;
        this.sent = sent;
    }

    List<Delivery> sent() {
        return sent;
    }

    /** Answers each message that it hears with its receipt or echo, this long after it was due. */
    StandIn hears(Predicate<Delivery> heard, double delayS) {
        sent.stream().filter(heard).forEach(delivery -> {
            double arrivalS = delivery.dueS() + delayS;
            if (delivery.message().reading() instanceof SensorReading.Echo echo) {
                echoArrivalsS.put(echo.token(), arrivalS);
            } else {
                receipts.add(new Receipt(
                        (long) (arrivalS * 1000), delivery.line(), scenario.crcOf(delivery.message()), arrivalS));
            }
        });
        return this;
    }

    ProcessorStatus status(long step, long allocatedBytes, ComputeTime compute) {
        return new ProcessorStatus("test", step, 1000, 0, allocatedBytes, counters, null, compute);
    }

    Observations observations() {
        return new Observations(
                sent,
                receipts,
                posteriors,
                smoothed,
                echoArrivalsS,
                List.of(),
                calls,
                printed,
                health,
                0,
                0,
                statuses,
                statuses.get(statuses.size() - 1),
                transcript,
                remote);
    }

    RunOutcome.Judged judged() {
        return Judge.judge(scenario, observations());
    }

    /** The names of the checks that failed. */
    static List<String> failures(List<Check> checks) {
        return checks.stream().filter(Check::failed).map(Check::name).toList();
    }
}
