package whokeyed.analysis.reconcile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import whokeyed.analysis.reconcile.TimeOffset.Status;

/** Finds the offset between two sensors' clocks at which they differ least. */
final class OffsetSearch {
    private static final int LEAST_WINDOWS = 6;
    private static final int MOST_VALLEYS = 8;
    private static final int BLOCKS = 12;
    /** A mean loss that rounding and interpolation alone can give. */
    private static final double LEAST_LOSS = 1e-6;
    /** A sample's stamp may be anywhere in its period, so no offset is surer than a part of that. */
    private static final double LEAST_SIGMA_PERIODS = 0.1;

    private final SensorPair pair;
    private final DoubleFunction<double[][]> observed;

    OffsetSearch(SensorPair pair, DoubleFunction<double[][]> observed) {
        this.pair = pair;
        this.observed = observed;
    }

    TimeOffset within(double limit) {
        int count = fit(0).count();
        if (count < LEAST_WINDOWS) {
            return TimeOffset.unknown(Status.TOO_LITTLE_MOTION);
        }
        // Most of the record must still overlap.
        double reach = Math.min(limit, count * pair.seconds / 3);
        int steps = (int) Math.ceil(reach / (pair.seconds / 4));
        double step = reach / steps;
        double[] losses = IntStream.rangeClosed(-steps - 1, steps + 1)
                .mapToDouble(i -> meanLoss(i * step))
                .toArray();
        List<Double> valleys = IntStream.range(1, losses.length - 1)
                .filter(i -> losses[i] <= losses[i - 1] && losses[i] <= losses[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> losses[i]))
                .limit(MOST_VALLEYS)
                .map(i -> refined(this::meanLoss, (i - steps - 1) * step, step))
                .sorted(Comparator.comparingDouble(Math::abs))
                .toList();
        double least = valleys.stream().mapToDouble(this::meanLoss).min().orElse(meanLoss(0));
        // What chance alone does to a mean loss, several times over.
        double chance = 5 * least / Math.sqrt(count) + LEAST_LOSS;
        // A motion that repeats fits at several offsets: take the smallest.
        double best = valleys.stream()
                .filter(offset -> meanLoss(offset) <= least + chance)
                .findFirst()
                .orElse(Double.NaN);
        double around = Double.isNaN(best) ? 0 : best;
        double rise = Math.min(rim(around, -1), rim(around, 1)) - least;
        double still = mean(pair.motion(observed.apply(around)));
        if (Double.isNaN(best) || !(rise > chance) || !(still - least > chance)) {
            boolean differ = least > Math.log(2) || (Double.isNaN(best) && still - least > chance);
            return TimeOffset.unknown(differ ? Status.NO_MATCH : Status.TOO_LITTLE_MOTION);
        }
        double sigma = sigma(best, step);
        return sigma < pair.seconds
                ? new TimeOffset(Status.FOUND, best, sigma)
                : TimeOffset.unknown(Status.TOO_LITTLE_MOTION);
    }

    /** The best offset near this one if the driver's scale may be wrong, which pulls the plain estimate aside. */
    double despiteScale(double near) {
        UnivariateFunction loss = offset -> {
            double[][] changes = observed.apply(offset);
            return RepairSearch.SCALED_AXES.stream()
                    .mapToDouble(axes -> mean(pair.fitScale(changes, axes)))
                    .min()
                    .orElseThrow();
        };
        return refined(loss, near, pair.seconds / 4);
    }

    /** How high the loss gets on one side of an offset. */
    private double rim(double offset, int side) {
        return IntStream.of(1, 2, 4)
                .mapToDouble(n -> meanLoss(offset + side * n * pair.seconds))
                .max()
                .orElseThrow();
    }

    /** The sandwich estimate, from the loss's slope on blocks of windows, so that errors may be correlated. */
    private double sigma(double offset, double step) {
        double[][] early = fit(offset - step).misses();
        double[][] here = fit(offset).misses();
        double[][] late = fit(offset + step).misses();
        double[] slopes = new double[Math.min(BLOCKS, here.length / 2)];
        double curvature = 0;
        for (int k = 0; k < here.length; k++) {
            if (early[k].length > 0 && here[k].length > 0 && late[k].length > 0) {
                double weight = Math.exp(-SensorPair.loss(here[k]));
                for (int row = 0; row < here[k].length; row++) {
                    double slope = (late[k][row] - early[k][row]) / (2 * step);
                    double bend = (late[k][row] - 2 * here[k][row] + early[k][row]) / (step * step);
                    slopes[(int) ((long) k * slopes.length / here.length)] += weight * here[k][row] * slope;
                    curvature += weight * (slope * slope + here[k][row] * bend);
                }
            }
        }
        double scatter = Arrays.stream(slopes).map(slope -> slope * slope).sum() * slopes.length / (slopes.length - 2);
        return curvature > 0
                ? Math.hypot(Math.sqrt(scatter) / curvature, LEAST_SIGMA_PERIODS * pair.driver.period())
                : Double.POSITIVE_INFINITY;
    }

    private static double refined(UnivariateFunction loss, double offset, double step) {
        return new BrentOptimizer(1e-6, 1e-4 * step)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(loss),
                        GoalType.MINIMIZE,
                        new SearchInterval(offset - step, offset + step, offset))
                .getPoint();
    }

    private double meanLoss(double offset) {
        return mean(fit(offset));
    }

    private static double mean(SensorPair.Fit fit) {
        return fit.count() < LEAST_WINDOWS / 2 ? Float.MAX_VALUE : fit.cost() / fit.count();
    }

    private SensorPair.Fit fit(double offset) {
        return pair.fit(observed.apply(offset), SensorPair.IDENTITY);
    }
}
