package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.sim.line.Delivery;

/** The times in which a fault keeps a sensor from being heard: what they excuse, and how soon it is heard again. */
final class Outages {
    /** Unless the scenario says what stall it allows. */
    private static final double USUAL_STALL_MS = 500;

    private final Scenario scenario;
    private final Observations seen;
    private final ReceiptMatcher matcher;
    private final List<ScenarioFault> outages;

    Outages(Scenario scenario, Observations seen) {
        this.scenario = scenario;
        this.seen = seen;
        matcher = ReceiptMatcher.match(scenario, seen);
        outages = scenario.faults().stream()
                .filter(fault -> fault.kind().isOutage())
                .toList();
    }

    /** The observations, less the messages that an outage swallowed. Any other loss is the processor's. */
    Observations withoutSwallowed() {
        List<Delivery> rest = new ArrayList<>(seen.sent());
        for (ScenarioFault outage : outages) {
            if (outage.kind() != ScenarioFault.Kind.SILENCE) {
                rest.removeAll(swallowed(outage));
            }
        }
        return seen.withSent(rest);
    }

    /** Whether a call lacked a sensor, so that it can be held to the reference but not to the truth. */
    boolean blind(CallResult call) {
        return call.startS() > scenario.stopS()
                || outages.stream()
                        .anyMatch(outage -> needed(outage)
                                && call.endS() > outage.atS()
                                && call.startS()
                                        < firstAfter(outage)
                                                .map(ReceiptMatcher.Taken::arrivalS)
                                                .orElse(outage.untilS()));
    }

    List<Check> checks() {
        return outages.stream()
                .filter(outage -> outage.untilS() < scenario.stopS())
                .map(this::recoveryS)
                .reduce(Math::max)
                .map(worstS -> Check.atMost(
                        "recovery",
                        worstS,
                        scenario.limits().recoveryS(),
                        "s",
                        "a line that came back was not heard in time"))
                .stream()
                .toList();
    }

    /** Own ship's last report stands in for a while, so its absence excuses nothing. */
    private boolean needed(ScenarioFault outage) {
        return !scenario.lines().get(outage.line()).name().equals("own_ship");
    }

    /** From the line's return, or from its first message if that was not lost, to the first receipt. */
    private double recoveryS(ScenarioFault outage) {
        boolean missedAny = swallowed(outage).stream().anyMatch(delivery -> delivery.dueS() >= outage.untilS());
        return firstAfter(outage)
                .map(first -> first.arrivalS()
                        - (missedAny ? outage.untilS() : first.delivery().dueS()))
                .orElse(Double.NaN);
    }

    /** What lies unread in a pty goes with it, and a processor may be as far behind as its longest stall. */
    private Set<Delivery> swallowed(ScenarioFault outage) {
        double fromS = outage.atS() - Punctuality.given(scenario.limits().stallMs(), USUAL_STALL_MS) / 1e3;
        double lastHeardS = taken(outage)
                .mapToDouble(taken -> taken.delivery().dueS())
                .filter(dueS -> dueS < outage.untilS())
                .max()
                .orElse(fromS);
        double afterS = Math.max(fromS, lastHeardS);
        double beforeS =
                firstAfter(outage).map(taken -> taken.delivery().dueS()).orElse(outage.untilS());
        return seen.sent().stream()
                .filter(delivery -> delivery.line() == outage.line() && ReceiptMatcher.isOwed(delivery))
                .filter(delivery -> delivery.dueS() > afterS && delivery.dueS() < beforeS)
                .collect(Collectors.toSet());
    }

    private Optional<ReceiptMatcher.Taken> firstAfter(ScenarioFault outage) {
        return taken(outage)
                .filter(taken -> taken.delivery().dueS() >= outage.untilS())
                .findFirst();
    }

    private Stream<ReceiptMatcher.Taken> taken(ScenarioFault outage) {
        return matcher.taken().stream().filter(taken -> taken.delivery().line() == outage.line());
    }
}
