package whokeyed.analysis.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * Two levels under filtered noise, or with slow edges. It cuts the record into levels, measures what is left, and cuts
 * again with the long-run sigma, σ √(1 + 2 Σ ρ(k)), until the noise's own swings are no longer taken for pulses.
 *
 * <p>Anything smooth can be cut so. What tells two levels from a wave or from drift is that they last much longer than
 * the noise remembers, or else that they are flat.
 */
final class CorrelatedFit {
    private static final int LENGTH = 1 << 17;
    private static final int ROUNDS = 6;

    /** The median absolute deviation of a Gaussian, in sigmas. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    /** In sigmas. What is farther from its level is an edge, a missed pulse or an outlier, and counts as this far. */
    private static final double REACH = 3;

    /** Smaller differences are within the error of sigmas that rest on few independent samples. */
    private static final double DISTINCT_SIGMAS = 1.5;

    /** Twice that of a sine, whose crests are the flattest of any smooth wave's. */
    private static final double FLAT_CONTRAST = 8;

    /** The halves of a random walk last a few decay times of what they leave. */
    private static final double LEAST_DECAYS = 6;

    /** Levels that last this long are a second time scale, which filtered noise has not, whatever their contrast. */
    private static final double MANY_DECAYS = 30;

    private static final int MANY_DWELLS = 8;

    /** Shared among the dwells, since a random walk may rest by chance once or twice. */
    private static final double SPARE_DECAYS = 40;

    /** Nats by which two levels must beat one in the histogram of the independent samples. */
    private static final double LEAST_GAIN = 5;

    /**
     * One cutting of the record.
     *
     * @param model with the sigmas of single samples
     * @param share of the samples that are high
     */
    private record Cut(TelegraphModel model, Autocorrelation memory, double share, int dwells, boolean curved) {
        double contrast() {
            return 2 * (model.high() - model.low()) / (model.sigmaLow() + model.sigmaHigh());
        }

        TelegraphModel longRun() {
            double widening = Math.sqrt(memory.integrated());
            return new TelegraphModel(
                    model.low(),
                    model.high(),
                    model.sigmaLow() * widening,
                    model.sigmaHigh() * widening,
                    model.rise(),
                    model.fall());
        }
    }

    private final double[] samples;
    private final Spread spread;
    private final ExpectationMaximisation em;

    private CorrelatedFit(double[] samples, Spread spread) {
        this.samples = samples;
        this.spread = spread;
        em = new ExpectationMaximisation(samples, spread);
    }

    /** Empty if the record is not two levels in correlated noise. {@code white} is the fit that took it for white. */
    static Optional<Fit> of(double[] samples, Spread spread, TelegraphModel white) {
        double[] excerpt = Excerpt.of(samples, LENGTH);
        CorrelatedFit fit = new CorrelatedFit(excerpt, spread);
        return fit.best(white).map(cut -> {
            double integrated = cut.memory.integrated();
            // Undoing more than the noise has, at either end of its spectrum, would amplify it beyond the long-run
            // sigma.
            double correlation = Math.max(0, Math.min(cut.memory.lagOne(), (integrated - 1) / (integrated + 1)));
            NoiseKind noise = new NoiseKind.Correlated(correlation, Math.sqrt(integrated));
            TelegraphModel model = fit.whitened(cut, noise);
            double widening = model.sigmaLow() / cut.model.sigmaLow();
            if (excerpt.length < samples.length) {
                // An excerpt has joints, and too much of a rare level.
                ExpectationMaximisation whole = new ExpectationMaximisation(samples, spread);
                TelegraphModel rates = whole.maximise(whole.weigh(model), true);
                model = new TelegraphModel(
                        model.low(), model.high(), model.sigmaLow(), model.sigmaHigh(), rates.rise(), rates.fall());
            }
            return new Fit(model, new NoiseKind.Correlated(correlation, widening), List.of());
        });
    }

    /** The model of the whitened record. */
    private TelegraphModel whitened(Cut cut, NoiseKind noise) {
        TelegraphModel model = cut.longRun();
        double gap = model.high() - model.low();
        // Unclipped, so that levels which are not yet known well do not bound the samples.
        double[] white = Arrays.stream(samples)
                .map(noise.whitener(em.bounded(model.low() - gap, model.high() + gap, gap, gap, 0.1, 0.1)))
                .toArray();
        em.weigh(model);
        double[] pHigh = em.pHigh();
        double[] level = {model.low(), model.high()};
        double[] sigma = {model.sigmaLow(), model.sigmaHigh()};
        boolean apart = cut.contrast() > FLAT_CONTRAST && gap > 2 * (sigma[0] + sigma[1]);
        for (int state = 0; state < 2; state++) {
            boolean high = state == 1;
            double[] own = IntStream.range(1, white.length)
                    .filter(i -> (pHigh[i] > 0.5) == high && (pHigh[i - 1] > 0.5) == high && !Double.isNaN(white[i]))
                    .mapToDouble(i -> white[i])
                    .toArray();
            // A slow edge draws the means together. Whitened, it is sharp, and the level is where it would settle.
            double[] settled = Arrays.stream(own)
                    .filter(z -> (z > model.low() + gap / 2) == high)
                    .toArray();
            double centre = apart && settled.length > 0 ? median(settled) : level[state];
            // One level's noise may be whiter than the other's, and then whitening amplifies it.
            double variance = Arrays.stream(own)
                    .map(z -> Math.min(Math.abs(z - centre), REACH * gap))
                    .map(distance -> distance * distance)
                    .average()
                    .orElse(0);
            level[state] = centre;
            sigma[state] = Math.max(sigma[state], Math.sqrt(variance));
        }
        if (Math.max(sigma[0], sigma[1]) < DISTINCT_SIGMAS * Math.min(sigma[0], sigma[1])) {
            Arrays.fill(sigma, Math.max(sigma[0], sigma[1]));
        }
        return em.bounded(level[0], level[1], sigma[0], sigma[1], model.rise(), model.fall());
    }

    private Optional<Cut> best(TelegraphModel white) {
        Optional<Cut> first = cut(white);
        // Levels that are clear sample by sample have real pulses, which drift must not be allowed to hide.
        double leastRare = first.filter(cut -> cut.contrast() > Diagnosis.CONTRAST_OF_A_WAVE)
                .map(cut -> 0.8 * Math.min(cut.share, 1 - cut.share))
                .orElse(0.0);
        // A white fit would rather halve the noise than find a rare level, so the extremes are tried too.
        double[] sorted = Spread.sorted(samples);
        int last = sorted.length - 1;
        double sigma = spread.width();
        return Stream.of(
                        white,
                        em.bounded(sorted[last / 2], sorted[last - last / 100], sigma, sigma, 0.001, 0.01),
                        em.bounded(sorted[last / 100], sorted[last / 2], sigma, sigma, 0.01, 0.001))
                .flatMap(start -> settle(start).stream())
                .filter(cut -> Math.min(cut.share, 1 - cut.share) >= leastRare && isTwoLevel(cut))
                .max(Comparator.comparingDouble(this::gainOverOneLevel));
    }

    private Optional<Cut> settle(TelegraphModel start) {
        Optional<Cut> cut = cut(start);
        for (int round = 0; round < ROUNDS; round++) {
            cut = cut.flatMap(before -> cut(before.longRun()));
        }
        return cut;
    }

    private boolean isTwoLevel(Cut cut) {
        double decays = samples.length / (double) cut.dwells / cut.memory.decay();
        boolean lasting =
                cut.contrast() > Diagnosis.CONTRAST_OF_NOISE && decays > LEAST_DECAYS + SPARE_DECAYS / cut.dwells;
        boolean flat = cut.contrast() > FLAT_CONTRAST && decays > LEAST_DECAYS / 2;
        boolean buried = decays > MANY_DECAYS && cut.dwells >= MANY_DWELLS && Math.min(cut.share, 1 - cut.share) > 0.1;
        return !cut.curved
                && (buried || ((lasting || flat) && gainOverOneLevel(cut) > LEAST_GAIN * cut.memory.integrated()));
    }

    /** In the histogram alone, and as if every sample were independent. */
    private double gainOverOneLevel(Cut cut) {
        TelegraphModel two = cut.model;
        double gap = two.high() - two.low();
        double mean = two.low() + cut.share * gap;
        double sigma = Math.sqrt((1 - cut.share) * two.sigmaLow() * two.sigmaLow()
                + cut.share * two.sigmaHigh() * two.sigmaHigh()
                + cut.share * (1 - cut.share) * gap * gap);
        // Samples on an edge belong to neither level, and must not count as outliers against very flat ones.
        double least = gap / FLAT_CONTRAST;
        TelegraphModel mixture = new TelegraphModel(
                two.low(),
                two.high(),
                Math.max(least, two.sigmaLow()),
                Math.max(least, two.sigmaHigh()),
                cut.share,
                1 - cut.share);
        return em.weigh(mixture).logLikelihood
                - em.weigh(new TelegraphModel(mean, mean, sigma, sigma, 0.5, 0.5)).logLikelihood;
    }

    /** Empty if a level has no samples. */
    private Optional<Cut> cut(TelegraphModel model) {
        // Half-way up a slow edge, a sample must be within reach of a level, or it would be passed over as an outlier.
        double least = (model.high() - model.low()) / FLAT_CONTRAST;
        TelegraphModel rates = em.maximise(
                em.weigh(new TelegraphModel(
                        model.low(),
                        model.high(),
                        Math.max(least, model.sigmaLow()),
                        Math.max(least, model.sigmaHigh()),
                        model.rise(),
                        model.fall())),
                true);
        double[] pHigh = em.pHigh();
        double[] level = new double[2];
        double[] sigma = new double[2];
        int[] size = new int[2];
        double[] left = new double[samples.length];
        Arrays.fill(left, Double.NaN);
        for (int state = 0; state < 2; state++) {
            boolean high = state == 1;
            int[] members = IntStream.range(0, samples.length)
                    .filter(i -> (pHigh[i] > 0.5) == high && !Double.isNaN(samples[i]))
                    .toArray();
            if (members.length < 2) {
                return Optional.empty();
            }
            double[] own = IntStream.of(members).mapToDouble(i -> samples[i]).toArray();
            winsorise(own);
            double mean = Arrays.stream(own).average().orElseThrow();
            double variance =
                    Arrays.stream(own).map(y -> (y - mean) * (y - mean)).sum() / own.length;
            level[state] = mean;
            sigma[state] = Math.sqrt(variance);
            size[state] = own.length;
            for (int i = 0; i < own.length; i++) {
                left[members[i]] = own[i] - mean;
            }
        }
        double share = size[1] / (double) (size[0] + size[1]);
        if (Math.max(sigma[0], sigma[1]) < DISTINCT_SIGMAS * Math.min(sigma[0], sigma[1])) {
            Arrays.fill(sigma, Math.hypot(sigma[0] * Math.sqrt(1 - share), sigma[1] * Math.sqrt(share)));
        }
        double gap = level[1] - level[0];
        long edges = IntStream.range(1, samples.length)
                .filter(i -> (pHigh[i] > 0.5) != (pHigh[i - 1] > 0.5))
                .count();
        return Optional.of(new Cut(
                em.bounded(level[0], level[1], sigma[0], sigma[1], rates.rise(), rates.fall()),
                Autocorrelation.of(left),
                share,
                (int) edges + 1,
                Dwells.areCurved(left, pHigh, gap, 2 * gap / (sigma[0] + sigma[1]))));
    }

    private void winsorise(double[] values) {
        double median = median(values);
        double deviation =
                median(Arrays.stream(values).map(y -> Math.abs(y - median)).toArray());
        double reach =
                REACH * Math.max(deviation / MEDIAN_DEVIATION, Math.max(spread.step() / 2, spread.width() / 100));
        Arrays.setAll(values, i -> Math.max(median - reach, Math.min(median + reach, values[i])));
    }

    private static double median(double[] values) {
        double[] sorted = Spread.sorted(values);
        return sorted[sorted.length / 2];
    }
}
