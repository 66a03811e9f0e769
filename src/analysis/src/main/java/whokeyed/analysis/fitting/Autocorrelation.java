package whokeyed.analysis.fitting;

/**
 * How long a series remembers, in samples.
 *
 * @param lagOne the correlation of neighbours
 * @param decay the lag at which the correlation has fallen to 1/e of {@code lagOne}; white noise on top does not change it
 * @param integrated 1 + 2 Σ ρ(k): so many samples tell as much of the mean as one independent sample
 */
record Autocorrelation(double lagOne, double decay, double integrated) {
    /** Later correlations are mostly sampling error. */
    private static final double FADED = 0.1;

    /** Of a series with mean zero, in which NaN is missing. Lags grow by a quarter each, so a long memory is cheap. */
    static Autocorrelation of(double[] series) {
        double variance = product(series, 0);
        double lagOne = variance > 0 ? product(series, 1) / variance : 0;
        double decay = 1;
        double sum = lagOne / 2;
        double last = lagOne;
        int lag = 1;
        while (last > FADED * lagOne && lagOne > 0 && lag < series.length / 2) {
            int stride = Math.max(1, lag / 4);
            lag += stride;
            double next = Math.max(0, product(series, lag) / variance);
            sum += stride * (last + next) / 2;
            if (last > lagOne / Math.E && decay >= lag - stride) {
                decay = next > lagOne / Math.E ? lag : lag - stride * (lagOne / Math.E - next) / (last - next);
            }
            last = next;
        }
        // The rest is taken to go on decaying as it began.
        return new Autocorrelation(lagOne, decay, Math.max(1, 1 + 2 * (sum + last * (decay - 1))));
    }

    private static double product(double[] series, int lag) {
        double sum = 0;
        int pairs = 0;
        for (int i = lag; i < series.length; i++) {
            double product = series[i] * series[i - lag];
            if (!Double.isNaN(product)) {
                sum += product;
                pairs++;
            }
        }
        return sum / Math.max(1, pairs);
    }
}
