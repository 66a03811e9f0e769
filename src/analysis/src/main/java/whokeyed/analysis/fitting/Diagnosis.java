package whokeyed.analysis.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import whokeyed.reference.telegraph.TelegraphModel;

/** A fit finds two levels in anything. This looks at what it explained and what it left, for signs that it is wrong. */
final class Diagnosis {
    private static final int EXAMINED = 1 << 19;
    private static final int[] MAINS_HZ = {50, 60};
    private static final String NOT_TWO_LEVEL = "the data does not look two-level: ";

    /** Cut in two, Gaussian noise has its halves 2.7 sigmas apart, a ramp 3.5 and a sine 4.1. */
    private static final double CONTRAST_OF_A_WAVE = 4.5;

    private final double[] samples;
    private final Spread spread;
    private final Expectation sums;
    private final TelegraphModel model;
    private final double present;
    private final double contrast;

    /** Over a bounded part, in sigmas: the level that the fit chose, and the rest of each sample. */
    private final double[] explained;

    private final double[] left;

    Diagnosis(double[] samples, Spread spread, Expectation sums, double[] pHigh) {
        this.samples = samples;
        this.spread = spread;
        this.sums = sums;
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

    List<FitWarning> warnings(double rateHz, double removedHz) {
        List<FitWarning> warnings = new ArrayList<>();
        for (int hz : MAINS_HZ) {
            double cycles = left.length * hz / rateHz;
            if (Math.abs(hz - removedHz) > 2 && HumRemover.canRemove(hz / rateHz) && cycles >= 10) {
                examineHum(hz, hz / rateHz, 5 / cycles, warnings);
            }
        }
        double memory = correlation(left);
        double outliers = 1 - (sums.low.weight + sums.high.weight) / present;
        if (gainOverOneLevel() < 5 + Math.log(present)) {
            warnings.add(new FitWarning(true, NOT_TWO_LEVEL + "one level and noise explain it as well", 0));
        } else if (contrast < CONTRAST_OF_A_WAVE && memory > 0.25 + 3 / Math.sqrt(left.length) && !hasSteps()) {
            warnings.add(
                    new FitWarning(true, NOT_TWO_LEVEL + "it moves smoothly, as drift, hum or filtered noise do", 0));
        } else if (Fit.isFleeting(model)) {
            warnings.add(new FitWarning(false, NOT_TWO_LEVEL + "neither level lasts from one sample to the next", 0));
        } else if (memory > 0.4 + 3 / Math.sqrt(left.length)) {
            warnings.add(warning(
                    "the data may not be two-level: what the fit leaves is %.0f%% correlated from sample to sample"
                            + " (a third level, drift or filtered noise), so the probabilities are too sure",
                    memory));
        }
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
