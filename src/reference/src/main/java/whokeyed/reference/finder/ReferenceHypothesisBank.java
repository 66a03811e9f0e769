package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;

/** A Gaussian-sum filter on the deviation: cells round the whole circle, the heaviest of which become filters. */
final class ReferenceHypothesisBank {
    private static final int FILTERS = 8;
    private static final double KNOCK_HAZARD = 1e-3;
    private static final double LEAST_PROMOTED = 0.01;
    private static final double LEAST_KEPT = 0x1p-36;
    private static final double REFINING_NOVELTIES = 3;
    private static final double FARTHEST_SQUARE = 225;

    private final GivenErrors given;
    private final ReferenceErrorBudget budget;
    private final List<OffsetCell> bent;
    private final Map<OffsetCell, Double> cells = new LinkedHashMap<>();
    private final Map<ReferenceDeviationFilter, Double> filters = new LinkedHashMap<>();

    ReferenceHypothesisBank(GivenErrors given) {
        this.given = given;
        budget = new ReferenceErrorBudget(given);
        bent = OffsetCell.bent(given);
        if (given.hasOffset() && given.hasSiteSigma()) {
            filters.put(new ReferenceDeviationFilter(given, given.offset(), 0, 0), 1.0);
        } else {
            Stream.concat(OffsetCell.straight(given).stream(), bent.stream())
                    .forEach(cell -> cells.put(cell, cell.prior()));
            promote();
        }
    }

    Map<ReferenceDeviationFilter, Double> filters() {
        return Collections.unmodifiableMap(filters);
    }

    private Map<Hypothesis, Double> weights() {
        Map<Hypothesis, Double> all = new LinkedHashMap<>(filters);
        all.putAll(cells);
        return all;
    }

    ReferenceErrorBudget budget() {
        return budget;
    }

    /** The mean square error of a curve in a direction. */
    double variance(ReferenceDeviation curve, double direction) {
        return misses(curve, direction).stream()
                .mapToDouble(miss -> miss.weight() * Math.min(FARTHEST_SQUARE, miss.square()))
                .sum();
    }

    /** The same under each hypothesis. */
    List<LineError.Miss> misses(ReferenceDeviation curve, double direction) {
        List<LineError.Miss> misses = new ArrayList<>();
        double own = curve.at(direction);
        weights()
                .forEach((hypothesis, weight) -> misses.add(new LineError.Miss(
                        weight,
                        Math.pow(wrap(hypothesis.deviation().at(direction) - own), 2)
                                + hypothesis.variance(direction))));
        return misses;
    }

    /** The density of a call and each target's being its caller, over all hypotheses. */
    Map<Residual, Double> densities(ReferenceCallEvidence call, ToDoubleFunction<Residual> prior) {
        Map<Residual, Double> densities = new LinkedHashMap<>();
        weights()
                .forEach((hypothesis, weight) -> hypothesis
                        .components(call, prior, budget)
                        .forEach(c -> densities.merge(c.target(), weight * c.density(), Double::sum)));
        return densities;
    }

    /** How much a call of this novelty counts towards refining what is believed. */
    static double refining(double novelty) {
        return Math.min(1, REFINING_NOVELTIES * novelty);
    }

    /** Learns from a call, given each target's prior and the density of a caller who is none. Returns the call's density. */
    double learn(ReferenceCallEvidence call, ToDoubleFunction<Residual> prior, double none, double novelty) {
        double total = none + sum(densities(call, prior));
        double refining = refining(novelty);
        List<ReferenceErrorBudget.Explanation> explanations = new ArrayList<>();
        cells.replaceAll((cell, weight) ->
                weight * Math.pow(likelihood(cell.components(call, prior, budget), none), novelty));
        for (var entry : filters.entrySet()) {
            double weight = entry.getValue();
            List<Component> components = entry.getKey().components(call, prior, budget);
            components.forEach(
                    c -> explanations.add(new ReferenceErrorBudget.Explanation(c, weight * c.density() / total)));
            entry.getKey().learn(call, components, likelihood(components, none), refining);
            entry.setValue(weight * Math.pow(likelihood(components, none), novelty));
        }
        budget.learn(call, explanations, refining);
        normalise();
        filters.values().removeIf(weight -> weight < LEAST_KEPT);
        cells.replaceAll((cell, weight) -> weight + KNOCK_HAZARD * novelty * cell.knocked());
        promote();
        normalise();
        return total;
    }

    private static double likelihood(List<Component> components, double none) {
        return none + components.stream().mapToDouble(Component::density).sum();
    }

    /** With no filter to spare, the lightest gives way to a cell twice as heavy, and its weight goes to a bent cell. */
    private void promote() {
        for (int round = 0; round < FILTERS && !cells.isEmpty(); round++) {
            var heaviest = Collections.max(cells.entrySet(), Map.Entry.comparingByValue());
            double weight = heaviest.getValue();
            boolean full = filters.size() == FILTERS;
            if (weight <= Math.max(LEAST_PROMOTED, full ? 2 * Collections.min(filters.values()) : 0)) {
                return;
            }
            OffsetCell cell = heaviest.getKey();
            cells.put(cell, 0.0);
            if (full) {
                demote(Collections.min(filters.entrySet(), Map.Entry.comparingByValue())
                        .getKey());
            }
            filters.put(
                    new ReferenceDeviationFilter(given, cell.offset(), cell.offsetVariance(), cell.harmonicVariance()),
                    weight);
        }
    }

    private void demote(ReferenceDeviationFilter filter) {
        double offset = filter.deviation().offset();
        OffsetCell nearest =
                Collections.min(bent, Comparator.comparingDouble(cell -> Math.abs(wrap(cell.offset() - offset))));
        cells.merge(nearest, filters.remove(filter), Double::sum);
    }

    private void normalise() {
        double total = sum(weights());
        cells.replaceAll((cell, weight) -> weight / total);
        filters.replaceAll((filter, weight) -> weight / total);
    }

    static double sum(Map<?, Double> parts) {
        return parts.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
