package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;
import whokeyed.hil.bench.Observations;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.Reading;

/**
 * How the level stream fared. The SNR and the worst error are the filter's {@link Agreement}.
 *
 * @param samplesLost samples that were not acknowledged, or whose posterior never came
 * @param floor the latency of echoes on the same line
 * @param errors the worst error against the reference in each stretch of the run, by time
 */
public record LevelResults(
        int samplesSent,
        int samplesLost,
        double snrDb,
        double worstError,
        Latency latency,
        Latency floor,
        List<Point> errors) {
    private static final int STRETCHES = 400;

    static LevelResults of(Observations seen, SampleTrace taken, SampleTrace reference) {
        SampleTrace device = SampleTrace.of(seen, seen.posteriors());
        SampleTrace arrivalsS = new SampleTrace(seen);
        for (Observations.Posteriors block : seen.posteriors()) {
            double[] arrivalS = new double[block.probabilities().length];
            Arrays.fill(arrivalS, block.arrivalS());
            arrivalsS.put(block.counter(), arrivalS);
        }
        Agreement agreement = Agreement.of(device, reference);
        return new LevelResults(
                device.length(),
                device.lackingHereOrIn(taken),
                agreement.snrDb(),
                agreement.worstError(),
                latency(seen, arrivalsS),
                floor(seen),
                errors(seen, device, reference));
    }

    private static List<Point> errors(Observations seen, SampleTrace device, SampleTrace reference) {
        List<Point> errors = new ArrayList<>();
        int sample = 0;
        double worst = 0;
        for (Delivery delivery : seen.sent()) {
            if (delivery.message().reading() instanceof Reading.Levels levels) {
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
            if (delivery.message().reading() instanceof Reading.Levels levels) {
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
            if (delivery.message().reading() instanceof Reading.Echo echo) {
                Double arrivalS = seen.echoArrivalsS().get(echo.token());
                if (arrivalS != null) {
                    Latency.record(histogram, delivery.dueS(), arrivalS);
                }
            }
        }
        return Latency.of(histogram);
    }
}
