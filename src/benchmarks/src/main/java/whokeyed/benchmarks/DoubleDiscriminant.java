package whokeyed.benchmarks;

import java.util.Arrays;

/**
 * The discriminant's peer in plain {@code double}, giving the same probabilities. It keeps running sums, and mends them
 * in the rare case that a recent bearing's trust changes. It is spared the kernel's longer window, which lets a call be
 * split between two callers, and tracks that come and go. Angles are degrees.
 */
final class DoubleDiscriminant {
    /** A track as last updated. Each covariance is that of position, of both, and of velocity. */
    record Target(
            double time,
            double east,
            double north,
            double eastSpeed,
            double northSpeed,
            double sin,
            double cos,
            Covariance along,
            Covariance across) {}

    record Covariance(double pp, double pv, double vv) {
        double after(double dt, double noiseThird) {
            return pp + dt * (2 * pv + dt * (vv + noiseThird));
        }
    }

    private static final int GROUP = 9;
    private static final int RING = 16;
    private static final double DEGREES = 180 / Math.PI;

    private final Target[] targets;
    private final double dfVariance;
    private final double siteVariance;
    private final double untracked;

    private final double[] times = new double[RING];
    private final double[] bearings = new double[RING];
    private final double[] weights = new double[RING];
    private final double[][] residuals;
    private final double[][] variances;
    private final double[] distances = new double[GROUP];

    /** Weighted sums for each target. The one after the last is for the bearings themselves. */
    private final double[] sum;

    private final double[] timeSum;
    private final double[] varianceSum;
    private double total;
    private double totalTime;
    private double totalTimeSquared;
    private double startTime;
    private double firstBearing;
    private int count;

    /** Each target's probability, and last that of none. */
    final double[] probabilities;

    DoubleDiscriminant(Target[] targets, double dfSigma, double siteSigma, double untracked) {
        this.targets = targets.clone();
        this.untracked = untracked;
        dfVariance = dfSigma * dfSigma;
        siteVariance = siteSigma * siteSigma;
        residuals = new double[RING][targets.length + 1];
        variances = new double[RING][targets.length + 1];
        sum = new double[targets.length + 1];
        timeSum = new double[targets.length + 1];
        varianceSum = new double[targets.length + 1];
        probabilities = new double[targets.length + 1];
    }

    void begin(double time) {
        startTime = time;
        count = 0;
        total = 0;
        totalTime = 0;
        totalTimeSquared = 0;
        Arrays.fill(sum, 0);
        Arrays.fill(timeSum, 0);
        Arrays.fill(varianceSum, 0);
    }

    void add(double time, double bearing) {
        int cell = count++ % RING;
        firstBearing = count == 1 ? bearing : firstBearing;
        times[cell] = time - startTime;
        bearings[cell] = bearing;
        weights[cell] = 0;
        sight(time, bearing, residuals[cell], variances[cell]);
        for (int i = count <= GROUP ? 0 : count - 1 - GROUP / 2; i < count; i++) {
            reweigh(i % RING, Math.min(1, (12 - medianDistance(i % RING)) / 7) / dfVariance);
        }
    }

    void judge() {
        int none = targets.length;
        double noise = 1 / total;
        double meanTime = totalTime * noise;
        double timeVariance = totalTimeSquared * noise - meanTime * meanTime;
        double lever = timeVariance < 1e-4 ? 0 : noise / Math.sqrt(timeVariance);
        double meanVariance = noise + siteVariance;
        double driftVariance = noise + siteVariance / 10;
        double ownDrift = (timeSum[none] - meanTime * sum[none]) * lever;
        double ofNone = untracked
                / 360
                * (0.9 * density(ownDrift, driftVariance + 0.01 * timeVariance)
                        + 0.1 * density(ownDrift, driftVariance + 4 * timeVariance));
        double prior = (1 - untracked) / targets.length / (2 * Math.PI);
        double all = ofNone;
        for (int i = 0; i < none; i++) {
            double mean = sum[i] * noise;
            double track = varianceSum[i] * noise;
            probabilities[i] = 0;
            if (mean * mean < 64 * (meanVariance + track)) {
                double drift = (timeSum[i] - meanTime * sum[i]) * lever;
                double ofMean = meanVariance + track;
                double ofDrift = driftVariance + track / 4;
                probabilities[i] = prior
                        * Math.exp(-(mean * mean / ofMean + drift * drift / ofDrift) / 2)
                        / Math.sqrt(ofMean * ofDrift);
                all += probabilities[i];
            }
        }
        probabilities[none] = ofNone;
        double scale = 1 / all;
        for (int i = 0; i <= none; i++) {
            probabilities[i] *= scale;
        }
    }

    private void sight(double time, double bearing, double[] residual, double[] variance) {
        // Residuals wrap about the call's first bearing, so those of a target dead opposite do not cancel.
        double swing = wrap(bearing - firstBearing);
        for (int i = 0; i < targets.length; i++) {
            Target target = targets[i];
            double dt = time - target.time();
            double east = target.east() + target.eastSpeed() * dt;
            double north = target.north() + target.northSpeed() * dt;
            double perSquare = 1 / (east * east + north * north);
            double aside = east * target.cos() - north * target.sin();
            double noiseThird = RadarPlot.PROCESS_NOISE / 3 * Math.abs(dt);
            double across = target.across().after(dt, noiseThird);
            across += (target.along().after(dt, noiseThird) - across) * aside * aside * perSquare;
            residual[i] = swing + wrap(firstBearing - Math.atan2(east, north) * DEGREES);
            variance[i] = across * perSquare * (DEGREES * DEGREES);
        }
        residual[targets.length] = swing;
    }

    private void reweigh(int cell, double weight) {
        double change = weight - weights[cell];
        if (change == 0) {
            return;
        }
        weights[cell] = weight;
        double timeChange = change * times[cell];
        total += change;
        totalTime += timeChange;
        totalTimeSquared += timeChange * times[cell];
        double[] residual = residuals[cell];
        double[] variance = variances[cell];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += change * residual[i];
            timeSum[i] += timeChange * residual[i];
            varianceSum[i] += change * variance[i];
        }
    }

    private double medianDistance(int cell) {
        int size = Math.min(count, GROUP);
        for (int i = 0; i < size; i++) {
            int other = (count - 1 - i) % RING;
            double apart = wrap(bearings[cell] - bearings[other]);
            double swing = 2 * (times[cell] - times[other]);
            distances[i] = Math.min(12, apart * apart / (2 * dfVariance + swing * swing));
        }
        Arrays.sort(distances, 0, size);
        return distances[size / 2];
    }

    private static double density(double x, double variance) {
        return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }

    private static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees * (1.0 / 360));
    }
}
