package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.MathArrays;

/** Finds the least-squares path without a guess. */
final class PathSearch {
    /** Starting ranges, in baselines. */
    private static final double[] LADDER = {0.1, 0.5, 2, 8, 40, 400};

    private static final double CLOSE_FIT = Math.toRadians(5);

    /** A fit this many times better than one with no range is in the only valley that matters. */
    private static final double CLEAR_GAIN = 2;

    private PathSearch() {}

    /** The cost of the best path at an infinite range. */
    static double costFromAfar(Bearings bearings, double[] weights) {
        Bearings afar = bearings.fromAfar();
        return Descent.from(afar.atRange(1, weights), afar, weights, Surface.UNIT)
                .cost();
    }

    /** The best of all paths. */
    static Descent best(Bearings bearings, double[] weights) {
        return free(bearings, weights, costFromAfar(bearings, weights)).get(0);
    }

    /** The minima among all paths, best first. */
    static List<Descent> free(Bearings bearings, double[] weights, double costFromAfar) {
        Descent first = Descent.from(bearings.crossing(weights), bearings, weights, Surface.FREE);
        boolean close =
                first.cost() < CLOSE_FIT * CLOSE_FIT * Arrays.stream(weights).sum();
        if (first.settled() && close && CLEAR_GAIN * first.cost() < costFromAfar) {
            return List.of(first);
        }
        List<Descent> minima = new ArrayList<>(List.of(first));
        for (double[] start : ladder(bearings, weights, bearings.baseline())) {
            minima.add(Descent.from(start, bearings, weights, Surface.FREE));
        }
        minima.sort(Comparator.comparingDouble(Descent::cost));
        return minima;
    }

    /** The minima among the linked paths, best first. A known speed often leaves two. */
    static List<Descent> linked(Bearings bearings, double[] weights, Surface links, double[] free) {
        double linkSize = MathArrays.safeNorm(links.nearest(new double[free.length]));
        List<double[]> starts = ladder(bearings, weights, Math.max(bearings.baseline(), linkSize));
        starts.add(free);
        return starts.stream()
                .map(start -> Descent.from(start, bearings, weights, links))
                .sorted(Comparator.comparingDouble(Descent::cost))
                .toList();
    }

    private static List<double[]> ladder(Bearings bearings, double[] weights, double metres) {
        List<double[]> starts = new ArrayList<>();
        for (double rung : LADDER) {
            starts.add(bearings.atRange(rung * (metres > 0 ? metres : 1), weights));
        }
        return starts;
    }
}
