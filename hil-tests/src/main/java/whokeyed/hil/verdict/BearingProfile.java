package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One finder's likelihood of a call for a caller at rest, by its true bearing, over the mean of that round the circle.
 * The error that the call shares is integrated out.
 */
final class BearingProfile {
    /** Beside the mean of 1, this counts for nothing. */
    private static final double NEGLIGIBLE = 1e-9;

    private final double[] values;

    /** Of the likelihood round the circle. It is negative infinity if no bearing explains the call. */
    final double logMean;

    BearingProfile(HeardCall heard, CallLikelihood likelihood) {
        values = new double[(int) Math.ceil(2 * 360 / likelihood.resolutionDeg())];
        double nearDeg = heard.correctedMeanDeg();
        double nearReadDeg = heard.readDeg(nearDeg, heard.middleS());
        double[] residualsDeg = heard.residualsDeg(new double[heard.size()], nearDeg);
        double[] logs = new double[values.length];
        Arrays.setAll(
                logs, i -> likelihood.log(residualsDeg, heard.readDeg(i * stepDeg(), heard.middleS()) - nearReadDeg));
        logMean = Arrays.stream(logs).reduce(CallLikelihood::logSum).orElseThrow() - Math.log(logs.length);
        double[] weights = likelihood.sharedWeights(stepDeg(), 0);
        for (int i = 0; i < logs.length; i++) {
            double value = Math.exp(logs[i] - logMean);
            for (int j = 0; value > NEGLIGIBLE && j < weights.length; j++) {
                values[Math.floorMod(i + j - weights.length / 2, values.length)] += value * weights[j];
            }
        }
    }

    double stepDeg() {
        return 360.0 / values.length;
    }

    /** The bearings of its grid at which it counts. */
    double[] supportDeg() {
        return IntStream.range(0, values.length)
                .filter(i -> values[i] > NEGLIGIBLE)
                .mapToDouble(i -> i * stepDeg())
                .toArray();
    }

    double at(double bearingDeg) {
        double place = bearingDeg / stepDeg();
        int below = (int) Math.floor(place);
        double share = place - below;
        return (1 - share) * values[Math.floorMod(below, values.length)]
                + share * values[Math.floorMod(below + 1, values.length)];
    }
}
