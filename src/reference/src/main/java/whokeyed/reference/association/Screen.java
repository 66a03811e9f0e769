package whokeyed.reference.association;

import static whokeyed.reference.tracking.Vector.wrap;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The bearings of one call, each with the trust that its neighbours give it. */
final class Screen {
    static final int WINDOW = 32;
    private static final int GROUP = 9;
    private static final double TRUSTED_SIGMAS_SQUARED = 5;
    private static final double WILD_SIGMAS_SQUARED = 12;
    private static final double SWING_DEGREES_PER_SECOND = 2;
    private static final double LONGEST_SWING_S = 30;
    private static final double FEWEST_TRUSTED = 4.25;
    private static final double LEAST_STEP_VARIANCE = 0.1;
    private static final double STEP_SIGMAS_SQUARED = 25;

    /** A passing vessel also moves its bearing, so a step must fit better than a line by this much χ². */
    private static final double LEAD_OVER_LINE = 4;

    private final List<Bearing> bearings = new ArrayList<>();
    private final List<Double> trust = new ArrayList<>();

    void add(Bearing bearing) {
        bearings.add(bearing);
        trust.add(0.0);
        int n = size();
        int first = Math.max(0, n - GROUP);
        for (int i = n <= GROUP ? 0 : n - 1 - GROUP / 2; i < n; i++) {
            Bearing own = bearings.get(i);
            double[] distances = bearings.subList(first, n).stream()
                    .mapToDouble(other -> distance(own, other))
                    .sorted()
                    .toArray();
            double median = distances[distances.length / 2];
            double share = (WILD_SIGMAS_SQUARED - median) / (WILD_SIGMAS_SQUARED - TRUSTED_SIGMAS_SQUARED);
            trust.set(i, Math.max(0, Math.min(1, share)));
        }
    }

    private static double distance(Bearing a, Bearing b) {
        double swing = SWING_DEGREES_PER_SECOND * Math.min(LONGEST_SWING_S, Math.abs(a.time() - b.time()));
        return Math.pow(wrap(a.degrees() - b.degrees()), 2) / (a.variance() + b.variance() + swing * swing);
    }

    int size() {
        return bearings.size();
    }

    Bearing get(int index) {
        return bearings.get(index);
    }

    double weight(int index) {
        return trust.get(index) / bearings.get(index).variance();
    }

    Fit fit(int from, int to) {
        return Fit.of(IntStream.range(from, to)
                .mapToObj(i -> new Fit.Point(get(i).time(), get(i).degrees(), weight(i)))
                .toList());
    }

    /** The index of the first bearing of a second caller, or 0 when there is only one. */
    int changeOfCaller(double siteVariance) {
        int first = Math.max(0, size() - WINDOW);
        int best = 0;
        double bestMisfit = Double.POSITIVE_INFINITY;
        for (int k = first + 1; k < size(); k++) {
            if (trust.get(k) > 0 && trusted(first, k) > FEWEST_TRUSTED && trusted(k, size()) > FEWEST_TRUSTED) {
                Fit before = fit(first, k);
                Fit after = fit(k, size());
                double misfit = before.weight() * before.scatter() + after.weight() * after.scatter();
                if (misfit < bestMisfit) {
                    bestMisfit = misfit;
                    best = k;
                }
            }
        }
        if (best == 0) {
            return 0;
        }
        Fit before = fit(first, best);
        Fit after = fit(best, size());
        Fit whole = fit(first, size());
        double noise = Math.max(1, bestMisfit / (trusted(first, size()) - 2));
        double stepVariance =
                noise * (1 / before.weight() + 1 / after.weight()) + siteVariance / 4 + LEAST_STEP_VARIANCE;
        double lineMisfit = whole.weight() * (whole.scatter() - whole.drift() * whole.drift());
        boolean large = Math.pow(wrap(after.mean() - before.mean()), 2) > STEP_SIGMAS_SQUARED * stepVariance;
        return large && lineMisfit - bestMisfit > LEAD_OVER_LINE * noise ? best : 0;
    }

    private double trusted(int from, int to) {
        return trust.subList(from, to).stream().mapToDouble(Double::doubleValue).sum();
    }

    void dropFirst(int count) {
        bearings.subList(0, count).clear();
        trust.subList(0, count).clear();
    }
}
