package whokeyed.hil.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import whokeyed.hil.scenario.Scenario;
import whokeyed.runtime.wire.FrameReader;
import whokeyed.runtime.wire.Frames;
import whokeyed.sim.line.Delivery;

/** Decodes the processor's telemetry port and keeps what it says. */
final class Telemetry {
    /** A whole frame, or a line of output, that is not what docs/wire-format.md promises. */
    static final class ProtocolException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ProtocolException(String message) {
            super(message);
        }
    }

    private static final int RECEIPT_BYTES = 11;
    private static final int POSTERIORS_HEADER_BYTES = 4;

    private final ObjectMapper json = new ObjectMapper();
    private final FrameReader frame = new FrameReader();
    private final byte[] line = new byte[Frames.MAX_FRAME];
    private final Consumer<Attribution> onCall;
    private final List<Status> statuses = new ArrayList<>();
    private final List<Observations.Receipt> receipts = new ArrayList<>();
    private final List<Observations.Posteriors> posteriors = new ArrayList<>();
    private final List<Observations.Posteriors> smoothed = new ArrayList<>();
    private final Map<Integer, Double> echoArrivalsS = new HashMap<>();
    private final List<JsonNode> calls = new ArrayList<>();

    /** The wall clock may jump, so each call keeps the epoch that it was labelled by. */
    private final List<Double> callEpochs = new ArrayList<>();

    private final List<String> results = new ArrayList<>();
    private JsonNode settings = MissingNode.getInstance();
    private boolean restarted;
    private int length;
    private long damaged;
    private long originNs;
    private long stepZeroNs = Long.MAX_VALUE;

    Telemetry(Consumer<Attribution> onCall) {
        this.onCall = onCall;
    }

    void startWorldAt(long nanoTime) {
        originNs = nanoTime;
    }

    int statusCount() {
        return statuses.size();
    }

    /** The latest settings event, which is empty until one has come. */
    JsonNode settings() {
        return settings;
    }

    /** The events that are also printed, with a character for each byte. */
    List<String> results() {
        return results;
    }

    /** Whether the steps have ever gone back. */
    boolean restarted() {
        return restarted;
    }

    /** Keeps only the latest status. A line that was joined in mid-frame is no fault of the processor's. */
    void forgetThePast() {
        statuses.subList(0, statuses.size() - 1).clear();
        List.of(receipts, posteriors, smoothed, calls, callEpochs, results).forEach(List::clear);
        echoArrivalsS.clear();
        damaged = 0;
    }

    Status latestStatus() {
        return statuses.get(statuses.size() - 1);
    }

    void accept(byte[] bytes, long arrivalNs) {
        for (byte next : bytes) {
            if (next != Frames.END) {
                line[Math.min(length, line.length - 1)] = next; // An overlong line then fails its CRC.
                length = Math.min(length + 1, line.length);
                continue;
            }
            if (frame.open(line, 0, length)) {
                decode(arrivalNs);
            } else {
                damaged++;
            }
            length = 0;
        }
    }

    private void decode(long arrivalNs) {
        if (frame.version() != Frames.VERSION) {
            throw new ProtocolException("a frame of version " + frame.version());
        }
        double arrivalS = (arrivalNs - originNs) / 1e9;
        int size = frame.remaining();
        if (frame.type() == Frames.RECEIPT && size == RECEIPT_BYTES) {
            receipts.add(new Observations.Receipt(frame.i64(), frame.u8(), frame.u16(), arrivalS));
        } else if (frame.type() == Frames.ECHO_REPLY && size == Integer.BYTES) {
            echoArrivalsS.put(frame.i32(), arrivalS);
        } else if (frame.type() == Frames.POSTERIORS && size >= POSTERIORS_HEADER_BYTES) {
            posteriors(arrivalS);
        } else if (frame.type() == Frames.EVENT) {
            byte[] text = new byte[size];
            for (int i = 0; i < size; i++) {
                text[i] = (byte) frame.u8();
            }
            JsonNode event = parse(new String(text, StandardCharsets.UTF_8));
            if (is(event, "settings")) {
                settings = event;
            } else if (!is(event, "status")) {
                results.add(new String(text, StandardCharsets.ISO_8859_1));
            }
            event(event, arrivalNs);
        } else {
            damaged++;
        }
    }

    private void posteriors(double arrivalS) {
        int channel = frame.u8();
        boolean filtered = frame.u8() == 0;
        int counter = frame.u16();
        double[] probabilities = new double[frame.remaining() / Integer.BYTES];
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] = (double) frame.i32() / Frames.CERTAIN;
        }
        (filtered ? posteriors : smoothed).add(new Observations.Posteriors(channel, counter, probabilities, arrivalS));
    }

    private void event(JsonNode event, long arrivalNs) {
        if (is(event, "status")) {
            Status status = status(event);
            restarted |= !statuses.isEmpty() && status.step() < latestStatus().step();
            statuses.add(status);
            // The status that was quickest on its way ties the processor's steps to the bench's clock.
            stepZeroNs = Math.min(stepZeroNs, arrivalNs - status.step() * status.stepUs() * 1000);
        } else if (is(event, "call") && !statuses.isEmpty()) {
            calls.add(event);
            callEpochs.add(latestStatus().epoch());
            onCall.accept(attribution(event, calls.size() - 1));
        }
    }

    Observations observations(List<Delivery> sent, int statusesBeforeStop, Transcript transcript) {
        List<JsonNode> printed = transcript
                .output()
                .lines()
                .filter(text -> text.contains("\"call\""))
                .map(this::parse)
                .filter(event -> is(event, "call"))
                .toList();
        return new Observations(
                sent,
                receipts,
                posteriors,
                smoothed,
                echoArrivalsS,
                attributions(calls),
                attributions(printed),
                damaged,
                stepZeroS(),
                statuses.subList(0, statusesBeforeStop),
                latestStatus(),
                transcript,
                null);
    }

    /** Those of a board, which is not stopped to be judged. */
    Observations observations(Scenario scenario, List<Delivery> sent, Transcript transcript, Remote remote) {
        List<Status> grown = Baseline.growth(statuses);
        return new Observations(
                sent,
                PortOrder.byLine(receipts, scenario),
                posteriors,
                smoothed,
                echoArrivalsS,
                attributions(calls),
                List.of(),
                damaged,
                stepZeroS(),
                grown,
                grown.get(grown.size() - 1),
                transcript,
                remote);
    }

    private double stepZeroS() {
        return (stepZeroNs - originNs) / 1e9;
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

    private static Status status(JsonNode event) {
        try {
            return Status.of(event);
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("a status that lacks a key: " + event);
        }
    }

    private List<Attribution> attributions(List<JsonNode> events) {
        return IntStream.range(0, events.size())
                .mapToObj(i -> attribution(events.get(i), i))
                .toList();
    }

    private Attribution attribution(JsonNode event, int index) {
        double epoch = index < callEpochs.size()
                ? callEpochs.get(index)
                : latestStatus().epoch();
        try {
            return Attribution.of(event, epoch - stepZeroS());
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("a call that lacks a key: " + event);
        }
    }
}
