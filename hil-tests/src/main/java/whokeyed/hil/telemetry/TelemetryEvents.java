package whokeyed.hil.telemetry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import whokeyed.hil.observation.Announcement;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.ReportedHealth;

/** The JSON events of the telemetry port, and the tie that they give between the processor's clock and the world's. */
public final class TelemetryEvents {
    private final ObjectMapper json = new ObjectMapper();
    private final Consumer<Attribution> onCall;
    private final List<ProcessorStatus> statuses = new ArrayList<>();
    private final List<Observations.Edge> edges = new ArrayList<>();
    private final List<JsonNode> calls = new ArrayList<>();

    /** The wall clock may jump, so each call keeps the epoch that it was labelled by. */
    private final List<Double> callEpochs = new ArrayList<>();

    /** On the processor's clock, since the tie to the world's improves as the run goes on. */
    private final List<ReportedHealth> health = new ArrayList<>();

    /** With their calls on the processor's clock too. */
    private final List<Announcement> announcements = new ArrayList<>();

    private final List<String> results = new ArrayList<>();
    private JsonNode settings = MissingNode.getInstance();
    private boolean restarted;
    private long originNs;
    private long stepZeroNs = Long.MAX_VALUE;

    public TelemetryEvents(Consumer<Attribution> onCall) {
        this.onCall = onCall;
    }

    /** Takes an event, which came after a receipt of this step. */
    public void accept(byte[] text, long arrivalNs, long step) {
        JsonNode event = parse(new String(text, UTF_8));
        if (is(event, "settings")) {
            settings = event;
        } else if (is(event, "status")) {
            ProcessorStatus status = status(event);
            restarted |= !statuses.isEmpty() && status.step() < latestStatus().step();
            statuses.add(status);
            // The status that was quickest on its way ties the processor's steps to the bench's clock.
            stepZeroNs = Math.min(stepZeroNs, arrivalNs - status.step() * status.stepUs() * 1000);
        } else {
            results.add(new String(text, ISO_8859_1));
            if ((is(event, "call") || is(event, "calling")) && !statuses.isEmpty()) {
                announcements.add(new Announcement(
                        attribution(event, latestStatus().epoch()), is(event, "call"), worldS(arrivalNs)));
            }
            if (is(event, "call") && !statuses.isEmpty()) {
                calls.add(event);
                callEpochs.add(latestStatus().epoch());
                onCall.accept(callAt(event, calls.size() - 1));
            } else if (is(event, "health") && !statuses.isEmpty()) {
                health.add(healthEvent(event));
            } else if (is(event, "edge") && event.path("channel").asInt() == 0 && !statuses.isEmpty()) {
                long timeUs = Math.round(
                        (event.path("time").asDouble() - latestStatus().epoch()) * 1e6);
                edges.add(new Observations.Edge(
                        step,
                        timeUs / 1e6,
                        event.path("sample").asLong(),
                        event.path("on").asBoolean()));
            }
        }
    }

    /** Keeps only the latest status. */
    public void forgetThePast() {
        statuses.subList(0, statuses.size() - 1).clear();
        List.of(edges, announcements, calls, callEpochs, health, results).forEach(List::clear);
    }

    double worldS(long nanoTime) {
        return (nanoTime - originNs) / 1e9;
    }

    public void startWorldAt(long nanoTime) {
        originNs = nanoTime;
    }

    public int statusCount() {
        return statuses.size();
    }

    public ProcessorStatus latestStatus() {
        return statuses.get(statuses.size() - 1);
    }

    /** The latest settings event, which is empty until one has come. */
    public JsonNode settings() {
        return settings;
    }

    /** The events that are also printed, with a character for each byte. */
    public List<String> results() {
        return results;
    }

    /** Whether the steps have ever gone back. */
    public boolean restarted() {
        return restarted;
    }

    List<ProcessorStatus> statuses() {
        return List.copyOf(statuses);
    }

    List<Observations.Edge> edges() {
        return List.copyOf(edges);
    }

    List<ReportedHealth> health() {
        return health.stream()
                .map(event -> new ReportedHealth(
                        event.timeS() + stepZeroS(), event.source(), event.kind(), event.ok(), event.reason()))
                .toList();
    }

    List<Announcement> announcements() {
        return announcements.stream()
                .map(each -> new Announcement(each.call().later(stepZeroS()), each.ended(), each.arrivalS()))
                .toList();
    }

    List<Attribution> calls() {
        return attributions(calls);
    }

    /** The calls on the processor's standard output, timed as those that came by telemetry are. */
    List<Attribution> callsIn(String output) {
        return attributions(output.lines()
                .filter(line -> line.contains("\"call\""))
                .map(this::parse)
                .filter(event -> is(event, "call"))
                .toList());
    }

    /** The world's time of the processor's step 0. */
    public double stepZeroS() {
        return worldS(stepZeroNs);
    }

    private static boolean is(JsonNode event, String type) {
        return event.path("type").asText().equals(type);
    }

    private JsonNode parse(String text) {
        try {
            return json.readTree(text);
        } catch (IOException e) {
            throw new ProtocolException("an event that is not JSON: " + text);
        }
    }

    private ReportedHealth healthEvent(JsonNode event) {
        try {
            return ReportedHealth.of(event, latestStatus().epoch());
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("a health event that lacks a key: " + event);
        }
    }

    private static ProcessorStatus status(JsonNode event) {
        try {
            return ProcessorStatus.of(event);
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("a status that lacks a key: " + event);
        }
    }

    private List<Attribution> attributions(List<JsonNode> events) {
        return IntStream.range(0, events.size())
                .mapToObj(i -> callAt(events.get(i), i))
                .toList();
    }

    private Attribution callAt(JsonNode event, int index) {
        double epoch = index < callEpochs.size()
                ? callEpochs.get(index)
                : latestStatus().epoch();
        return attribution(event, epoch - stepZeroS());
    }

    private static Attribution attribution(JsonNode event, double unixOfZeroS) {
        try {
            return Attribution.of(event, unixOfZeroS);
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("a call that lacks a key: " + event);
        }
    }
}
