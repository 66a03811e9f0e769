package whokeyed.dsp.telegraph;

/**
 * A two-level signal in Gaussian noise, in the units of its samples.
 *
 * @param rise the probability of switching from low to high between two samples, a
 * @param fall the probability of switching from high to low, b
 */
public record LevelModel(double low, double high, double sigmaLow, double sigmaHigh, double rise, double fall) {
    /** A rate of zero would make a level final, so the filter could never see the next edge. */
    private static final double RAREST = 1e-15;

    /** Refuses a model that the number formats cannot hold, with the reason. */
    public LevelModel {
        require(Math.abs(low) <= 0x1p62 && Math.abs(high) <= 0x1p62, "the levels must be within ±2^62");
        require(low < high, "the low level must be below the high level");
        require(Math.min(sigmaLow, sigmaHigh) >= 1e-6, "sigma must be positive");
        require(Math.max(sigmaLow, sigmaHigh) <= 0x1p62, "sigma must be within 2^62");
        require(
                high - low <= 1e7 * Math.min(sigmaLow, sigmaHigh),
                "the levels must be within 10^7 sigmas of each other");
        require(
                sigmaLow <= 1e4 * sigmaHigh && sigmaHigh <= 1e4 * sigmaLow,
                "the sigmas must be within a factor of 10^4");
        require(
                rise >= 0 && fall >= 0 && rise + fall <= 1 + 1e-9,
                "the switching probabilities must add up to 1 at most");
        rise = Math.max(RAREST, Math.min(1 - RAREST, rise));
        fall = Math.max(RAREST, Math.min(1 - RAREST, fall));
    }

    /** The exact sampled form of a signal that switches at the given rates per second. */
    public static LevelModel sampled(
            double low,
            double high,
            double sigmaLow,
            double sigmaHigh,
            double riseRate,
            double fallRate,
            double rateHz) {
        require(riseRate >= 0 && fallRate >= 0 && rateHz > 0, "rates cannot be negative");
        double sum = riseRate + fallRate;
        double k = sum == 0 ? 0 : -StrictMath.expm1(-sum / rateHz) / sum;
        return new LevelModel(low, high, sigmaLow, sigmaHigh, riseRate * k, fallRate * k);
    }

    private static void require(boolean condition, String reason) {
        if (!condition) {
            throw new IllegalArgumentException(reason);
        }
    }
}
