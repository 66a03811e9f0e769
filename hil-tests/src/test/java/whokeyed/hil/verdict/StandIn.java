package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Announcement;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Observations.Edge;
import whokeyed.hil.observation.Observations.Posteriors;
import whokeyed.hil.observation.Observations.Receipt;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.observation.Timekeeping;
import whokeyed.hil.observation.ToldModel;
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
    final List<ToldModel> models = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();
    Timekeeping timekeeping = new Timekeeping(lateness(100, 0, 0), lateness(100, 0, 0));

    /** How long after its start each call is announced, and after its end told. */
    ToDoubleFunction<Attribution> namedAfterS = call -> 0.25;

    ToDoubleFunction<Attribution> toldAfterS = call -> 0.05;
    List<Attribution> printed = calls;
    List<ProcessorStatus> statuses;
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
        statuses = List.of(status(0, 0, ComputeTime.UNKNOWN));
        counters.putAll(Map.of("steps", 1000L, "overruns", 0L, "longest_stall_us", 0L));
    }

    /** Ten thousand latenesses, of which so many are the greater. */
    static Histogram lateness(long usualUs, int count, long greaterUs) {
        Histogram histogram = Timekeeping.histogram();
        histogram.recordValueWithCount(usualUs, 10_000 - count);
        histogram.recordValueWithCount(greaterUs, count);
        return histogram;
    }

    List<Delivery> sent() {
        return sent;
    }

    /** Answers each message that it hears with its receipt or echo, this long after it was due. */
    StandIn hears(Predicate<Delivery> heard, double delayS) {
        return hears(heard, delivery -> delayS);
    }

    StandIn hears(Predicate<Delivery> heard, ToDoubleFunction<Delivery> delayS) {
        sent.stream().filter(heard).forEach(delivery -> {
            double arrivalS = delivery.dueS() + delayS.applyAsDouble(delivery);
            if (delivery.message().reading() instanceof SensorReading.Echo echo) {
                echoArrivalsS.put(echo.token(), arrivalS);
            } else {
                receipts.add(new Receipt(
                        (long) (arrivalS * (1e6 / scenario.model().stepUs())),
                        delivery.line(),
                        scenario.crcOf(delivery.message()),
                        arrivalS));
            }
        });
        return this;
    }

    ProcessorStatus status(long step, long allocatedBytes, ComputeTime compute) {
        return new ProcessorStatus("test", step, scenario.model().stepUs(), 0, allocatedBytes, counters, null, compute);
    }

    Observations observations() {
        return new Observations(
                sent,
                receipts,
                posteriors,
                smoothed,
                echoArrivalsS,
                models,
                edges,
                calls.stream()
                        .flatMap(call -> Stream.of(
                                new Announcement(call, false, call.startS() + namedAfterS.applyAsDouble(call)),
                                new Announcement(call, true, call.endS() + toldAfterS.applyAsDouble(call))))
                        .toList(),
                calls,
                printed,
                health,
                0,
                0,
                statuses,
                statuses.get(statuses.size() - 1),
                transcript,
                timekeeping,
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
