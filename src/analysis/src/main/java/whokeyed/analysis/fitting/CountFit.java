package whokeyed.analysis.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.special.Gamma;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * Expectation-maximisation for small counts of events: Poisson, or Bernoulli where no sample holds two. A Gaussian fit
 * would shrink one level on to zero, and take each event for a pulse.
 */
final class CountFit {
    private static final int LENGTH = 1 << 17;
    private static final int TRIAL_ROUNDS = 8;
    private static final int ROUNDS = 100;
    private static final double SETTLED = 0.005;
    private static final double RAREST = 1e-9;

    /** From this mean up, counts are near enough Gaussian. */
    private static final double MANY = 10;

    /** Larger counts are outliers. */
    private static final int LARGEST = 1000;

    /** Variance over what the law predicts. Dead time lowers it, and a flickering source raises it. */
    private static final double LEAST_DISPERSION = 0.6;

    private static final double MOST_DISPERSION = 2.5;

    /** A model, with the likelihood and the levels' dispersions of the one that it improved on. */
    private static final class Step {
        final double[] mean;
        final double[] leave;
        final double[] dispersion = new double[2];
        final double logLikelihood;

        Step(double[] mean, double[] leave, double logLikelihood) {
            this.mean = mean;
            this.leave = leave;
            this.logLikelihood = logLikelihood;
        }
    }

    private final double[] counts;
    private final int largest;
    private final boolean binary;
    private final double[] pHigh;

    private CountFit(double[] counts) {
        this.counts = counts;
        largest = (int) Arrays.stream(counts).filter(k -> k <= LARGEST).max().orElse(0);
        binary = Arrays.stream(counts).noneMatch(k -> k > 1);
        pHigh = new double[counts.length];
    }

    /** Empty unless the samples are counts, and scatter as counts do. */
    static Optional<Fit> of(double[] samples) {
        if (Arrays.stream(samples).anyMatch(k -> k < 0 || k > Math.floor(k))) {
            return Optional.empty();
        }
        double[] sorted = Spread.sorted(samples);
        return sorted[sorted.length / 50] < MANY ? new CountFit(Excerpt.of(samples, LENGTH)).fit() : Optional.empty();
    }

    private Optional<Fit> fit() {
        double mean = Arrays.stream(counts).filter(k -> k <= LARGEST).average().orElse(0);
        if (mean == 0) {
            return Optional.empty();
        }
        double top = binary ? (1 + mean) / 2 : (largest + mean) / 2;
        Step trial = List.of(
                        start(mean / 2, Math.min(top, 1.5 * mean), 0.01, 0.01),
                        start(mean / 2, top, 0.002, 0.05),
                        start(mean / 10, mean, 0.05, 0.002))
                .stream()
                .map(start -> climb(start, TRIAL_ROUNDS))
                .max(Comparator.comparingDouble(step -> step.logLikelihood))
                .orElseThrow();
        Step best = climb(trial, ROUNDS);
        double gain =
                best.logLikelihood - (binary ? asLogicLevels() : improve(start(mean, mean, 0.5, 0.5)).logLikelihood);
        boolean twoRates = gain > 5 + Math.log(counts.length);
        boolean lawful = Arrays.stream(best.dispersion).allMatch(d -> d > LEAST_DISPERSION && d < MOST_DISPERSION);
        if (!lawful || Math.min(best.mean[0], best.mean[1]) >= MANY || (binary && !twoRates)) {
            return Optional.empty();
        }
        return Optional.of(result(best, twoRates && best.leave[0] + best.leave[1] < Fit.FLEETING));
    }

    private Fit result(Step best, boolean twoRates) {
        int high = best.mean[1] >= best.mean[0] ? 1 : 0;
        double dark = best.mean[1 - high];
        double bright = best.mean[high];
        // Scatter beyond the law's weakens the evidence in proportion, as in a quasi-Poisson regression.
        double excess = Math.max(1, best.dispersion[high]);
        double sigma = Math.sqrt(excess * (variance(dark) + variance(bright)) / 2);
        double ofNone = logProbability(0, bright) - logProbability(0, dark);
        double ofOne = logProbability(1, bright) - logProbability(1, dark);
        return new Fit(
                new TelegraphModel(dark, bright, sigma, sigma, best.leave[1 - high], best.leave[high]),
                new NoiseKind.Counts((ofOne - ofNone) / excess, ofNone / excess),
                twoRates
                        ? List.of()
                        : List.of(new FitWarning(
                                true, Diagnosis.NOT_TWO_LEVEL + "counts at one steady rate explain it as well", 0)));
    }

    /** The log-likelihood of zeros and ones that are themselves the state, as a logic signal's are. */
    private double asLogicLevels() {
        double[][] pairs = new double[2][2];
        for (int i = 1; i < counts.length; i++) {
            if (!Double.isNaN(counts[i - 1] + counts[i])) {
                pairs[(int) counts[i - 1]][(int) counts[i]]++;
            }
        }
        return Arrays.stream(pairs)
                .flatMapToDouble(from ->
                        Arrays.stream(from).filter(n -> n > 0).map(n -> n * Math.log(n / (from[0] + from[1]))))
                .sum();
    }

    private static Step start(double low, double high, double rise, double fall) {
        return new Step(new double[] {low, high}, new double[] {rise, fall}, Double.NEGATIVE_INFINITY);
    }

    private Step climb(Step start, int rounds) {
        Step step = start;
        double gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds && gain > SETTLED; round++) {
            Step next = improve(step);
            gain = next.logLikelihood - step.logLikelihood;
            step = next;
        }
        return step;
    }

    private Step improve(Step step) {
        double[][] probability = new double[2][largest + 1];
        for (int level = 0; level < 2; level++) {
            double mean = step.mean[level];
            Arrays.setAll(probability[level], k -> Math.max(RAREST, Math.exp(logProbability(k, mean))));
        }
        double a = step.leave[0];
        double b = step.leave[1];
        double logLikelihood = forward(probability, a, b);
        double[] switches = new double[2];
        double[][] moments = new double[2][3];
        for (int i = counts.length - 1; i >= 0; i--) {
            if (i + 1 < counts.length) {
                double predicted = a + (1 - a - b) * pHigh[i];
                double rose = (1 - pHigh[i]) * a / predicted * pHigh[i + 1];
                double fell = pHigh[i] * b / (1 - predicted) * (1 - pHigh[i + 1]);
                pHigh[i] = Math.max(0, Math.min(1, pHigh[i + 1] - rose + fell));
                switches[0] += rose;
                switches[1] += fell;
            }
            for (int level = 0; level < 2 && counts[i] <= largest; level++) {
                double weight = level == 1 ? pHigh[i] : 1 - pHigh[i];
                moments[level][0] += weight;
                moments[level][1] += weight * counts[i];
                moments[level][2] += weight * counts[i] * counts[i];
            }
        }
        Step next = new Step(new double[2], new double[2], logLikelihood);
        for (int level = 0; level < 2; level++) {
            double weight = moments[level][0] + 1;
            // Half an event more keeps a level that saw none from ruling one out.
            double mean = (moments[level][1] + 0.5) / weight;
            next.mean[level] = mean;
            next.leave[level] = Math.max(RAREST, switches[level] / weight);
            next.dispersion[level] = ((moments[level][2] + 0.5) / weight - mean * mean) / variance(mean);
        }
        return next;
    }

    private double forward(double[][] probability, double a, double b) {
        double p = a / (a + b);
        double log = 0;
        for (int i = 0; i < counts.length; i++) {
            p = a + (1 - a - b) * p;
            if (counts[i] <= largest) {
                double ifHigh = p * probability[1][(int) counts[i]];
                double either = ifHigh + (1 - p) * probability[0][(int) counts[i]];
                p = ifHigh / either;
                log += Math.log(either);
            }
            pHigh[i] = p;
        }
        return log;
    }

    private double logProbability(int count, double mean) {
        return binary
                ? Math.log(count == 1 ? mean : 1 - mean)
                : count * Math.log(mean) - mean - Gamma.logGamma(count + 1);
    }

    private double variance(double mean) {
        return binary ? mean * (1 - mean) : mean;
    }
}
