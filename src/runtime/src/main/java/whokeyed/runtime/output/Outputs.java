package whokeyed.runtime.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everywhere that a pipeline writes to.
 *
 * @param results the events
 * @param messages notices for the user
 * @param telemetry the harness's port, or null
 * @param nmea chart plotters
 */
public record Outputs(
        Sink results, Style style, Sink messages, @Nullable Telemetry telemetry, List<Sink> nmea) {
    /** Results and messages alone. */
    public Outputs(Sink results, Style style, Sink messages) {
        this(results, style, messages, null, List.of());
    }

    public boolean json() {
        return style.isJson();
    }

    /** A writer of events for each place that wants them. */
    public Events[] eventWriters() {
        List<Events> writers = new ArrayList<>();
        if (telemetry != null) {
            writers.add(new JsonEvents(telemetry));
        }
        nmea.forEach(sink -> writers.add(new NmeaEvents(sink)));
        writers.add(json() ? new JsonEvents(results) : new TextEvents(results));
        return writers.toArray(new Events[0]);
    }
}
