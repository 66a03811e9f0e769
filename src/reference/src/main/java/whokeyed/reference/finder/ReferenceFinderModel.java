package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;
import whokeyed.reference.finder.ReferenceCallerPrior.History;
import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceProportion;
import whokeyed.reference.learning.ReferenceVarianceComponent;
import whokeyed.reference.tracking.TrackRegion;

/** All that is known of one finder's errors, and the one curve that sums up its hypotheses. */
public final class ReferenceFinderModel {
    private static final double SETTLED_VARIANCE = 2.5 * 2.5;
    private static final double SETTLED_NEWS = 4;
    private static final double NEAR_THE_LEADER = 10;
    private static final double LEAST_SITE_VARIANCE = 1;
    private static final double LEAST_UNTRACKED = 0.005;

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

    /** α: the share of calls on which other finders show this one to be wrong. */
    private final ReferenceProportion wrong = new ReferenceProportion(0.03, new Range(20, 400), new Range(0.005, 0.5));

    private ReferenceDeviation estimate;
    private ReferenceDeviation applied;
    private double siteVariance;
    private double news;
    private boolean settled;

    /** A model that has heard no call. */
    public ReferenceFinderModel(GivenErrors given) {
        this.given = given;
        noise = new ReferenceBearingNoise(given);
        callers = new ReferenceCallerPrior(given, recent);
        bank = new ReferenceHypothesisBank(given);
        estimate = ReferenceDeviation.ofOffset(given.hasOffset() ? given.offset() : 0);
        applied = estimate;
        settled = given.hasOffset() && given.hasSiteSigma();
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

    /** Whether the estimate is well enough known to be applied. */
    public boolean isSettled() {
        return settled;
    }

    /** The error of a call's line in a direction from the bow. */
    public LineError lineError(double direction, ReferenceBearingNoise.Precision precision) {
        return LineError.of(bank.misses(estimate, direction), siteVariance, precision, bank.budget(), wrong.value());
    }

    /** A track's region, with the errors that its tracker cannot see. */
    public TrackRegion widen(TrackRegion track, boolean onRadarAlone) {
        return bank.budget().widen(track, onRadarAlone);
    }

    /** Who is likely to have made a call on a bearing, before that is compared with the targets'. */
    public ReferenceCallerPrior.Terms prior(
            double bearing, ReferenceBearingNoise.Precision precision, List<History> targets) {
        return callers.terms(bearing, bearingVariance(precision), targets);
    }

    /** Says who made a call that has a target in sight. The histories are in the order of its residuals. */
    public Posterior weigh(ReferenceCallEvidence call, List<History> histories) {
        ReferenceCallerPrior.Terms prior = prior(call.bearing(), call.precision(), histories);
        Map<Residual, Double> targets = bank.densities(call, priors(call, prior, histories));
        double total = prior.none() + ReferenceHypothesisBank.sum(targets);
        targets.replaceAll((target, density) -> density / total);
        return new Posterior(targets, prior.none() / total);
    }

    /** The probability that each target of a weighed call would have had, if its bearings' density were uniform. */
    public List<Double> ifUniform(ReferenceCallEvidence call, List<History> histories, Posterior posterior) {
        ReferenceCallerPrior.Terms prior = prior(call.bearing(), call.precision(), histories);
        return histories.stream()
                .map(history -> prior.of(history) * posterior.none() / prior.none())
                .toList();
    }

    /** Learns from a call that has been weighed, and from its drift against each target. */
    public void learn(
            ReferenceCallEvidence call,
            List<History> histories,
            Posterior posterior,
            List<ReferenceVarianceComponent.Innovation> drifts) {
        ReferenceCallerPrior.Terms prior = prior(call.bearing(), call.precision(), histories);
        double novelty = recent.novelty(call.bearing(), bearingVariance(call.precision()));
        double total =
                bank.learn(call, priors(call, prior, histories), Math.max(LEAST_UNTRACKED, prior.none()), novelty);
        // The least density of untracked callers takes a little from every probability.
        double kept = prior.none() / posterior.none() / total;
        callers.learn(
                prior,
                histories,
                call.residuals().stream()
                        .map(target -> kept * posterior.of(target))
                        .toList(),
                kept * posterior.none());
        wander.update(drifts);
        sumUp(call, posterior.none(), novelty);
    }

    /** Learns who calls, from the probabilities that several finders have given to the targets and to none of them. */
    public void learnCallers(
            ReferenceCallerPrior.Terms prior, List<History> targets, List<Double> probabilities, double none) {
        callers.learn(prior, targets, probabilities, none);
    }

    /** Learns its errors from a call whose priors the other finders have given. All of them gave {@code none}. */
    public void learnGuided(ReferenceCallEvidence call, Map<Residual, Double> priors, double none) {
        double odds = wrong.value() / (1 - wrong.value());
        double anywhere = Math.max(0, 1 - ReferenceHypothesisBank.sum(priors));
        double novelty = recent.novelty(call.bearing(), bearingVariance(call.precision()));
        double total = bank.learn(call, target -> Objects.requireNonNull(priors.get(target)), anywhere + odds, novelty);
        wrong.observe(odds / total, ReferenceHypothesisBank.refining(novelty));
        sumUp(call, none, novelty);
    }

    private static ToDoubleFunction<Residual> priors(
            ReferenceCallEvidence call, ReferenceCallerPrior.Terms terms, List<History> histories) {
        Map<Residual, Double> priors = new HashMap<>();
        for (int j = 0; j < histories.size(); j++) {
            priors.put(call.residuals().get(j), terms.of(histories.get(j)));
        }
        return target -> Objects.requireNonNull(priors.get(target));
    }

    private void sumUp(ReferenceCallEvidence call, double none, double novelty) {
        recent.add(call.bearing(), none);
        news += novelty;
        if (!bank.filters().isEmpty()) {
            average(new LinkedHashMap<>(bank.filters()));
        }
        settled = (settled || news >= SETTLED_NEWS)
                && variance(estimate, estimate.direction(call.reading())) < SETTLED_VARIANCE;
        if (settled) {
            applied = estimate;
        }
    }

    private double bearingVariance(ReferenceBearingNoise.Precision precision) {
        return precision.meanVariance() + Math.max(LEAST_SITE_VARIANCE, siteVariance);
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
