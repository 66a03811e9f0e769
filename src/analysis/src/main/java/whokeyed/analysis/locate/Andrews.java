package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.util.KthSelector;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.Pair;

/** Weights that reject outliers: Andrews's sine, as Lenth used it, from a least-median start. */
final class Andrews {
    /** For normal noise, the weighted mean square of the residuals over their variance. */
    static final double SHRINKAGE = 0.8604;

    /** The weight reaches zero at π times this many standard deviations. */
    private static final double TUNING = 1.5;

    private static final double MEDIAN_TO_SIGMA = 1.4826;
    private static final double LEAST_SIGMA = 1e-6;
    private static final int SAMPLES = 200;
    private static final int MAX_ROUNDS = 30;
    private static final double SETTLED = 1e-4;

    private Andrews() {}

    static double[] weights(Bearings bearings, KnownNoise noise) {
        int spare = bearings.size() - bearings.parameters();
        double[] weights = bearings.equalWeights();
        if (spare < 2) {
            // One spare bearing can show that something is wrong, but not which.
            return weights;
        }
        double least = noise.hasSigma() ? Math.toRadians(noise.sigmaDeg()) : LEAST_SIGMA;
        double[] path = leastMedian(bearings);
        // Rousseeuw's allowance for a median that was minimised over few points.
        double sigma = MEDIAN_TO_SIGMA * (1 + 5.0 / spare) * median(bearings, path);
        double[] residuals = bearings.residuals(path);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double width = TUNING * Math.max(sigma, least);
            double[] next = Arrays.stream(residuals)
                    .map(residual -> weight(residual / width))
                    .toArray();
            double freedom = Arrays.stream(next).sum() - bearings.parameters();
            if (freedom <= 0 || (round > 0 && MathArrays.distanceInf(next, weights) < SETTLED)) {
                break;
            }
            weights = next;
            Descent fit = round == 0
                    ? PathSearch.best(bearings, weights)
                    : Descent.from(path, bearings, weights, Surface.FREE);
            path = fit.path();
            residuals = bearings.residuals(path);
            sigma = Math.sqrt(fit.cost() / freedom / SHRINKAGE);
        }
        return weights;
    }

    private static double weight(double t) {
        if (Math.abs(t) >= Math.PI) {
            return 0;
        }
        return t == 0 ? 1 : Math.sin(t) / t;
    }

    /** Of paths through a few bearings each, the one that suits half of all the bearings best. */
    private static double[] leastMedian(Bearings bearings) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> paths = new ArrayList<>();
        paths.add(PathSearch.best(bearings, bearings.equalWeights()).path());
        double far = 1000 * (1 + bearings.baseline());
        for (int i = 0; i < SAMPLES; i++) {
            Bearings few = bearings.sample(random, bearings.parameters());
            paths.add(few.crossing(few.equalWeights()));
            // Where the range is weak, crossings collapse onto the observer.
            paths.add(few.atRange(far, few.equalWeights()));
        }
        return paths.stream()
                .map(path -> new Pair<>(path, median(bearings, path)))
                .min(Comparator.comparingDouble(Pair::getSecond))
                .orElseThrow()
                .getFirst();
    }

    /** The median size of the residuals that a path cannot zero by choice. */
    private static double median(Bearings bearings, double[] path) {
        double[] sizes = Arrays.stream(bearings.residuals(path)).map(Math::abs).toArray();
        return new KthSelector().select(sizes, null, (sizes.length + bearings.parameters() - 1) / 2);
    }
}
