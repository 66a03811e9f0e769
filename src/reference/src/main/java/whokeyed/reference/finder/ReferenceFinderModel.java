package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;
import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceVarianceComponent;

/** All that is known of one finder's errors, and the one curve that sums up its hypotheses. */
public final class ReferenceFinderModel {
    private static final double SETTLED_VARIANCE = 2.5 * 2.5;
    private static final double SETTLED_NEWS = 4;
    private static final double NEAR_THE_LEADER = 10;
    private static final double LEAST_SITE_VARIANCE = 1;

    /** The probability of each target, and that the caller is none of them. */
    public record Posterior(Map<Residual, Double> targets, double none) {
        public double of(Residual target) {
            return Objects.requireNonNull(targets.get(target));
        }
    }

    private final GivenErrors given;
    private final ReferenceBearingNoise noise;
    private final ReferenceRecentCalls recent = new ReferenceRecentCalls();
    private final ReferenceCallerPrior callers;
    private final ReferenceHypothesisBank bank;
    private final ReferenceVarianceComponent wander = new ReferenceVarianceComponent(1, new Range(0.3, 10), 100);
    private ReferenceDeviation estimate;
    private ReferenceDeviation applied;
    private double siteVariance;
    private double news;

    /** A model that has heard no call. */
    public ReferenceFinderModel(GivenErrors given) {
        this.given = given;
        noise = new ReferenceBearingNoise(given);
        callers = new ReferenceCallerPrior(given, recent);
        bank = new ReferenceHypothesisBank(given, callers);
        estimate = ReferenceDeviation.ofOffset(given.hasOffset() ? given.offset() : 0);
        applied = estimate;
        siteVariance = new ReferenceSiteError(given).variance(0);
    }

    public ReferenceBearingNoise noise() {
        return noise;
    }

    /** The best single curve. */
    public ReferenceDeviation estimate() {
        return estimate;
    }

    /** The curve that is taken off each bearing: the last estimate that was well enough known. */
    public ReferenceDeviation applied() {
        return applied;
    }

    /** The mean square error of a curve in a direction. */
    public double variance(ReferenceDeviation curve, double direction) {
        return bank.variance(curve, direction);
    }

    public double siteVariance() {
        return siteVariance;
    }

    public double untracked() {
        return callers.untracked();
    }

    /** Whether the site error is given, and so has no heavy tails and does not wander. */
    public boolean isGaussian() {
        return given.hasSiteSigma();
    }

    /** How many times its predicted variance a call's drift really has. */
    public double wander() {
        return isGaussian() ? 1 : wander.variance();
    }

    /** Says who made a call that has a target in sight. */
    public Posterior weigh(ReferenceCallEvidence call) {
        ReferenceCallerPrior.Terms prior = callers.terms(call, bearingVariance(call));
        Map<Residual, Double> targets = bank.densities(call, prior);
        double total = prior.none() + ReferenceHypothesisBank.sum(targets);
        targets.replaceAll((target, density) -> density / total);
        return new Posterior(targets, prior.none() / total);
    }

    /** Learns from a call that has been weighed, and from its drift against each target. */
    public void learn(
            ReferenceCallEvidence call, Posterior posterior, List<ReferenceVarianceComponent.Innovation> drifts) {
        double novelty = recent.novelty(call.bearing(), bearingVariance(call));
        bank.learn(call, callers.terms(call, bearingVariance(call)), novelty);
        recent.add(call.bearing(), posterior.none());
        wander.update(drifts);
        news += novelty;
        if (!bank.filters().isEmpty()) {
            average(new LinkedHashMap<>(bank.filters()));
        }
        if (news >= SETTLED_NEWS && variance(estimate, estimate.direction(call.reading())) < SETTLED_VARIANCE) {
            applied = estimate;
        }
    }

    private double bearingVariance(ReferenceCallEvidence call) {
        return call.precision().meanVariance() + Math.max(LEAST_SITE_VARIANCE, siteVariance);
    }

    /** The mean of the heaviest filter and those near it, which is a geometric mean for the site error. */
    private void average(Map<ReferenceDeviationFilter, Double> filters) {
        double leader = Collections.max(filters.entrySet(), Map.Entry.comparingByValue())
                .getKey()
                .deviation()
                .offset();
        filters.keySet().removeIf(filter -> Math.abs(wrap(filter.deviation().offset() - leader)) >= NEAR_THE_LEADER);
        double total = ReferenceHypothesisBank.sum(filters);
        RealVector mean = new ArrayRealVector(5);
        siteVariance = 1;
        for (var entry : filters.entrySet()) {
            RealVector x = entry.getKey().deviation().x().copy();
            x.setEntry(0, leader + wrap(x.getEntry(0) - leader));
            mean = mean.add(x.mapMultiply(entry.getValue() / total));
            siteVariance *= Math.pow(entry.getKey().siteVariance(), entry.getValue() / total);
        }
        estimate = new ReferenceDeviation(mean);
    }
}
