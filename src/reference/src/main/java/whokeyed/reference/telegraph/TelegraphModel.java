package whokeyed.reference.telegraph;

/**
 * A two-level signal in Gaussian noise.
 *
 * @param rise the probability of switching from low to high between two samples, a
 * @param fall the probability of switching from high to low, b
 */
public record TelegraphModel(double low, double high, double sigmaLow, double sigmaHigh, double rise, double fall) {
    /** The exact sampled form of a signal that switches at the given rates per second. */
    public static TelegraphModel sampled(
            double low,
            double high,
            double sigmaLow,
            double sigmaHigh,
            double riseRate,
            double fallRate,
            double rateHz) {
        double k = -Math.expm1(-(riseRate + fallRate) / rateHz) / (riseRate + fallRate);
        return new TelegraphModel(low, high, sigmaLow, sigmaHigh, riseRate * k, fallRate * k);
    }

    /** The log-odds of the high level before any sample is seen. */
    public double prior() {
        return Math.log(rise / fall);
    }

    /** The log-likelihood ratio of high to low for one sample; zero for a missing one, given as NaN. */
    public double evidence(double sample) {
        if (Double.isNaN(sample)) {
            return 0;
        }
        double fromLow = (sample - low) / sigmaLow;
        double fromHigh = (sample - high) / sigmaHigh;
        return Math.log(sigmaLow / sigmaHigh) + (fromLow - fromHigh) * (fromLow + fromHigh) / 2;
    }

    /** Carries log-odds over one sample period. */
    public double predict(double logOdds) {
        double pHigh = probability(logOdds);
        double pLow = probability(-logOdds);
        return Math.log(((1 - fall) * pHigh + rise * pLow) / (fall * pHigh + (1 - rise) * pLow));
    }

    /** Carries the log-likelihood ratio of all later samples back over one period: ln((b + (1-b) eᴸ) / (1-a + a eᴸ)). */
    public double retrodict(double logRatio) {
        double high = probability(logRatio);
        double low = probability(-logRatio);
        return Math.log((fall * low + (1 - fall) * high) / ((1 - rise) * low + rise * high));
    }

    /** The probability that log-odds stand for. */
    public static double probability(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}
