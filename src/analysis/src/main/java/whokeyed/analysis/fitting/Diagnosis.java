package whokeyed.analysis.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import whokeyed.reference.telegraph.TelegraphModel;

/** A fit finds two levels in anything. This looks at what it explained and what it left, for signs that it is wrong. */
final class Diagnosis {
    private static final int EXAMINED = 1 << 19;
    private static final int[] MAINS_HZ = {50, 60};
    static final String NOT_TWO_LEVEL = "the data does not look two-level: ";

    /** Cut in two, Gaussian noise has its halves 2.7 sigmas apart, a ramp 3.5 and a sine 4.1. */
    static final double CONTRAST_OF_A_WAVE = 4.5;

    static final double CONTRAST_OF_NOISE = 3;

    /** Noise reaches half-way across so wide a gap once in 30,000 samples, however it is correlated. */
    private static final double CLEAR_CONTRAST = 8;

    /** Less correlation than this makes the evidence too strong by under a half. */
    private static final double SLIGHT_CORRELATION = 0.2;

    private static final FitWarning FLICKER =
            new FitWarning(true, NOT_TWO_LEVEL + "it flickers between a quantiser's neighbouring steps", 0);

    private final double[] samples;
    private final Spread spread;
    private final Expectation sums;
    private final TelegraphModel model;
    private final double present;
    private final double contrast;

    /** Over a bounded part, in sigmas: the level that the fit chose, and the rest of each sample. */
    private final double[] explained;

    private final double[] left;
    private final double[] pHigh;

    Diagnosis(double[] samples, Spread spread, Expectation sums, double[] pHigh) {
        this.samples = samples;
        this.spread = spread;
        this.sums = sums;
        this.pHigh = pHigh;
        model = sums.model;
        present = (double) Arrays.stream(samples).filter(Double::isFinite).count();
        double shareHigh = sums.high.weight / present;
        double sigma =
                Math.hypot(model.sigmaLow() * Math.sqrt(1 - shareHigh), model.sigmaHigh() * Math.sqrt(shareHigh));
        contrast = (model.high() - model.low()) / sigma;
        explained = new double[Math.min(samples.length, EXAMINED)];
        left = new double[explained.length];
        for (int i = 0; i < left.length; i++) {
            explained[i] = pHigh[i] * contrast;
            double rest = (samples[i] - model.low()) / sigma - explained[i];
            left[i] = Math.abs(rest) < 10 ? rest : Double.NaN;
        }
    }

    boolean isCorrelated() {
        return correlation(left) > SLIGHT_CORRELATION + 2 / Math.sqrt(left.length);
    }

    /** Whether each sample alone shows its level. */
    boolean isClear() {
        return contrast > CLEAR_CONTRAST;
    }

    /** What is still in doubt once a fit has allowed for the correlation. */
    List<FitWarning> warningsBesideCorrelation(Fit fit, double rateHz, double removedHz) {
        List<FitWarning> warnings = humWarnings(rateHz, removedHz);
        if (isFlicker()) {
            warnings.add(FLICKER);
        }
        TelegraphModel allowing = fit.model();
        double sigma = Math.max(allowing.sigmaLow(), allowing.sigmaHigh())
                / fit.noise().widening();
        double reach = Math.max(6 * sigma, (allowing.high() - allowing.low()) / 2);
        long far = Arrays.stream(samples)
                .filter(sample -> sample < allowing.low() - reach || sample > allowing.high() + reach)
                .count();
        return withOutliers(warnings, far / present);
    }

    private List<FitWarning> humWarnings(double rateHz, double removedHz) {
        List<FitWarning> warnings = new ArrayList<>();
        for (int hz : MAINS_HZ) {
            double cycles = left.length * hz / rateHz;
            if (Math.abs(hz - removedHz) > 2 && HumRemover.canRemove(hz / rateHz) && cycles >= 10) {
                examineHum(hz, hz / rateHz, 5 / cycles, warnings);
            }
        }
        return warnings;
    }

    List<FitWarning> warnings(double rateHz, double removedHz) {
        List<FitWarning> warnings = humWarnings(rateHz, removedHz);
        double memory = correlation(left);
        double gain = gainOverOneLevel();
        if (gain < 5 + Math.log(present)) {
            warnings.add(new FitWarning(true, NOT_TWO_LEVEL + "one level and noise explain it as well", 0));
        } else if (contrast < CONTRAST_OF_A_WAVE && isSmooth(memory, gain)) {
            warnings.add(
                    new FitWarning(true, NOT_TWO_LEVEL + "it moves smoothly, as drift, hum or filtered noise do", 0));
        } else if (isFlicker()) {
            warnings.add(FLICKER);
        } else if (Fit.isFleeting(model)) {
            warnings.add(new FitWarning(false, NOT_TWO_LEVEL + "neither level lasts from one sample to the next", 0));
        } else if (memory > 0.4 + 3 / Math.sqrt(left.length)) {
            warnings.add(warning(
                    "the data may not be two-level: what the fit leaves is %.0f%% correlated from sample to sample"
                            + " (a third level or drift), so the probabilities are too sure",
                    memory));
        }
        return withOutliers(warnings, 1 - (sums.low.weight + sums.high.weight + caughtOnEdges()) / present);
    }

    /** How many samples are far from both levels only because they were taken part of the way through an edge. */
    private long caughtOnEdges() {
        double above = model.low() + 6 * model.sigmaLow();
        double below = model.high() - 6 * model.sigmaHigh();
        return IntStream.range(1, samples.length - 1)
                .filter(i -> samples[i] > above && samples[i] < below && (pHigh[i - 1] > 0.5) != (pHigh[i + 1] > 0.5))
                .count();
    }

    private boolean isSmooth(double memory, double gainOverOneLevel) {
        double[] whole = new double[left.length];
        Arrays.setAll(whole, i -> explained[i] + left[i]);
        double neighbours = correlation(whole);
        // What one level gains in likelihood if its noise may be low-passed.
        double gainByFiltering = -Math.min(present, (double) EXAMINED) / 2 * Math.log1p(-neighbours * neighbours);
        boolean noise = contrast < CONTRAST_OF_NOISE && neighbours > 0 && gainByFiltering > gainOverOneLevel + 3;
        boolean filtered = memory > 0.25 + 3 / Math.sqrt(left.length);
        Arrays.setAll(whole, i -> whole[i] - (pHigh[i] > 0.5 ? contrast : 0));
        return noise || (filtered && !hasSteps()) || Dwells.areCurved(whole, pHigh, contrast, contrast);
    }

    /** Whether the levels are just two neighbouring values of a quantiser, and neither is a rare spike. */
    private boolean isFlicker() {
        double[] values = Arrays.stream(Spread.sorted(samples)).distinct().toArray();
        double step = spread.step() > 0 || values.length < 2 ? spread.step() : values[1] - values[0];
        double gap = model.high() - model.low();
        boolean neighbours = gap < 1.3 * step && gap > 0.7 * step && contrast > 2.2;
        // Two values alone are a logic signal, unless they do not last, or differ only in their last figure.
        boolean logic = values.length <= 2 && !Fit.isFleeting(model) && gap > 0.02 * Math.abs(model.low());
        return neighbours && !logic && Math.min(sums.low.weight, sums.high.weight) > 0.05 * present;
    }

    private static List<FitWarning> withOutliers(List<FitWarning> warnings, double outliers) {
        if (outliers > 0.002) {
            warnings.add(
                    warning("the data may not be two-level: %.1f%% of the samples are far from both levels", outliers));
        }
        warnings.sort(Comparator.comparing(warning -> !warning.fatal()));
        return List.copyOf(warnings);
    }

    /** {@code chance} is the share of any signal's power that may fall on the mains' harmonics by accident. */
    private void examineHum(int hz, double cyclesPerSample, double chance, List<FitWarning> warnings) {
        if (contrast < CONTRAST_OF_A_WAVE && humShare(explained, cyclesPerSample) > 0.3 + chance) {
            warnings.add(new FitWarning(true, hz + " Hz mains hum dominates, and a fit would follow it", hz));
            return;
        }
        double share = humShare(left, cyclesPerSample);
        if (share > 0.15 + chance) {
            warnings.add(
                    new FitWarning(false, hz + " Hz mains hum is " + Math.round(100 * share) + "% of the noise", hz));
        }
    }

    private static double humShare(double[] series, double cyclesPerSample) {
        double[] clean = new double[series.length];
        HumRemover.clean(series, cyclesPerSample, null, clean);
        return 1 - covariance(clean, 0) / covariance(series, 0);
    }

    /** Taking true steps out of a record makes it easier to predict. Taking them out of a smooth one puts jumps in. */
    private boolean hasSteps() {
        double[] whole = new double[left.length];
        double[] stepless = new double[left.length];
        Arrays.setAll(whole, i -> explained[i] + left[i]);
        Arrays.setAll(stepless, i -> whole[i] - (explained[i] > contrast / 2 ? contrast : 0));
        return surprise(stepless) < 0.8 * surprise(whole);
    }

    /** The variance that is left after predicting each sample from the one before. */
    private static double surprise(double[] series) {
        double correlation = correlation(series);
        return covariance(series, 0) * (1 - correlation * correlation);
    }

    private double gainOverOneLevel() {
        Expectation.Level common = sums.low.weight > sums.high.weight ? sums.low : sums.high;
        double[] excerpt = Excerpt.of(samples, EXAMINED);
        double shareHigh = sums.high.weight / present;
        double mean = model.low() + shareHigh * (model.high() - model.low());
        double sigma =
                Math.hypot(common.sigma(), (model.high() - model.low()) * Math.sqrt(shareHigh * (1 - shareHigh)));
        ExpectationMaximisation em = new ExpectationMaximisation(excerpt, spread);
        Expectation one = em.from(em.bounded(mean, mean, sigma, sigma, 0.25, 0.25), true, 1);
        return em.weigh(model).logLikelihood - one.logLikelihood;
    }

    private static double correlation(double[] series) {
        double variance = covariance(series, 0);
        // Noiseless data leaves only rounding, which may be correlated and means nothing.
        return variance > 1e-3 ? covariance(series, 1) / variance : 0;
    }

    private static double covariance(double[] series, int lag) {
        double mean = Excerpt.means(series, series.length)[0];
        double sum = 0;
        int pairs = 0;
        for (int i = lag; i < series.length; i++) {
            double product = (series[i] - mean) * (series[i - lag] - mean);
            if (!Double.isNaN(product)) {
                sum += product;
                pairs++;
            }
        }
        return sum / pairs;
    }

    private static FitWarning warning(String format, double share) {
        return new FitWarning(false, String.format(Locale.ROOT, format, 100 * share), 0);
    }
}
