package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.Remote;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.SensorReading;

/**
 * How the level stream fared. The SNR and the worst error are the filter's {@link PosteriorAgreement}.
 *
 * @param samplesLost samples that were not acknowledged, or whose posterior never came
 * @param floor the latency of echoes on the same line
 * @param errors the worst error against the reference in each stretch of the run, by time
 * @param split the parts of {@code latency} on a board, and else null; {@code floorSplit} has those of the floor
 */
public record LevelResults(
        int samplesSent,
        int samplesLost,
        double snrDb,
        double worstError,
        Latency latency,
        Latency floor,
        List<Point> errors,
        @Nullable LatencySplit split,
        @Nullable LatencySplit floorSplit) {
    private static final int STRETCHES = 400;

    static LevelResults of(Observations seen, SampleTrace taken, SampleTrace reference) {
        SampleTrace device = SampleTrace.of(seen, seen.posteriors());
        SampleTrace arrivalsS = new SampleTrace(seen);
        for (Observations.Posteriors block : seen.posteriors()) {
            double[] arrivalS = new double[block.probabilities().length];
            Arrays.fill(arrivalS, block.arrivalS());
            arrivalsS.put(block.channel(), block.counter(), arrivalS);
        }
        PosteriorAgreement agreement = PosteriorAgreement.of(device, reference);
        Remote remote = seen.remote();
        LatencySplit split = remote == null ? null : LatencySplit.ofLevels(seen, remote, arrivalsS);
        LatencySplit floorSplit = remote == null ? null : LatencySplit.ofEchoes(seen, remote);
        return new LevelResults(
                device.length(),
                device.lackingHereOrIn(taken),
                agreement.snrDb(),
                agreement.worstError(),
                split == null ? latency(seen, arrivalsS) : split.total(),
                floorSplit == null ? floor(seen) : floorSplit.total(),
                errors(seen, device, reference),
                split,
                floorSplit);
    }

    /** An echo is shorter than a level message, so on a board only the times in the processor compare. */
    Latency comparableLatency() {
        return split == null ? latency : split.processor();
    }

    Latency comparableFloor() {
        return floorSplit == null ? floor : floorSplit.processor();
    }

    private static List<Point> errors(Observations seen, SampleTrace device, SampleTrace reference) {
        List<Point> errors = new ArrayList<>();
        int sample = 0;
        double worst = 0;
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                for (int end = sample + levels.samples().length; sample < end; sample++) {
                    double error = Math.abs(device.at(sample) - reference.at(sample));
                    worst = error > worst ? error : worst;
                }
                if ((long) sample * STRETCHES >= (errors.size() + 1L) * device.length()) {
                    errors.add(new Point(delivery.dueS(), worst));
                    worst = 0;
                }
            }
        }
        return errors;
    }

    private static Latency latency(Observations seen, SampleTrace arrivalsS) {
        Histogram histogram = Latency.histogram();
        int last = -1;
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Levels levels) {
                last += levels.samples().length;
                if (!Double.isNaN(arrivalsS.at(last))) {
                    Latency.record(histogram, delivery.dueS(), arrivalsS.at(last));
                }
            }
        }
        return Latency.of(histogram);
    }

    private static Latency floor(Observations seen) {
        Histogram histogram = Latency.histogram();
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof SensorReading.Echo echo) {
                Double arrivalS = seen.echoArrivalsS().get(echo.token());
                if (arrivalS != null) {
                    Latency.record(histogram, delivery.dueS(), arrivalS);
                }
            }
        }
        return Latency.of(histogram);
    }
}
