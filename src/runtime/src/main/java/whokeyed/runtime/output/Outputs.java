package whokeyed.runtime.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everywhere that a pipeline writes to.
 *
 * @param results the events
 * @param messages notices for the user
 * @param telemetry the harness's port, or null
 * @param outlets chart plotters, the page and the log of calls
 */
public record Outputs(
        Sink results, Style style, Sink messages, @Nullable Telemetry telemetry, List<Outlet> outlets) {
    /** A further place for events. */
    public record Outlet(EventFormat format, Sink sink) {}

    /** Results and messages alone. */
    public Outputs(Sink results, Style style, Sink messages) {
        this(results, style, messages, null, List.of());
    }

    public boolean json() {
        return style.isJson();
    }

    /** A writer of events for each place that wants them. */
    Events[] eventWriters() {
        List<Events> writers = new ArrayList<>();
        if (telemetry != null) {
            writers.add(new JsonEvents(telemetry));
        }
        outlets.forEach(outlet -> writers.add(outlet.format().writerTo(outlet.sink())));
        writers.add(json() ? new JsonEvents(results) : style == Style.BRIEF ? brief() : new TextEvents(results));
        return writers.toArray(new Events[0]);
    }

    /** One sink for all the places that want snapshots, or null if none does. */
    public @Nullable Sink snapshots() {
        Sink[] sinks = Stream.concat(
                        style == Style.JSON_WITH_SNAPSHOTS ? Stream.of(results) : Stream.empty(),
                        outlets.stream()
                                .filter(outlet -> outlet.format().equals(EventFormat.JSON))
                                .map(Outlet::sink))
                .toArray(Sink[]::new);
        return sinks.length == 0
                ? null
                : (bytes, length) -> {
                    for (Sink sink : sinks) {
                        sink.write(bytes, length);
                    }
                };
    }

    /** Changes of health and distress alerts are among the messages already. */
    private Events brief() {
        Events text = new TextEvents(results);
        return call -> {
            if (call.ended) {
                text.call(call);
            }
        };
    }
}
