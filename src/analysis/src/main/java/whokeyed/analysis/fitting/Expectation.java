package whokeyed.analysis.fitting;

import whokeyed.reference.telegraph.TelegraphModel;

/**
 * The expectation step: one pass forward and one back over a record, which gives the likelihood of a model and the sums
 * that a better model is made from. A sample too far from a level to have come from it has a fixed small density and
 * joins no sum, so a few outliers cannot drag the fit.
 */
final class Expectation {
    /** The density of an outlier, against a peak of 1 for noise as wide as the record: a little past 6 sigma. */
    private static final double OUTLIER = 1e-9;

    /** Sums over the samples of one level, each weighted by the probability that it belongs there. */
    static final class Level {
        private final double mean;
        private final double perSigma;
        private final double peak;
        private final double outlierSquare;

        double weight;
        double leaving;
        double staying;
        private double sum;
        private double squares;

        private Level(double mean, double sigma, double width) {
            this.mean = mean;
            perSigma = 1 / sigma;
            peak = width / sigma;
            outlierSquare = 2 * Math.log(peak / OUTLIER);
        }

        private double density(double sample) {
            double z = (sample - mean) * perSigma;
            return z * z < outlierSquare ? peak * Math.exp(-z * z / 2) : OUTLIER;
        }

        private void add(double sample, double probability) {
            double z = (sample - mean) * perSigma;
            if (z * z < outlierSquare) {
                weight += probability;
                sum += probability * z;
                squares += probability * z * z;
            }
        }

        double mean() {
            return weight > 0 ? mean + sum / weight / perSigma : mean;
        }

        double sigma() {
            return (weight > 0 ? Math.sqrt(Math.max(0, squares - sum * sum / weight) / weight) : 1) / perSigma;
        }
    }

    final TelegraphModel model;
    final Level low;
    final Level high;
    final double logLikelihood;

    /**
     * Weighs a model against a record.
     *
     * @param width the record's width; likelihoods with the same width can be compared
     * @param pHigh receives, for each sample, the smoothed probability of the high level
     */
    Expectation(TelegraphModel model, double[] samples, double width, double[] pHigh) {
        this.model = model;
        low = new Level(model.low(), model.sigmaLow(), width);
        high = new Level(model.high(), model.sigmaHigh(), width);
        logLikelihood = forward(samples, pHigh);
        backward(samples, pHigh);
    }

    /** Only the smoothed probabilities. */
    static void smooth(TelegraphModel model, double[] samples, double[] pHigh) {
        new Expectation(model, samples, model.sigmaLow(), pHigh);
    }

    private double forward(double[] samples, double[] pHigh) {
        double a = model.rise();
        double b = model.fall();
        double p = a / (a + b);
        double log = 0;
        double product = 1;
        for (int i = 0; i < samples.length; i++) {
            p = a + (1 - a - b) * p;
            if (!Double.isNaN(samples[i])) {
                double ifHigh = p * high.density(samples[i]);
                double either = ifHigh + (1 - p) * low.density(samples[i]);
                p = ifHigh / either;
                product *= either;
                if (product < 1e-100 || product > 1e100) {
                    log += Math.log(product);
                    product = 1;
                }
            }
            pHigh[i] = p;
        }
        return log + Math.log(product);
    }

    /** P(i now, j next | all) = P(i now | so far) P(j | i) P(j next | all) / P(j next | so far) */
    private void backward(double[] samples, double[] pHigh) {
        double a = model.rise();
        double b = model.fall();
        for (int i = samples.length - 1; i >= 0; i--) {
            if (i + 1 < samples.length) {
                double p = pHigh[i];
                double predicted = a + (1 - a - b) * p;
                double fell = p * b / (1 - predicted) * (1 - pHigh[i + 1]);
                double rose = (1 - p) * a / predicted * pHigh[i + 1];
                pHigh[i] = Math.max(0, Math.min(1, pHigh[i + 1] - rose + fell));
                high.leaving += fell;
                high.staying += pHigh[i] - fell;
                low.leaving += rose;
                low.staying += 1 - pHigh[i] - rose;
            }
            low.add(samples[i], 1 - pHigh[i]);
            high.add(samples[i], pHigh[i]);
        }
    }
}
