package whokeyed.cli.locate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;

/** The lines of bearing that are taken to be of one caller. */
public final class UntrackedSearch {
    /** A search lasts hours, and the stream may run for months. */
    private static final int MOST_LINES = 2000;

    final List<TakenBearing> lines = new ArrayList<>();
    private final @Nullable Long frequencyHz;
    private final double since;
    private double lastHeard;
    private @Nullable Chart chart;

    UntrackedSearch(@Nullable Long frequencyHz, double since) {
        this.frequencyHz = frequencyHz;
        this.since = since;
    }

    /** Its frequency, or 0 where it has none. */
    public long hertz() {
        return frequencyHz == null ? 0 : frequencyHz;
    }

    public double lastHeard() {
        return lastHeard;
    }

    /** The fix from the lines so far, as {@code locate --json} gives it. Any thread may work it out, later. */
    public Supplier<ObjectNode> fix() {
        List<TakenBearing> sofar = List.copyOf(lines);
        Chart plane = chart;
        return () -> new Assumptions().solveSearch(caller(sofar, plane)).json().put("since", since);
    }

    /** A call has changed the lines. */
    void heard(Event.Call call) {
        lastHeard = call.end();
        chart = chart == null ? new Chart(lines.get(0).from()) : chart;
        lines.subList(0, Math.max(0, lines.size() - MOST_LINES)).clear();
    }

    Case caller() {
        return caller(lines, chart);
    }

    /** The case's sigma is that of a line of mean weight, and stands for any that was not stated. */
    private Case caller(List<TakenBearing> sofar, @Nullable Chart plane) {
        Case caller = new Case(null);
        caller.chart = plane;
        caller.frequencyHz = frequencyHz;
        double meanWeight = sofar.stream()
                .mapToDouble(line -> Math.pow(line.sigmaDeg(), -2))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        caller.sigmaDeg = Math.min(90, 1 / Math.sqrt(meanWeight));
        for (TakenBearing line : sofar) {
            caller.add(
                    line.time(),
                    line.from(),
                    line.bearingDeg(),
                    Double.isNaN(line.sigmaDeg()) ? 1 : line.sigmaDeg() / caller.sigmaDeg);
        }
        return caller;
    }
}
