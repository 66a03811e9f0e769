package whokeyed.hil.telemetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.observation.Timekeeping;
import whokeyed.hil.observation.ToldModel;
import whokeyed.hil.scenario.Scenario;
import whokeyed.runtime.wire.FrameReader;
import whokeyed.runtime.wire.Frames;
import whokeyed.sim.line.Delivery;

/** Decodes the frames of the processor's telemetry port and keeps what they say. */
public final class TelemetryDecoder {
    public static final int BAUD = 921_600;

    private static final int RECEIPT_BYTES = 11;
    private static final int POSTERIORS_HEADER_BYTES = 4;
    private static final int LEVEL_MODEL_BYTES = 60;
    private static final double LEVEL_UNIT = 1e-9;

    private final FrameReader frame = new FrameReader();
    private final byte[] line = new byte[Frames.MAX_FRAME];
    private final TelemetryEvents events;
    private final List<Observations.Receipt> receipts = new ArrayList<>();
    private final List<Observations.Posteriors> posteriors = new ArrayList<>();
    private final List<Observations.Posteriors> smoothed = new ArrayList<>();
    private final Map<Integer, Double> echoArrivalsS = new HashMap<>();
    private final List<ToldModel> models = new ArrayList<>();
    private Timekeeping timekeeping = Timekeeping.unknown();
    private int length;
    private long damaged;

    public TelemetryDecoder(TelemetryEvents events) {
        this.events = events;
    }

    /** Keeps only the latest status. A line that was joined in mid-frame is no fault of the processor's. */
    public void forgetThePast() {
        events.forgetThePast();
        List.of(receipts, posteriors, smoothed, models).forEach(List::clear);
        echoArrivalsS.clear();
        damaged = 0;
    }

    /** Without this, timing is not judged. */
    public void timedBy(Timekeeping bench) {
        timekeeping = bench;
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
        } else if (frame.type() == Frames.LEVEL_MODEL && size == LEVEL_MODEL_BYTES) {
            models.add(model());
        } else if (frame.type() == Frames.EVENT) {
            byte[] text = new byte[size];
            for (int i = 0; i < size; i++) {
                text[i] = (byte) frame.u8();
            }
            events.accept(text, arrivalNs, latestStep());
        } else {
            damaged++;
        }
    }

    private long latestStep() {
        return receipts.isEmpty() ? 0 : receipts.get(receipts.size() - 1).step();
    }

    private ToldModel model() {
        return new ToldModel(
                latestStep(),
                frame.u8(),
                frame.u8() != 0,
                frame.u16(),
                frame.i64() * LEVEL_UNIT,
                frame.i64() * LEVEL_UNIT,
                frame.i64() * LEVEL_UNIT,
                frame.i64() * LEVEL_UNIT,
                frame.i64() * 0x1p-59,
                frame.i64() * 0x1p-59,
                evidence(frame.i64()));
    }

    private static double evidence(long q40) {
        return q40 == Long.MIN_VALUE ? Double.NaN : q40 * 0x1p-40;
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
                models,
                events.edges(),
                events.announcements(),
                events.calls(),
                events.callsIn(transcript.output()),
                events.health(),
                damaged,
                events.stepZeroS(),
                events.statuses().subList(0, statusesBeforeStop),
                events.latestStatus(),
                transcript,
                timekeeping,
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
                models,
                events.edges(),
                events.announcements(),
                events.calls(),
                List.of(),
                events.health(),
                damaged,
                events.stepZeroS(),
                grown,
                grown.get(grown.size() - 1),
                transcript,
                timekeeping,
                remote);
    }
}
