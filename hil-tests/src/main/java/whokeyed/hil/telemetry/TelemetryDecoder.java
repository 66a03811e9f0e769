package whokeyed.hil.telemetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.scenario.Scenario;
import whokeyed.runtime.wire.FrameReader;
import whokeyed.runtime.wire.Frames;
import whokeyed.sim.line.Delivery;

/** Decodes the frames of the processor's telemetry port and keeps what they say. */
public final class TelemetryDecoder {
    public static final int BAUD = 921_600;

    private static final int RECEIPT_BYTES = 11;
    private static final int POSTERIORS_HEADER_BYTES = 4;

    private final FrameReader frame = new FrameReader();
    private final byte[] line = new byte[Frames.MAX_FRAME];
    private final TelemetryEvents events;
    private final List<Observations.Receipt> receipts = new ArrayList<>();
    private final List<Observations.Posteriors> posteriors = new ArrayList<>();
    private final List<Observations.Posteriors> smoothed = new ArrayList<>();
    private final Map<Integer, Double> echoArrivalsS = new HashMap<>();
    private int length;
    private long damaged;

    public TelemetryDecoder(TelemetryEvents events) {
        this.events = events;
    }

    /** Keeps only the latest status. A line that was joined in mid-frame is no fault of the processor's. */
    public void forgetThePast() {
        events.forgetThePast();
        List.of(receipts, posteriors, smoothed).forEach(List::clear);
        echoArrivalsS.clear();
        damaged = 0;
    }

    public void accept(byte[] bytes, long arrivalNs) {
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
        double arrivalS = events.worldS(arrivalNs);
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
            events.accept(
                    text,
                    arrivalNs,
                    receipts.isEmpty() ? 0 : receipts.get(receipts.size() - 1).step());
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

    public Observations observations(List<Delivery> sent, int statusesBeforeStop, PrintedOutput transcript) {
        return new Observations(
                sent,
                receipts,
                posteriors,
                smoothed,
                echoArrivalsS,
                events.edges(),
                events.calls(),
                events.callsIn(transcript.output()),
                events.health(),
                damaged,
                events.stepZeroS(),
                events.statuses().subList(0, statusesBeforeStop),
                events.latestStatus(),
                transcript,
                null);
    }

    /** Those of a board, which is not stopped to be judged. */
    public Observations observations(Scenario scenario, List<Delivery> sent, PrintedOutput transcript, Remote remote) {
        List<ProcessorStatus> grown = Baseline.growth(events.statuses());
        return new Observations(
                sent,
                PortOrder.byLine(receipts, scenario),
                posteriors,
                smoothed,
                echoArrivalsS,
                events.edges(),
                events.calls(),
                List.of(),
                events.health(),
                damaged,
                events.stepZeroS(),
                grown,
                grown.get(grown.size() - 1),
                transcript,
                remote);
    }
}
