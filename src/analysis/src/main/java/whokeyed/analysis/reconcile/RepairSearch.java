package whokeyed.analysis.reconcile;

import static whokeyed.analysis.reconcile.SensorPair.IDENTITY;
import static whokeyed.analysis.reconcile.SensorPair.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whokeyed.analysis.algebra.Vectors;
import whokeyed.analysis.reconcile.Fault.Cause;
import whokeyed.analysis.reconcile.SensorPair.Fit;

/** Tries each reversal, swap, unit and scale on either sensor, and keeps the simplest that makes the two agree. */
final class RepairSearch {
    /** The least fall in cost that speaks for a fault: outright, and in mean losses of a window. */
    static final double LEAST_GAIN = 2;

    private static final double LEAST_GAIN_IN_LOSSES = 25;
    /** Where a repair changes anything, it must leave no more than this share of the loss. */
    private static final double MOST_LEFT = 0.35;
    /** Each further mistake must lower the cost by this share. */
    private static final double MISTAKE_PENALTY = 0.15;

    /** A larger factor is a matter of units, whether or not they are known ones. */
    private static final double LARGEST_SCALE = 10;

    private static final int MOST_DRIVER_MISTAKES = 4;
    static final List<List<Integer>> SCALED_AXES = List.of(List.of(0, 1, 2), List.of(0), List.of(1), List.of(2));

    private final SensorPair pair;
    private final double offset;
    private final double[][] observed;
    private final Fit plain;
    private final List<Repair> repairs = new ArrayList<>();

    /** The faults that a repair undoes, and the fit after it. */
    record Repair(List<Fault> faults, Fit fit, double mistakes) {
        double score() {
            return (fit.cost() + 1) * (1 + MISTAKE_PENALTY * mistakes);
        }

        boolean ofUnitAlone() {
            return faults.size() == 1
                    && (faults.get(0).cause() == Cause.UNIT || faults.get(0).size() > LARGEST_SCALE);
        }

        /** Shrinking the larger sensor shrinks the misses too, so units are compared at the larger one's size. */
        double unshrunkMiss() {
            return Math.max(1, faults.get(0).size())
                    * Arrays.stream(fit.misses())
                            .mapToDouble(miss -> Math.sqrt(Vectors.dot(miss, miss)))
                            .sum();
        }

        boolean inertial() {
            return faults.get(0).inertial();
        }
    }

    RepairSearch(SensorPair pair, double offset, double[][] observed, Fit plain) {
        this.pair = pair;
        this.offset = offset;
        this.observed = observed;
        this.plain = plain;
    }

    Optional<Repair> best(boolean driverTrusted) {
        if (!(plain.cost() > LEAST_GAIN)) {
            return Optional.empty();
        }
        if (!driverTrusted) {
            tryDriver();
        }
        tryObserver();
        return repairs.stream().min(Comparator.comparingDouble(Repair::score)).map(this::withRival);
    }

    /** In level motion, a reversed yaw gyro and a reversed compass look the same. */
    private Repair withRival(Repair first) {
        ToDoubleFunction<Repair> measure = first.ofUnitAlone() ? Repair::unshrunkMiss : Repair::score;
        Repair rival = repairs.stream()
                .filter(other -> other.inertial() != first.inertial() && (other.ofUnitAlone() || !first.ofUnitAlone()))
                .min(Comparator.comparingDouble(Repair::score))
                .orElse(null);
        if (rival == null) {
            return first;
        }
        double ratio = measure.applyAsDouble(rival) / measure.applyAsDouble(first);
        Repair best = ratio < 1 / (1 + MISTAKE_PENALTY) ? rival : first;
        boolean either = Math.max(ratio, 1 / ratio) <= 1 + MISTAKE_PENALTY;
        List<Fault> faults = best.faults().stream()
                .map(f -> new Fault(f.cause(), f.inertial(), f.axes(), f.holds(), f.size(), either, f.stretches()))
                .toList();
        return new Repair(faults, best.fit(), best.mistakes());
    }

    private void tryDriver() {
        double silent = pair.fit(observed, new double[3][3]).cost();
        for (Miswiring wiring : Miswiring.all(3, pair.kind.wrongDriverUnits(), MOST_DRIVER_MISTAKES)) {
            Fit fit = pair.fit(observed, wiring.repair());
            // Shrinking the driver to nothing would "repair" a frozen observer.
            if (explains(fit) && fit.cost() < silent / 2) {
                repairs.add(new Repair(wiring.faults(true, changed(fit)), fit, wiring.mistakes()));
            }
        }
        for (List<Integer> axes : SCALED_AXES) {
            Fit fit = pair.fitScale(observed, axes);
            if (fit.cost() + LEAST_GAIN
                    < pair.fit(observed, scaling(3, axes, 0)).cost()) {
                addScale(true, axes, 1 / fit.factor(), fit);
            }
        }
    }

    private void tryObserver() {
        int axes = pair.observer.axes();
        // Two mistakes take in east, north and up for north, east and down. Each try costs a pass over the samples.
        for (Miswiring wiring : Miswiring.all(axes, pair.kind.wrongUnits(), 2)) {
            if (wiring.unit() == 1 || wiring.mistakes() == 1) {
                double[][] repaired = observed(wiring.repair());
                Fit fit = pair.fit(repaired, IDENTITY);
                // Shrinking the observer would "repair" its noise: there must be motion left that the driver explains.
                if (explains(fit)
                        && (wiring.unit() == 1
                                || fit.cost() < pair.motion(repaired).cost() / 2)) {
                    repairs.add(new Repair(wiring.faults(false, changed(fit)), fit, wiring.mistakes()));
                }
            }
        }
        // An angle that wraps cannot be scaled back, and its scale shows as the gyro's.
        if (pair.kind != Observable.ATTITUDE) {
            SCALED_AXES.stream()
                    .filter(some -> some.get(some.size() - 1) < axes)
                    .forEach(this::tryObserverScale);
        }
    }

    /** The misses are linear in the factor, so the plain ones and those with the axes doubled give its best value. */
    private void tryObserverScale(List<Integer> axes) {
        double[][] doubled = repaired(scaling(pair.observer.axes(), axes, 2)).misses();
        double product = 0;
        double square = 0;
        for (int k = 0; k < doubled.length; k++) {
            for (int row = 0; row < doubled[k].length; row++) {
                double signal = doubled[k][row] - plain.misses()[k][row];
                product += signal * plain.misses()[k][row];
                square += signal * signal;
            }
        }
        double factor = 1 - product / square;
        if (factor > 0 && Double.isFinite(factor)) {
            Fit fit = repaired(scaling(pair.observer.axes(), axes, factor));
            if (fit.cost() + LEAST_GAIN
                    < repaired(scaling(pair.observer.axes(), axes, 0)).cost()) {
                addScale(false, axes, 1 / factor, fit);
            }
        }
    }

    private static double[][] scaling(int size, List<Integer> axes, double factor) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = axes.contains(i) ? factor : 1;
        }
        return matrix;
    }

    private Fit repaired(double[][] matrix) {
        return pair.fit(observed(matrix), IDENTITY);
    }

    private double[][] observed(double[][] matrix) {
        return pair.observed(pair.observer.multiplied(matrix)).apply(offset);
    }

    /** A free factor fits anything a little better than a known one, so it counts as more than one mistake. */
    private void addScale(boolean inertial, List<Integer> axes, double size, Fit fit) {
        if (Math.abs(size - 1) > pair.bounds.scale() && explains(fit)) {
            List<Integer> holds = axes.stream().map(axis -> axis + 1).toList();
            boolean unit = axes.size() == (inertial ? 3 : pair.observer.axes())
                    && (inertial ? pair.kind.wrongDriverUnits() : pair.kind.wrongUnits())
                            .stream().anyMatch(known -> Math.abs(size / known - 1) < pair.bounds.scale());
            Fault fault = new Fault(unit ? Cause.UNIT : Cause.SCALE, inertial, axes, holds, size, false, changed(fit));
            repairs.add(new Repair(List.of(fault), fit, axes.size() == 1 ? 2.5 : 3));
        }
    }

    private boolean explains(Fit fit) {
        double before = 0;
        double after = 0;
        for (int k = 0; k < observed.length; k++) {
            double weight = change(fit, k);
            before += weight * loss(plain.misses()[k]);
            after += weight * loss(fit.misses()[k]);
        }
        double gain = plain.cost() - fit.cost();
        return gain > Math.max(LEAST_GAIN, LEAST_GAIN_IN_LOSSES * fit.cost() / fit.count())
                && after < MOST_LEFT * before;
    }

    /** The windows on which a repair makes more than its mean difference, or more than the tolerance. */
    private List<Finding> changed(Fit fit) {
        double[] changes = IntStream.range(0, observed.length)
                .mapToDouble(k -> change(fit, k))
                .toArray();
        double least = Math.min(Math.log(2), Arrays.stream(changes).sum() / fit.count());
        return IntStream.range(0, changes.length)
                .filter(k -> changes[k] >= least)
                .mapToObj(k -> pair.stretch(k, k))
                .toList();
    }

    private double change(Fit fit, int window) {
        double[] difference = fit.misses()[window].clone();
        Arrays.setAll(difference, row -> difference[row] - plain.misses()[window][row]);
        return loss(difference);
    }
}
