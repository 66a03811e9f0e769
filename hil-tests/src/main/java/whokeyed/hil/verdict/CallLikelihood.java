package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;
import whokeyed.sim.sensor.BearingError;
import whokeyed.sim.sensor.CallError;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.GaussMarkov;

/**
 * The likelihood of a call's bearings, given where they should point. A scalar Kalman filter follows the scatter, and
 * keeps the mean and variance of what a step or a possible outlier leaves of it (assumed-density filtering). That is
 * exact unless a correlated scatter comes with one of those.
 */
final class CallLikelihood {
    /** Stands for the rounding to a tenth of a degree on the wire. */
    private static final double ROUNDING_DEG2 = 0.05 * 0.05;

    private static final double FARTHEST_SIGMAS = 7;
    private static final double WIDEST_SIGMAS = 6;
    private static final double NEAR_UNDERFLOW = 1e-200;

    private final BearingError error;
    private final CallError shared;
    private final double reversedCallShare;
    private final double[] correlations;

    /** For bearings that were measured at these times. Held ones say nothing new, and must be left out. */
    CallLikelihood(DirectionFinder finder, double[] timesS) {
        error = finder.perBearing();
        shared = finder.perCall();
        reversedCallShare = shared.reversedShare();
        correlations = new double[timesS.length];
        for (int i = 1; i < timesS.length; i++) {
            correlations[i] = GaussMarkov.correlation(timesS[i] - timesS[i - 1], error.correlationS());
        }
    }

    /** No peak of the likelihood is narrower than this sigma. */
    double resolutionDeg() {
        return Math.sqrt((error.sigmaDeg() * error.sigmaDeg() + ROUNDING_DEG2) / correlations.length);
    }

    /** The log density of these residuals, if all share an error of {@code sharedDeg}. */
    double log(double[] residualsDeg, double sharedDeg) {
        double direct = filter(residualsDeg, sharedDeg);
        return reversedCallShare == 0
                ? direct
                : logSum(
                        Math.log1p(-reversedCallShare) + direct,
                        Math.log(reversedCallShare) + filter(residualsDeg, sharedDeg + 180));
    }

    /** Integrates over the error that the call shares, to which the caller's size adds {@code sizeDeg}. */
    double logOverShared(double[] residualsDeg, double sizeDeg) {
        // A grid as fine as the narrower factor is good to 1 in 10,000.
        double gridDeg = Math.min(Math.hypot(shared.sigmaDeg(), sizeDeg), resolutionDeg());
        double[] weights = sharedWeights(gridDeg, sizeDeg);
        double log = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < weights.length; i++) {
            int point = i - weights.length / 2;
            log = logSum(log, Math.log(weights[i]) + log(residualsDeg, point * gridDeg));
        }
        return log;
    }

    /** The probability of that error at each point of a grid, whose middle is 0. */
    double[] sharedWeights(double gridDeg, double sizeDeg) {
        double coreDeg = Math.hypot(shared.sigmaDeg(), sizeDeg);
        if (coreDeg == 0) {
            return new double[] {1};
        }
        double wideDeg = shared.wideShare() > 0 ? Math.hypot(CallError.WIDE * shared.sigmaDeg(), sizeDeg) : coreDeg;
        int points = (int) (WIDEST_SIGMAS * wideDeg / gridDeg);
        double[] weights = IntStream.rangeClosed(-points, points)
                .mapToDouble(point -> (1 - shared.wideShare()) * NormalSlice.pdf(point * gridDeg / coreDeg) / coreDeg
                        + shared.wideShare() * NormalSlice.pdf(point * gridDeg / wideDeg) / wideDeg)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** log(exp(a) + exp(b)) */
    static double logSum(double a, double b) {
        double least = Math.min(a, b);
        double most = Math.max(a, b);
        return least == Double.NEGATIVE_INFINITY ? most : most + Math.log1p(Math.exp(least - most));
    }

    private double filter(double[] residualsDeg, double sharedDeg) {
        double scatterDeg2 = error.sigmaDeg() * error.sigmaDeg();
        double outlier = error.outlierShare() / 360;
        double meanDeg = 0;
        double varianceDeg2 = 0;
        double product = 1;
        double log = 0;
        for (int i = 0; i < residualsDeg.length && product > 0; i++) {
            double r = correlations[i];
            meanDeg *= r;
            varianceDeg2 = r * r * varianceDeg2 + (1 - r * r) * scatterDeg2;
            double innovationDeg = wrap(residualsDeg[i] - sharedDeg - meanDeg);
            boolean reversed = error.reversedShare() > 0 && Math.abs(innovationDeg) > 90;
            innovationDeg = reversed ? wrap(innovationDeg + 180) : innovationDeg;
            double sigmaDeg = Math.sqrt(varianceDeg2 + ROUNDING_DEG2);
            double inlier = 0;
            if (Math.abs(innovationDeg) < FARTHEST_SIGMAS * sigmaDeg + error.stepDeg() / 2) {
                NormalSlice z = NormalSlice.of(innovationDeg / sigmaDeg, error.stepDeg() / sigmaDeg);
                double prior = reversed ? error.reversedShare() : 1 - error.reversedShare();
                inlier = (1 - error.outlierShare()) * prior * z.density() / sigmaDeg;
                // With probability beta the innovation lay in the slice. If not, it is still a standard normal.
                double beta = inlier > 0 ? inlier / (inlier + outlier) : 0;
                double gainDeg = varianceDeg2 / sigmaDeg;
                double shift = beta * z.mean();
                meanDeg += gainDeg * shift;
                varianceDeg2 -= gainDeg * gainDeg * (beta * (1 - z.meanSquare()) + shift * shift);
                varianceDeg2 = Math.max(0, varianceDeg2);
            }
            product *= inlier + outlier;
            if (product > 0 && (product < NEAR_UNDERFLOW || product > 1 / NEAR_UNDERFLOW)) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
    }

    /** Into [-180, 180]. Math.IEEEremainder is a native call, and would take most of a sweep's time. */
    static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }
}
