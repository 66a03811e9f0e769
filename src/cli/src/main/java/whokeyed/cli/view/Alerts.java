package whokeyed.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import whokeyed.cli.events.Event;

/** The distress alerts that stand, and which of them the watch has acknowledged. */
final class Alerts {
    /** As long as the processor keeps one. It matters only where no snapshot says which stand. */
    private static final double STANDS_S = 1800;

    /** An alert's finer position follows it within this. Anything later is a new alert, and sounds again. */
    private static final double SAME_ALERT_S = 5;

    private static final int MOST = 64;

    /** An alert as the page has it. */
    record Standing(long id, boolean acknowledged, double ageS, Event.Alert alert) {}

    private record Raised(long id, boolean acknowledged, Event.Alert alert) {}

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
            byCasualty
                    .keySet()
                    .retainAll(standing.stream().map(Event.Alert::casualty).toList());
            standing.stream().limit(MOST).forEach(this::raise);
        }
    }

    void acknowledge(long id) {
        byCasualty.replaceAll((casualty, raised) -> raised.id() == id ? new Raised(id, true, raised.alert()) : raised);
    }

    /** Those that stand at a time of the stream. */
    List<Standing> at(double time) {
        return byCasualty.values().stream()
                .map(raised -> new Standing(
                        raised.id(),
                        raised.acknowledged(),
                        time - raised.alert().time(),
                        raised.alert()))
                .filter(standing -> listed || standing.ageS() < STANDS_S)
                .toList();
    }

    private void raise(Event.Alert alert) {
        Raised before = byCasualty.get(alert.casualty());
        if (before != null
                && Math.abs(alert.time() - before.alert().time()) <= SAME_ALERT_S
                && Objects.equals(alert.nature(), before.alert().nature())) {
            byCasualty.put(alert.casualty(), new Raised(before.id(), before.acknowledged(), alert));
            return;
        }
        byCasualty.remove(alert.casualty());
        byCasualty.put(alert.casualty(), new Raised(++count, false, alert));
        if (byCasualty.size() > MOST) {
            byCasualty.remove(byCasualty.keySet().iterator().next());
        }
    }
}
