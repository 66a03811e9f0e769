package whokeyed.analysis.fitting;

import whokeyed.reference.telegraph.TelegraphModel;

/**
 * Expectation-maximisation on one record. Plain steps crawl when the noise is strong, so each pair is extrapolated
 * (Varadhan and Roland's squared method), and the jump is kept only if the likelihood rose.
 */
final class ExpectationMaximisation {
    /** Gains below this are far inside the sampling error of the parameters, which is worth about 3. */
    private static final double SETTLED = 0.01;

    private static final double RAREST = 1e-12;
    private static final double GREATEST_CONTRAST = 1e6;
    private static final double GREATEST_SIGMA_RATIO = 1e3;

    private final double[] samples;
    private final Spread spread;
    private final double[] pHigh;

    ExpectationMaximisation(double[] samples, Spread spread) {
        this.samples = samples;
        this.spread = spread;
        pHigh = new double[samples.length];
    }

    Expectation weigh(TelegraphModel model) {
        return new Expectation(model, samples, spread.width(), pHigh);
    }

    /** The smoothed probabilities under the model last weighed. */
    double[] pHigh() {
        return pHigh;
    }

    /** Climbs until the likelihood settles, or for so many rounds of three or four passes. */
    Expectation from(TelegraphModel start, boolean oneSigma, int rounds) {
        Expectation best = weigh(start);
        for (int round = 0; round < rounds; round++) {
            Expectation once = weigh(maximise(best, oneSigma));
            if (once.logLikelihood - best.logLikelihood < SETTLED / 10 && round > 0) {
                return once;
            }
            TelegraphModel twice = maximise(once, oneSigma);
            Expectation next = weigh(maximise(weigh(extrapolate(best.model, once.model, twice)), oneSigma));
            if (!(next.logLikelihood >= once.logLikelihood)) {
                next = weigh(twice);
            }
            boolean settled = Math.abs(next.logLikelihood - best.logLikelihood) < SETTLED;
            best = next;
            if (settled) {
                break;
            }
        }
        return best;
    }

    /** The model that best explains the sums of an expectation step. */
    TelegraphModel maximise(Expectation sums, boolean oneSigma) {
        Expectation.Level low = sums.low;
        Expectation.Level high = sums.high;
        double shareHigh = high.weight / Math.max(Double.MIN_NORMAL, low.weight + high.weight);
        double pooled = Math.hypot(low.sigma() * Math.sqrt(1 - shareHigh), high.sigma() * Math.sqrt(shareHigh));
        return bounded(
                low.mean(),
                high.mean(),
                oneSigma ? pooled : low.sigma(),
                oneSigma ? pooled : high.sigma(),
                low.leaving / Math.max(RAREST, low.leaving + low.staying),
                high.leaving / Math.max(RAREST, high.leaving + high.staying));
    }

    /** Keeps the levels in order, and a sigma from collapsing on to one repeated value. */
    TelegraphModel bounded(double low, double high, double sigmaLow, double sigmaHigh, double rise, double fall) {
        if (low > high) {
            return bounded(high, low, sigmaHigh, sigmaLow, fall, rise);
        }
        double least = Math.max(
                Math.max(spread.rounding(), Math.max(high - low, spread.width()) / GREATEST_CONTRAST),
                Math.max(sigmaLow, sigmaHigh) / GREATEST_SIGMA_RATIO);
        // A sampled continuous signal has a + b < 1.
        double shrink = Math.min(1, 0.999 / (rise + fall + RAREST));
        return new TelegraphModel(
                low,
                high,
                Math.max(least, sigmaLow),
                Math.max(least, sigmaHigh),
                Math.max(RAREST, rise * shrink),
                Math.max(RAREST, fall * shrink));
    }

    private TelegraphModel extrapolate(TelegraphModel start, TelegraphModel once, TelegraphModel twice) {
        double[] x = coordinates(start, start);
        double[] step = coordinates(once, start);
        double[] bend = coordinates(twice, start);
        double stepLength = 0;
        double bendLength = Double.MIN_NORMAL;
        for (int i = 0; i < x.length; i++) {
            bend[i] += x[i] - 2 * step[i];
            step[i] -= x[i];
            stepLength = Math.hypot(stepLength, step[i]);
            bendLength = Math.hypot(bendLength, bend[i]);
        }
        double reach = Math.max(1, Math.min(stepLength / bendLength, 1 / (stepLength + 1e-3)));
        for (int i = 0; i < x.length; i++) {
            x[i] += 2 * reach * step[i] + reach * reach * bend[i];
        }
        double unit = start.sigmaLow();
        return bounded(
                start.low() + x[0] * unit,
                start.high() + x[1] * unit,
                Math.exp(x[2]),
                Math.exp(x[3]),
                Math.exp(x[4]),
                Math.exp(x[5]));
    }

    private static double[] coordinates(TelegraphModel model, TelegraphModel origin) {
        return new double[] {
            (model.low() - origin.low()) / origin.sigmaLow(),
            (model.high() - origin.high()) / origin.sigmaLow(),
            Math.log(model.sigmaLow()),
            Math.log(model.sigmaHigh()),
            Math.log(model.rise()),
            Math.log(model.fall())
        };
    }
}
