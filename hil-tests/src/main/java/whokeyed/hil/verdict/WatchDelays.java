package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import whokeyed.hil.observation.Announcement;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.world.Transmission;

/** What the watch feels: how long after key-down the caller is named, and how long after key-up the call is told. */
final class WatchDelays {
    /** The events of one call have the same start, which they give to the millisecond at worst. */
    private static final double SAME_MOMENT_S = 0.002;

    private final Scenario scenario;
    private final Observations seen;
    private final NavigableMap<Double, List<Announcement>> byStartS;

    private record Timed(double delayS, double limitS) {}

    WatchDelays(Scenario scenario, Observations seen) {
        this.scenario = scenario;
        this.seen = seen;
        byStartS = seen.announcements().stream()
                .collect(Collectors.groupingBy(each -> each.call().startS(), TreeMap::new, Collectors.toList()));
    }

    /** Over the calls that have this delay. */
    static Latency summary(List<CallResult> calls, ToDoubleFunction<CallResult> delayS) {
        Histogram histogram = Latency.histogram();
        calls.stream().mapToDouble(delayS).filter(Double::isFinite).forEach(each -> Latency.record(histogram, 0, each));
        return Latency.of(histogram);
    }

    /** The call with its delays. One whose key was still down when the input ended has no key-up. */
    CallResult timed(CallResult call) {
        Attribution device = call.device();
        if (device == null || call.truth() == null) {
            return call;
        }
        Transmission keyed = keyed(device);
        List<String> names = Truth.names(keyed.caller());
        return call.withDelays(
                firstS(device, each -> names.contains(each.call().target())) - keyed.startS(),
                keyed.endS() < inputEndS() ? firstS(device, Announcement::ended) - keyed.endS() : Double.NaN);
    }

    /**
     * A right name may have to wait for evidence, so only calls that end sure and right are held to a limit, and of
     * those the median. Every call must end in time.
     */
    List<Check> checks(List<CallResult> calls) {
        Limits.Promptness limits = scenario.limits().promptness();
        CallDeadlines deadlines = new CallDeadlines(scenario, seen);
        List<Timed> names = new ArrayList<>();
        List<Timed> ends = new ArrayList<>();
        for (CallResult call : calls) {
            Attribution device = call.device();
            if (device == null || call.truth() == null) {
                continue;
            }
            Transmission keyed = keyed(device);
            double nameS = deadlines.nameS(keyed);
            double endS = deadlines.endS(keyed);
            if (call.isRight() && device.isSure() && isUndisturbed(keyed.startS(), keyed.startS() + nameS)) {
                names.add(new Timed(call.keyDownToNameS(), Punctuality.given(limits.keyDownToNameS(), nameS)));
            }
            if (isUndisturbed(keyed.startS(), keyed.endS() + endS)) {
                ends.add(new Timed(call.keyUpToCallS(), Punctuality.given(limits.keyUpToCallS(), endS)));
            }
        }
        List<Check> checks = new ArrayList<>();
        if (!names.isEmpty()) {
            checks.add(check("key_down_to_name", names, (names.size() - 1) / 2, "callers are named late"));
        }
        if (!ends.isEmpty()) {
            checks.add(check("key_up_to_call", ends, ends.size() - 1, "a call was told long after its end"));
        }
        return checks;
    }

    /** Of the call that has this rank, from the furthest inside its limit to the furthest outside. */
    private Check check(String name, List<Timed> calls, int rank, String cause) {
        calls.sort(Comparator.comparingDouble(call -> call.delayS - call.limitS));
        Timed call = calls.get(rank);
        return new Punctuality(scenario, seen)
                .ofDelay(
                        Check.atMost(name, call.delayS, call.limitS, "s", cause),
                        100,
                        1e6 * Math.max(call.limitS, CallDeadlines.SLACK_S),
                        1e6);
    }

    /** Whether all the sensors spoke, undamaged, through this time. It is false for a time that is NaN. */
    private boolean isUndisturbed(double fromS, double untilS) {
        return untilS < inputEndS()
                && scenario.faults().stream()
                        .noneMatch(fault -> fault.line() >= 0
                                && untilS > fault.atS()
                                && fromS < fault.untilS() + scenario.limits().recoveryS());
    }

    private double inputEndS() {
        return Math.min(scenario.world().durationS(), scenario.stopS());
    }

    private Transmission keyed(Attribution call) {
        return Truth.behind(call, scenario).orElseThrow();
    }

    private double firstS(Attribution call, Predicate<Announcement> wanted) {
        return byStartS.subMap(call.startS() - SAME_MOMENT_S, call.startS() + SAME_MOMENT_S).values().stream()
                .flatMap(List::stream)
                .filter(each -> each.call().frequencyHz() == call.frequencyHz())
                .filter(wanted)
                .mapToDouble(Announcement::arrivalS)
                .min()
                .orElse(Double.NaN);
    }
}
