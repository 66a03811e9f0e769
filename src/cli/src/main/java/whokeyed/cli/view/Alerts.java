package whokeyed.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;

/** The distress alerts that stand, and which of them the watch has acknowledged. */
final class Alerts {
    /** As long as the processor keeps one. It matters only where no snapshot can say which stand. */
    private static final double STANDS_S = 1800;

    /** An alert's finer position follows it within this. Anything later is a new alert, and sounds again. */
    private static final double SAME_ALERT_S = 5;

    private static final int MOST = 64;

    /** An alert as the page has it. */
    record Standing(long id, boolean acknowledged, double ageS, Event.Alert alert) {}

    /**
     * An alert as it is kept.
     *
     * @param orphanSinceS when it was raised, on the monotonic clock, if the processor that told of it has gone
     */
    private record Raised(
            long id,
            boolean acknowledged,
            Event.Alert alert,
            @Nullable Double orphanSinceS) {
        double ageS(double time, double monotonicS) {
            return orphanSinceS == null ? time - alert.time() : monotonicS - orphanSinceS;
        }
    }

    private final Map<String, Raised> byCasualty = new LinkedHashMap<>();
    private long count;
    private boolean listed;

    void take(Event.Dsc call) {
        if (Boolean.TRUE.equals(call.cancelled())) {
            byCasualty.remove(call.alert().casualty());
        } else if (call.type().equals("distress")
                || (Boolean.TRUE.equals(call.refined())
                        && call.nature() != null
                        && byCasualty.containsKey(call.alert().casualty()))) {
            raise(call.alert());
        }
    }

    /** A snapshot's list makes up for the events that a reader has missed. */
    void take(Event.Snapshot snapshot) {
        List<Event.Alert> standing = snapshot.alerts();
        listed = standing != null;
        if (standing != null) {
            List<String> casualties =
                    standing.stream().map(Event.Alert::casualty).toList();
            byCasualty
                    .values()
                    .removeIf(raised -> raised.orphanSinceS() == null
                            && !casualties.contains(raised.alert().casualty()));
            standing.stream().limit(MOST).forEach(this::raise);
        }
    }

    /**
     * The processor has gone. The next may know nothing of these alerts, and have another clock, so they stand until
     * they are cancelled or their time is up.
     */
    void orphan(double time, double monotonicS) {
        byCasualty.values().removeIf(raised -> !stands(raised, time, monotonicS));
        byCasualty.replaceAll((casualty, raised) -> new Raised(
                raised.id(), raised.acknowledged(), raised.alert(), monotonicS - raised.ageS(time, monotonicS)));
    }

    void acknowledge(long id) {
        byCasualty.replaceAll((casualty, raised) ->
                raised.id() == id ? new Raised(id, true, raised.alert(), raised.orphanSinceS()) : raised);
    }

    /** Those that stand now, by the stream's time and the monotonic clock. */
    List<Standing> at(double time, double monotonicS) {
        return byCasualty.values().stream()
                .filter(raised -> stands(raised, time, monotonicS))
                .map(raised ->
                        new Standing(raised.id(), raised.acknowledged(), raised.ageS(time, monotonicS), raised.alert()))
                .toList();
    }

    private boolean stands(Raised raised, double time, double monotonicS) {
        return (listed && raised.orphanSinceS() == null) || raised.ageS(time, monotonicS) < STANDS_S;
    }

    private void raise(Event.Alert alert) {
        Raised before = byCasualty.get(alert.casualty());
        if (before != null
                && Math.abs(alert.time() - before.alert().time()) <= SAME_ALERT_S
                && Objects.equals(alert.nature(), before.alert().nature())) {
            byCasualty.put(alert.casualty(), new Raised(before.id(), before.acknowledged(), alert, null));
            return;
        }
        byCasualty.remove(alert.casualty());
        byCasualty.put(alert.casualty(), new Raised(++count, false, alert, null));
        if (byCasualty.size() > MOST) {
            byCasualty.remove(byCasualty.keySet().iterator().next());
        }
    }
}
