package whokeyed.analysis.association;

import org.hipparchus.random.RandomDataGenerator;

/**
 * Estimates an error probability by importance sampling, in the symbols of {@link Margin}.
 *
 * <p>Coleman makes errors common by widening the finder's noise when the radar is the finer sensor, and otherwise by
 * moving the targets together. Far in the tails his second way misses the errors that matter, and the standard error
 * does not show it. So half the trials come from his density and half from the true one tilted by exp(-cW). Each is
 * weighed against the mixture, which bounds every weight by 2 M(c).
 */
public final class Simulation {
    /** A simulated error probability. */
    public record Estimate(double error, double standardError) {}

    /** Coleman widens the finder's noise until separation × √n / σ has fallen to this. */
    private static final double WIDENED_X = 2;

    /** He moves the targets together until about this share of trials are errors. */
    private static final double NARROWED_ERROR = 0.2;

    private final RandomDataGenerator random;
    private final Margin margin;
    private final double tilt;
    private final double logBound;

    /** In Coleman's density, the share that is left of the means of U and V. */
    private final double narrowing;

    /** In Coleman's density, the standard deviation of V. */
    private final double widening;

    private Simulation(Sensors sensors, Rule rule, double separation, int count, long seed) {
        random = new RandomDataGenerator(seed);
        margin = sensors.margin(rule, separation, count);
        tilt = margin.saddle();
        logBound = margin.logMoment(tilt);
        double df = sensors.dfSigma();
        double radar = sensors.radarSigma();
        if (radar < df) {
            double widened = Math.max(df, separation * Math.sqrt(count) / WIDENED_X);
            widening = Math.sqrt((radar * radar + 2 * widened * widened) / (radar * radar + 2 * df * df));
            narrowing = 1;
        } else {
            double narrowed = sensors.separationFor(rule, count, NARROWED_ERROR).orElse(separation);
            widening = 1;
            narrowing = narrowed < separation ? narrowed / separation : 1;
        }
    }

    /** Runs two or more trials, each at a cost that does not depend on {@code count}. */
    public static Estimate run(Sensors sensors, Rule rule, double separation, int count, int trials, long seed) {
        if (trials < 2) {
            throw new IllegalArgumentException("a standard error takes at least 2 trials");
        }
        return new Simulation(sensors, rule, separation, count, seed).estimate(trials);
    }

    private Estimate estimate(int trials) {
        double bound = Math.exp(logBound);
        if (bound == 0) {
            return new Estimate(0, 0);
        }
        double mean = 0;
        double scatter = 0;
        for (int done = 1; done <= trials; done++) {
            double step = (random.nextBoolean() ? colemanTrial() : tiltedTrial()) - mean;
            mean += step / done;
            scatter += step * step * (done - 1) / done;
        }
        return new Estimate(bound * mean, bound * Math.sqrt(scatter / (trials - 1) / trials));
    }

    private double colemanTrial() {
        double u = narrowing * margin.u() + random.nextGaussian();
        double v = narrowing * margin.v() + widening * random.nextGaussian();
        return weight(u, v, scatter(0));
    }

    private double tiltedTrial() {
        double rest = 1 - tilt * tilt;
        double u = (margin.u() - tilt * margin.v()) / rest + random.nextGaussian() / Math.sqrt(rest);
        double v = margin.v() - tilt * u + random.nextGaussian();
        return weight(u, v, scatter(tilt));
    }

    /** r (U₁V₁ + … + UₘVₘ), tilted by t. Given the Uₖ it is Gaussian, so only their sum of squares is drawn. */
    private double scatter(double t) {
        if (margin.m() == 0) {
            return 0;
        }
        double rt = margin.r() * t;
        double squares = random.nextGamma(margin.m() / 2.0, 2) / (1 - rt * rt);
        return margin.r() * (Math.sqrt(squares) * random.nextGaussian() - rt * squares);
    }

    /** For an error, the true density over the mixture's, in units of M(c) so that its square cannot underflow. */
    private double weight(double u, double v, double scatter) {
        double w = u * v + scatter;
        if (w >= 0) {
            return 0;
        }
        double logColeman = logRatio(u, margin.u(), 1) + logRatio(v, margin.v(), widening);
        return 2 / (Math.exp(logColeman + logBound) + Math.exp(-tilt * w));
    }

    /** The log of Coleman's density of one factor over its true density. */
    private double logRatio(double value, double mean, double sigma) {
        double real = value - mean;
        double changed = (value - narrowing * mean) / sigma;
        return (real - changed) * (real + changed) / 2 - Math.log(sigma);
    }
}
