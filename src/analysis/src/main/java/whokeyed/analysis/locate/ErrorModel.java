package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import whokeyed.analysis.algebra.Vectors;

/**
 * One way that bearings may err: white noise, plus a first-order autoregression that neighbours share.
 *
 * @param prior its probability before the residuals are seen
 * @param share of a bearing's variance that is in the autoregression
 * @param correlation of the autoregression from one bearing to the next
 * @param byStation whether each station has its own, where otherwise one runs through the whole record
 */
record ErrorModel(double prior, double share, double correlation, boolean byStation) {
    /** With fewer spare bearings than this, the residuals cannot tell a shared error from none. */
    private static final int LEAST_FREEDOM = 5;

    /** The prior odds of serial correlation, set so that white errors are held about 96 times in 100. */
    private static final double SERIAL_ODDS = 1.6;

    /** Bearings from one place nearly always share its site error. */
    private static final double STATION_ODDS = 5;

    private static final double OFFSET_ODDS = 0.5;
    private static final double[] OFFSET_SHARES = {0.3, 0.6, 0.9};

    /** Each share, with its prior probability. */
    private static final double[][] SERIAL_SHARES = {{0.3, 0.1}, {0.6, 0.4}, {0.9, 0.2}, {1, 0.3}};

    /** Of a station's bias to its noise, in variance. */
    private static final double[] BIAS_RATIOS = {0.1, 0.3, 1, 3, 10, 30, 100, 1e3, 1e4};

    /** The models to weigh, with independent errors first. Priors are odds against that one. */
    static List<ErrorModel> candidates(int bearings, int freedom, int stations, boolean sigmaKnown) {
        List<ErrorModel> models = new ArrayList<>(List.of(new ErrorModel(1, 0, 0, false)));
        if (freedom >= LEAST_FREEDOM) {
            addSerial(models, bearings, freedom, false);
            if (sigmaKnown) {
                // An offset that all share can hide in the fit, and then shows only as scatter below the known sigma.
                for (double share : OFFSET_SHARES) {
                    models.add(new ErrorModel(OFFSET_ODDS / OFFSET_SHARES.length, share, 1, false));
                }
            }
        }
        if (stations < bearings) {
            double total = 0;
            for (double ratio : BIAS_RATIOS) {
                total += biasDensity(ratio);
            }
            for (double ratio : BIAS_RATIOS) {
                models.add(new ErrorModel(STATION_ODDS * biasDensity(ratio) / total, ratio / (1 + ratio), 1, true));
            }
            if (freedom >= LEAST_FREEDOM) {
                addSerial(models, bearings / stations, freedom, true);
            }
        }
        return models;
    }

    /** In the ratio's logarithm: a bias is most often about as large as the noise. */
    private static double biasDensity(double ratio) {
        return Math.sqrt(ratio) / Math.pow(1 + ratio, 1.1);
    }

    /** Correlation lengths double from one bearing to a few times the record's length, and are equally likely. */
    private static void addSerial(List<ErrorModel> models, int bearings, int freedom, boolean byStation) {
        long[] lengths = LongStream.iterate(1, length -> length <= 4L * bearings, length -> 2 * length)
                .toArray();
        // Few residuals seldom overturn the prior, which would then widen every region.
        double odds = SERIAL_ODDS * freedom / (freedom + LEAST_FREEDOM);
        for (long length : lengths) {
            for (double[] share : SERIAL_SHARES) {
                models.add(
                        new ErrorModel(odds * share[1] / lengths.length, share[0], Math.exp(-1.0 / length), byStation));
            }
        }
    }

    /**
     * Adds Xᵀ C⁻¹ X to a sum, where C is this model's correlation matrix, and returns ln |C|. A Kalman filter on the
     * shared error whitens every column of X in one pass.
     *
     * @param station of each row, counted from 0
     */
    double whiten(double[][] rows, int[] station, int stations, double[][] sum) {
        int chains = byStation ? stations : 1;
        double[][] predicted = new double[chains][sum.length];
        double[] explained = new double[chains];
        double[] innovation = new double[sum.length];
        double logDeterminant = 0;
        for (int k = 0; k < rows.length; k++) {
            int chain = byStation ? station[k] : 0;
            double variance = 1 - explained[chain];
            double gain = (share - explained[chain]) / variance;
            for (int i = 0; i < innovation.length; i++) {
                innovation[i] = rows[k][i] - predicted[chain][i];
                predicted[chain][i] = correlation * (predicted[chain][i] + gain * innovation[i]);
            }
            explained[chain] = correlation * correlation * (explained[chain] + gain * gain * variance);
            Vectors.addOuter(sum, innovation, 1 / variance);
            logDeterminant += Math.log(variance);
        }
        return logDeterminant;
    }
}
