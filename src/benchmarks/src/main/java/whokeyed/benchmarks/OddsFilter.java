package whokeyed.benchmarks;

import java.util.Arrays;
import whokeyed.dsp.telegraph.LevelModel;

/** The peer of the Wonham kernels: the odds of the high level in {@code double}, with one {@code exp} a sample. */
final class OddsFilter {
    private final double rise;
    private final double fall;
    private final double stayLow;
    private final double stayHigh;
    private final double slope;
    private final double middle;
    private final double[] odds;

    OddsFilter(LevelModel model, int channels) {
        rise = model.rise();
        fall = model.fall();
        stayLow = 1 - rise;
        stayHigh = 1 - fall;
        slope = (model.high() - model.low()) / (model.sigmaLow() * model.sigmaLow());
        middle = (model.high() + model.low()) / 2;
        odds = new double[channels];
        Arrays.fill(odds, rise / fall);
    }

    /** Consecutive samples of the first channel. */
    void updateOne(double[] samples, double[] posteriors) {
        double r = odds[0];
        for (int i = 0; i < samples.length; i++) {
            r = step(r, samples[i]);
            posteriors[i] = r / (1 + r);
        }
        odds[0] = r;
    }

    /** One sample of each channel. The exponentials come first, so that the compiler can vectorise the rest. */
    void updateAll(double[] samples, double[] posteriors) {
        for (int i = 0; i < odds.length; i++) {
            posteriors[i] = likelihood(samples[i]);
        }
        for (int i = 0; i < odds.length; i++) {
            double r = predict(odds[i]) * posteriors[i];
            odds[i] = r;
            posteriors[i] = r / (1 + r);
        }
    }

    private double step(double r, double sample) {
        return predict(r) * likelihood(sample);
    }

    private double predict(double r) {
        return (stayHigh * r + rise) / (fall * r + stayLow);
    }

    private double likelihood(double sample) {
        return Math.exp(slope * (sample - middle));
    }
}
