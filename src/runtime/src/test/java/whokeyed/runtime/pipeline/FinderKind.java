package whokeyed.runtime.pipeline;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.distribution.continuous.NormalDistribution;
import whokeyed.reference.tracking.PlaneVector;

/** Simulated finders of 5 Hz, in degrees. */
enum FinderKind {
    PLAIN(3, 0, 1, 0, 0, 0),
    NOISY(8, 0, 1, 0, 0, 0),
    SMOOTHED(5, 2, 1, 0, 0, 0),
    SHARED(3, 0, 4, 0, 0, 0),
    BENT(3, 0, 1, 0, 1, 0),
    ASKEW(3, 0, 1, 7, 0, 0),
    STEPPED(3, 0, 1, 0, 0, 22.5);

    private final double sigma;
    private final double correlation;
    private final double site;
    private final double offset;
    private final double bend;
    private final double step;

    FinderKind(double sigma, double correlationS, double site, double offset, double bend, double step) {
        this.sigma = sigma;
        this.correlation = correlationS == 0 ? 0 : Math.exp(-0.2 / correlationS);
        this.site = site;
        this.offset = offset;
        this.bend = bend;
        this.step = step;
    }

    /** How much it reads high for a caller in a direction from the bow. */
    double bias(double direction) {
        double theta = Math.toRadians(direction);
        return offset + bend * (4 * Math.sin(theta) + 5 * Math.sin(2 * theta));
    }

    /** The readings of one call, not wrapped. */
    double[] call(double direction, int count, SplittableRandom random) {
        double centre = direction + bias(direction) + site * random.nextGaussian();
        double[] readings = new double[count];
        double noise = random.nextGaussian();
        for (int i = 0; i < count; i++) {
            noise = correlation * noise + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            readings[i] = step == 0 ? centre + sigma * noise : step * Math.rint((centre + sigma * noise) / step);
        }
        return readings;
    }

    /** For an observer who is told the errors: the density of a call's readings, per degree, by the caller's direction. */
    DoubleUnaryOperator likelihood(double[] readings) {
        double mean = Arrays.stream(readings).average().orElseThrow();
        if (step > 0) {
            double total = 0;
            for (double direction = mean - step; direction < mean + step; direction++) {
                total += chanceOfSteps(readings, direction);
            }
            double scale = 1 / total;
            return direction -> {
                double apart = PlaneVector.wrap(direction - mean);
                return Math.abs(apart) > step ? 0 : scale * chanceOfSteps(readings, mean + apart);
            };
        }
        double sum = readings.length;
        for (int lag = 1; lag < readings.length; lag++) {
            sum += 2 * (readings.length - lag) * Math.pow(correlation, lag);
        }
        var error = new NormalDistribution(0, Math.hypot(site, sigma * Math.sqrt(sum) / readings.length));
        return direction -> error.density(PlaneVector.wrap(mean - direction - bias(direction)));
    }

    private double chanceOfSteps(double[] readings, double direction) {
        Map<Double, Long> counts = Arrays.stream(readings).boxed().collect(groupingBy(identity(), counting()));
        double sum = 0;
        for (int shared = -3; shared <= 3; shared++) {
            var unrounded = new NormalDistribution(direction + shared * site, sigma);
            double product = Math.exp(-shared * shared / 2.0);
            for (var count : counts.entrySet()) {
                product *= Math.pow(
                        unrounded.probability(count.getKey() - step / 2, count.getKey() + step / 2), count.getValue());
            }
            sum += product;
        }
        return sum;
    }
}
