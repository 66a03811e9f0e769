package whokeyed.hil.verdict;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Remote;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/**
 * A board's latency, from a message's first bit to the last of its answer. Each message is split on its own.
 *
 * @param total as measured
 * @param wire worked out from bytes and baud, both ways
 * @param processor the rest, which takes in the drivers and adapters at both ends
 */
public record LatencySplit(Latency total, Latency wire, Latency processor) {
    /** Two sync bytes, the COBS code, version, type, CRC and the line feed. */
    private static final int FRAME_BYTES = 8;

    private static final int RECEIPT_BYTES = FRAME_BYTES + 11;
    private static final int ECHO_BYTES = FRAME_BYTES + 4;

    /** A level message is answered by its receipt and its posteriors. */
    static LatencySplit ofLevels(Observations seen, Remote remote, SampleTrace arrivalsS) {
        SampleTrace bytes = new SampleTrace(seen);
        for (Observations.Posteriors block : seen.posteriors()) {
            double[] shares = new double[block.probabilities().length];
            Arrays.fill(shares, Integer.BYTES + (FRAME_BYTES + 4.0) / shares.length);
            bytes.put(block.channel(), block.counter(), shares);
        }
        Timings timings = new Timings(remote);
        int next = 0;
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                double replyBytes = RECEIPT_BYTES;
                for (int i = 0; i < levels.samples().length; i++) {
                    replyBytes += bytes.at(next++);
                }
                timings.add(delivery, replyBytes, arrivalsS.at(next - 1));
            }
        }
        return timings.split();
    }

    static LatencySplit ofEchoes(Observations seen, Remote remote) {
        Timings timings = new Timings(remote);
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Echo echo) {
                timings.add(delivery, ECHO_BYTES, seen.echoArrivalsS().getOrDefault(echo.token(), Double.NaN));
            }
        }
        return timings.split();
    }

    private record Timings(Remote remote, Histogram total, Histogram wire, Histogram processor) {
        Timings(Remote remote) {
            this(remote, Latency.histogram(), Latency.histogram(), Latency.histogram());
        }

        void add(Delivery delivery, double replyBytes, double arrivalS) {
            double wireEndS = delivery.dueS() + replyBytes * remote.replyByteS();
            if (!Double.isNaN(wireEndS + arrivalS)) {
                Latency.record(total, delivery.startS(), arrivalS);
                Latency.record(wire, delivery.startS(), wireEndS);
                Latency.record(processor, wireEndS, arrivalS);
            }
        }

        LatencySplit split() {
            return new LatencySplit(Latency.of(total), Latency.of(wire), Latency.of(processor));
        }
    }
}
