package whokeyed.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import whokeyed.cli.events.Event;

/** The sources that are at fault now, oldest first. */
final class Faults {
    /** More than a processor has sources, so only a made-up stream can reach it. */
    private static final int MOST = 128;

    private final List<Event.Fault> present = new ArrayList<>();

    void take(Event.Health health) {
        present.removeIf(fault -> fault.source().equals(health.source())
                && fault.kind().equals(health.kind())
                && Objects.equals(fault.device(), health.device()));
        if (!health.ok() && present.size() < MOST) {
            present.add(health.fault());
        }
    }

    /** A snapshot's list makes up for the events that a reader has missed. */
    void take(Event.Snapshot snapshot) {
        List<Event.Fault> listed = snapshot.faults();
        if (listed != null) {
            present.clear();
            listed.stream().limit(MOST).forEach(present::add);
        }
    }

    void clear() {
        present.clear();
    }

    List<Event.Fault> list() {
        return List.copyOf(present);
    }
}
