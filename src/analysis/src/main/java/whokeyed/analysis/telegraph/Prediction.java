package whokeyed.analysis.telegraph;

/**
 * How well a telegraph signal can be recovered, in continuous time (Yao 1983).
 *
 * <p>The state u is ±1 and switches at rate ν each way. It is seen as dZ = u dt + α dW, and everything depends on
 * γ = α²ν alone. An MSE is that of the estimate of u, and an error is the share of time that its sign is wrong.
 *
 * @param lag the least lag, in mean switching times 1/ν, at which the smoother's error and MSE are both within 10% of
 *     those with no limit on the lag
 */
public record Prediction(
        double gamma,
        double mseFilter,
        double mseSmoother,
        double errorFilter,
        double errorSmoother,
        double mseLinearFilter,
        double mseLinearSmoother,
        double lag) {
    public static final double LEAST_GAMMA = 1e-30;
    public static final double MOST_GAMMA = 1e12;

    private static final double NEAR_ENOUGH = 1.1;

    /** The figures for a γ from {@link #LEAST_GAMMA} to {@link #MOST_GAMMA}. */
    public static Prediction of(double gamma) {
        if (!(gamma >= LEAST_GAMMA && gamma <= MOST_GAMMA)) {
            throw new IllegalArgumentException("gamma is out of range: " + gamma);
        }
        LogOddsLaw law = new LogOddsLaw(gamma);
        double[] mse = law.mseGivenFuture();
        double[] error = law.errorGivenFuture();
        double mseSmoother = law.mean(mse);
        double errorSmoother = law.mean(error);
        // A filter is a smoother to which the future says nothing: log-odds of zero.
        return new Prediction(
                gamma,
                mse[0],
                mseSmoother,
                error[0],
                errorSmoother,
                2 / (1 + Math.sqrt(1 + 1 / gamma)), // 2γ (√(1 + 1/γ) - 1), without the cancellation
                Math.sqrt(gamma / (1 + gamma)),
                Math.max(
                        law.timeUntil(mse, NEAR_ENOUGH * mseSmoother),
                        law.timeUntil(error, NEAR_ENOUGH * errorSmoother)));
    }
}
