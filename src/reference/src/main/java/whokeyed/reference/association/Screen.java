package whokeyed.reference.association;

import static whokeyed.reference.tracking.Vector.wrap;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The bearings of one call, each with the trust that its neighbours give it. */
final class Screen {
    static final int WINDOW = 32;
    private static final int GROUP = 9;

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
            trust.set(i, Math.max(0, Math.min(1, (12 - distances[distances.length / 2]) / 7)));
        }
    }

    private static double distance(Bearing a, Bearing b) {
        double swing = 2 * Math.min(30, Math.abs(a.time() - b.time()));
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
            if (trust.get(k) > 0 && trusted(first, k) > 4.25 && trusted(k, size()) > 4.25) {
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
        double stepVariance = noise * (1 / before.weight() + 1 / after.weight()) + siteVariance / 4 + 0.1;
        double lineMisfit = whole.weight() * (whole.scatter() - whole.drift() * whole.drift());
        boolean large = Math.pow(wrap(after.mean() - before.mean()), 2) > 25 * stepVariance;
        return large && lineMisfit - bestMisfit > 4 * noise ? best : 0;
    }

    private double trusted(int from, int to) {
        return trust.subList(from, to).stream().mapToDouble(Double::doubleValue).sum();
    }

    void dropFirst(int count) {
        bearings.subList(0, count).clear();
        trust.subList(0, count).clear();
    }
}
