package whokeyed.hil.verdict;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import whokeyed.hil.bench.Observations;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.sensor.Reading;

/**
 * How the level stream fared. The SNR is the power of the reference's posteriors over that of the difference.
 *
 * @param samplesLost samples that were not acknowledged, or whose posterior never came
 * @param floor the latency of echoes on the same line
 */
public record LevelResults(
        int samplesSent, int samplesLost, double snrDb, double worstError, Latency latency, Latency floor) {
    static int samplesIn(Observations seen) {
        return seen.sent().stream()
                .mapToInt(delivery ->
                        delivery.message().reading() instanceof Reading.Levels levels ? levels.samples().length : 0)
                .sum();
    }

    static LevelResults of(Observations seen, SampleTrace reference) {
        int sent = samplesIn(seen);
        SampleTrace device = new SampleTrace(sent);
        SampleTrace arrivalsS = new SampleTrace(sent);
        for (Observations.Posteriors block : seen.posteriors()) {
            double[] arrivalS = new double[block.probabilities().length];
            Arrays.fill(arrivalS, block.arrivalS());
            device.put(block.counter(), block.probabilities());
            arrivalsS.put(block.counter(), arrivalS);
        }
        int compared = 0;
        double signal = 0;
        double noise = 0;
        double worst = 0;
        for (int i = 0; i < sent; i++) {
            double error = device.at(i) - reference.at(i);
            if (!Double.isNaN(error)) {
                compared++;
                signal += reference.at(i) * reference.at(i);
                noise += error * error;
                worst = Math.max(worst, Math.abs(error));
            }
        }
        return new LevelResults(
                sent,
                sent - compared,
                10 * Math.log10(signal / noise),
                compared == 0 ? Double.NaN : worst,
                latency(seen, arrivalsS),
                floor(seen));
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
