package whokeyed.analysis.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * The likeliest two-level model of a record, with the reasons to doubt it.
 *
 * @param model weighs the samples once {@code noise} has whitened them, and is the nearest white model of them as they are
 * @param warnings the gravest first
 */
public record Fit(TelegraphModel model, NoiseKind noise, List<FitWarning> warnings) {
    private static final int FEWEST_SAMPLES = 20;
    private static final int CHOOSING_LENGTH = 1 << 17;
    private static final int CLIMBING_LENGTH = 1 << 20;
    private static final int FINALISTS = 3;

    /** Samples visited, over all rounds of one climb. It bounds the time on a long record. */
    private static final int WORK = 1 << 22;

    /** A smaller difference between the sigmas changes next to no decision, however sure it is. */
    private static final double DISTINCT_SIGMAS = 1.1;

    /** With a + b above this, a "level" is forgotten by the next sample, as spikes are. */
    static final double FLEETING = 0.9;

    /** A quiet input flickers over so many of a quantiser's steps. */
    private static final double FLICKER_STEPS = 2.5;

    /** More samples than this, far from both levels, may be the true signal. */
    private static final int FEW_OUTLIERS = 4;

    /**
     * Fits a record in which NaN is a missing sample.
     *
     * @param humHz the mains frequency to remove, or 0
     * @throws IllegalArgumentException when there is nothing to fit, with the reason
     */
    public static Fit of(double[] samples, double rateHz, double humHz) {
        long present = Arrays.stream(samples).filter(Double::isFinite).count();
        if (present < FEWEST_SAMPLES) {
            throw new IllegalArgumentException(
                    "a fit needs " + FEWEST_SAMPLES + " samples or more, and there are " + present);
        }
        if (Spread.of(samples).width() == 0) {
            throw new IllegalArgumentException("the data does not look two-level: every sample is the same");
        }
        Optional<Fit> counted = humHz > 0 ? Optional.empty() : CountFit.of(samples);
        return counted.orElseGet(() -> gaussian(samples, rateHz, humHz));
    }

    private static Fit gaussian(double[] samples, double rateHz, double humHz) {
        double[] clean = humHz > 0 ? new double[samples.length] : samples;
        if (humHz > 0) {
            HumRemover.clean(samples, humHz / rateHz, null, clean);
        }
        Spread spread = Spread.of(clean);
        TelegraphModel model = choose(clean, spread);
        if (humHz > 0) {
            // The switching has power at the mains frequency too, and only a model can tell the two apart.
            HumRemover.clean(samples, humHz / rateHz, model, clean);
        }
        double[] excerpt = Excerpt.of(clean, CLIMBING_LENGTH);
        model = settle(new ExpectationMaximisation(excerpt, spread), model, excerpt.length);
        ExpectationMaximisation whole = new ExpectationMaximisation(clean, spread);
        Expectation sums = whole.weigh(model);
        if (excerpt.length < clean.length) {
            // An excerpt has joints, and too much of a rare level. Two steps on the whole record mend that.
            boolean oneSigma = model.sigmaLow() == model.sigmaHigh();
            sums = whole.weigh(whole.maximise(sums, oneSigma));
            model = whole.maximise(sums, oneSigma);
        }
        Diagnosis diagnosis = new Diagnosis(clean, spread, sums, whole.pHigh());
        Optional<Fit> correlated = diagnosis.isCorrelated() ? CorrelatedFit.of(clean, spread, model) : Optional.empty();
        if (correlated.isEmpty()) {
            return new Fit(model, new NoiseKind.White(), diagnosis.warnings(rateHz, humHz));
        }
        Fit fit = correlated.get();
        List<FitWarning> warnings = diagnosis.warningsBesideCorrelation(fit, rateHz, humHz);
        return diagnosis.isClear()
                ? new Fit(model, new NoiseKind.White(), warnings)
                : new Fit(fit.model, fit.noise, warnings);
    }

    static boolean isFleeting(TelegraphModel model) {
        return model.rise() + model.fall() > FLEETING;
    }

    private static TelegraphModel choose(double[] samples, Spread spread) {
        double[] excerpt = Excerpt.of(samples, CHOOSING_LENGTH);
        long present = Arrays.stream(excerpt).filter(Double::isFinite).count();
        ExpectationMaximisation em = new ExpectationMaximisation(excerpt, spread);
        Comparator<Expectation> bestFirst = Comparator.comparing((Expectation trial) -> isFleeting(trial.model))
                .thenComparing(trial -> trial.model.high() - trial.model.low() < FLICKER_STEPS * spread.step()
                        && present - trial.low.weight - trial.high.weight > FEW_OUTLIERS)
                .thenComparingDouble(trial -> -trial.logLikelihood);
        return Starts.of(samples, spread).stream()
                .map(em::weigh)
                .sorted(bestFirst)
                .limit(FINALISTS)
                .map(trial -> em.from(trial.model, true, 3))
                .min(bestFirst)
                .orElseThrow()
                .model;
    }

    /** Gives each level its own sigma only when that gains more than a parameter is worth. */
    private static TelegraphModel settle(ExpectationMaximisation em, TelegraphModel start, int length) {
        Expectation one = em.from(start, true, rounds(length));
        Expectation two = em.from(one.model, false, rounds(length));
        double ratio = two.model.sigmaHigh() / two.model.sigmaLow();
        boolean distinct = Math.max(ratio, 1 / ratio) > DISTINCT_SIGMAS;
        // With coarse samples, one level can shrink on to the commonest value and leave everything else to the other.
        boolean collapsed =
                switches(two.model) > 1.5 * switches(one.model) && contrast(two.model) < contrast(one.model) / 2;
        // A wide level can also stand for bursts of quick switching between two narrow ones. The histogram tells.
        double gain =
                Math.min(two.logLikelihood - one.logLikelihood, unordered(em, two.model) - unordered(em, one.model));
        return distinct && !collapsed && gain > Math.log(length) ? two.model : one.model;
    }

    /** The log-likelihood of the samples without regard to their order. */
    private static double unordered(ExpectationMaximisation em, TelegraphModel model) {
        double shareHigh = model.rise() / (model.rise() + model.fall());
        return em.weigh(new TelegraphModel(
                        model.low(), model.high(), model.sigmaLow(), model.sigmaHigh(), shareHigh, 1 - shareHigh))
                .logLikelihood;
    }

    private static double switches(TelegraphModel model) {
        return 2 * model.rise() * model.fall() / (model.rise() + model.fall());
    }

    private static double contrast(TelegraphModel model) {
        return (model.high() - model.low()) / (model.sigmaLow() + model.sigmaHigh());
    }

    private static int rounds(int length) {
        return Math.max(1, Math.min(100, WORK / length));
    }
}
