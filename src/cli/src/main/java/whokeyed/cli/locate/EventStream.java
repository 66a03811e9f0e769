package whokeyed.cli.locate;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import whokeyed.cli.Terminal;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.Vector;

/**
 * The bearings of calls that matched no target, from the events of {@code run}.
 *
 * <p>The bearings of a call share its site error, so they are not independent. Each call, or each ten seconds of a long
 * one, is therefore boiled down to one observation.
 */
final class EventStream {
    private static final double STRETCH_S = 10;
    private static final double WILD_DEG = 15;

    /** A search lasts hours, and the stream may run for months. */
    private static final int MOST_OBSERVATIONS = 2000;

    private record Sample(double time, Place place, double bearing) {}

    private final ObjectMapper mapper = new ObjectMapper();
    private final Terminal terminal;
    private final boolean everyCall;
    private final Consumer<Case> onNews;
    private final Case caller = new Case(null);
    private final List<Sample> stretch = new ArrayList<>();
    private JsonNode latestVerdict = mapper.createObjectNode();
    private long unplaced;
    private long unreadable;

    EventStream(Terminal terminal, boolean everyCall, Consumer<Case> onNews) {
        this.terminal = terminal;
        this.everyCall = everyCall;
        this.onNews = onNews;
    }

    void read(BufferedReader events) throws IOException {
        for (String line = events.readLine(); line != null; line = events.readLine()) {
            try {
                take(mapper.readTree(line));
            } catch (JsonProcessingException e) {
                unreadable++;
            }
        }
        endStretch();
        if (unreadable > 0) {
            terminal.note(unreadable + " lines were not JSON, and were left out");
        }
        if (caller.observations.isEmpty() && unplaced == 0) {
            terminal.note("no call in the stream was left without a target; --every-call uses the named ones too");
        }
    }

    private void take(JsonNode event) {
        String type = event.path("type").asText();
        if (!type.equals("call") && !type.equals("calling")) {
            return;
        }
        latestVerdict = event;
        JsonNode latest = event.path("latest");
        if (latest.has("lat")) {
            stretch.add(new Sample(
                    latest.path("time").asDouble(),
                    new Place(latest.path("lat").asDouble(), latest.path("lon").asDouble()),
                    latest.path("bearing_deg").asDouble()));
        } else if (type.equals("calling") && unplaced++ == 0) {
            terminal.note("a call came without own position, and cannot be used; connect a GPS to run");
        }
        if (type.equals("call")
                || (!stretch.isEmpty()
                        && Math.abs(latest.path("time").asDouble()
                                        - stretch.get(0).time())
                                > STRETCH_S)) {
            endStretch();
        }
    }

    private void endStretch() {
        if (!stretch.isEmpty()
                && latestVerdict.path("bearing_deg").isNumber()
                && (everyCall || latestVerdict.path("target").isNull())) {
            observe();
            onNews.accept(caller);
        }
        stretch.clear();
    }

    private void observe() {
        Sample middle = stretch.stream()
                .min(Comparator.comparingDouble(a -> stretch.stream()
                        .mapToDouble(b -> Math.abs(Vector.wrap(a.bearing() - b.bearing())))
                        .sum()))
                .orElseThrow();
        List<Sample> kept = stretch.stream()
                .filter(sample -> Math.abs(Vector.wrap(sample.bearing() - middle.bearing())) < WILD_DEG)
                .toList();
        double time = 0;
        double lat = 0;
        double lon = middle.place().lon();
        double bearing = middle.bearing();
        for (Sample sample : kept) {
            time += sample.time() / kept.size();
            lat += sample.place().lat() / kept.size();
            lon += Vector.wrap(sample.place().lon() - middle.place().lon()) / kept.size();
            bearing += Vector.wrap(sample.bearing() - middle.bearing()) / kept.size();
        }
        if (caller.observations.size() == MOST_OBSERVATIONS) {
            caller.observations.remove(0);
        }
        caller.add(time, new Place(lat, lon), bearing);
        // A long call's stated error covers more than this stretch, so only a call's first stretch says what one is
        // worth.
        if (stretch.get(0).time() - latestVerdict.path("start").asDouble() < STRETCH_S
                || Double.isNaN(caller.sigmaDeg)) {
            double sigma = latestVerdict.path("bearing_sigma_deg").asDouble(Double.NaN);
            caller.sigmaDeg = Double.isNaN(caller.sigmaDeg)
                    ? sigma
                    : caller.sigmaDeg + (sigma - caller.sigmaDeg) / caller.observations.size();
        }
    }
}
