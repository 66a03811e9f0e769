package whokeyed.reference.finder;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import whokeyed.reference.finder.Component.Kind;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;
import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceProportion;
import whokeyed.reference.learning.ReferenceVarianceComponent;
import whokeyed.reference.tracking.TrackRegion;

/** The errors that every hypothesis allows for besides the site error. One that is given has them all in it. */
final class ReferenceErrorBudget {
    private static final double LARGEST_SIZE_VARIANCE = 900;
    private static final double LEAST_RANGE = 10;

    /** A component of a filter, and the probability that it is what happened. */
    record Explanation(Component component, double probability) {}

    private final boolean gaussian;
    private final ReferenceProportion wide = new ReferenceProportion(0.04, new Range(8, 400), new Range(0.003, 0.4));
    private final ReferenceProportion reversed =
            new ReferenceProportion(0.01, new Range(10, 400), new Range(0.002, 0.3));
    private final ReferenceVarianceComponent correlation = new ReferenceVarianceComponent(1, new Range(0.5, 1.2), 100);
    private final ReferenceVarianceComponent track = new ReferenceVarianceComponent(1, new Range(0.3, 3), 100);
    private final ReferenceVarianceComponent radar = new ReferenceVarianceComponent(0.5, new Range(0.1, 10), 100);
    private final ReferenceVarianceComponent size = new ReferenceVarianceComponent(4, new Range(0.5, 100), 100);

    ReferenceErrorBudget(GivenErrors given) {
        gaussian = given.hasSiteSigma();
    }

    double wideShare() {
        return gaussian ? 0 : wide.value();
    }

    double reversedShare() {
        return gaussian ? 0 : reversed.value();
    }

    double variance(ReferenceCallEvidence call, Residual target) {
        return scatter(call.precision())
                + (gaussian ? target.trackVariance() : track(target) + radar(target) + size(target));
    }

    /** What a call's own scatter leaves in its mean. */
    double scatter(ReferenceBearingNoise.Precision call) {
        return call.meanVariance() + (gaussian ? 0 : correlated(call) - call.correlatedVariance());
    }

    /** The part of a radar's lasting error that may well be the finder's. */
    double doubtfulRadarVariance() {
        return gaussian ? 0 : radar.variance() / 2;
    }

    TrackRegion widen(TrackRegion region, boolean onRadarAlone) {
        return gaussian ? region : region.widen(track.variance(), size.variance(), onRadarAlone ? radar.variance() : 0);
    }

    private double correlated(ReferenceBearingNoise.Precision call) {
        return correlation.variance() * call.correlatedVariance();
    }

    private double track(Residual target) {
        return track.variance() * target.trackVariance();
    }

    private double radar(Residual target) {
        return target.onRadarAlone() ? radar.variance() : 0;
    }

    private double size(Residual target) {
        double degreesInAMetre = Math.toDegrees(1 / Math.max(LEAST_RANGE, target.range()));
        return Math.min(LARGEST_SIZE_VARIANCE, size.variance() * degreesInAMetre * degreesInAMetre);
    }

    void learn(ReferenceCallEvidence call, List<Explanation> explanations, double novelty) {
        double forward = probability(explanations, kind -> kind != Kind.REVERSED);
        double tracked = probability(explanations, kind -> true);
        wide.observe(probability(explanations, Kind.WIDE::equals) / forward, novelty * forward);
        reversed.observe(probability(explanations, Kind.REVERSED::equals) / tracked, novelty * tracked);
        correlation.update(innovations(explanations, novelty, target -> correlated(call.precision())));
        track.update(innovations(explanations, novelty, this::track));
        radar.update(innovations(explanations, novelty, this::radar));
        size.update(innovations(explanations, novelty, this::size));
    }

    private static double probability(List<Explanation> explanations, Predicate<Kind> kinds) {
        return explanations.stream()
                .filter(one -> kinds.test(one.component().kind()))
                .mapToDouble(Explanation::probability)
                .sum();
    }

    private static List<ReferenceVarianceComponent.Innovation> innovations(
            List<Explanation> explanations, double novelty, ToDoubleFunction<Residual> term) {
        return explanations.stream()
                .filter(one -> one.component().kind().isCore())
                .map(one -> new ReferenceVarianceComponent.Innovation(
                        novelty * one.probability(),
                        term.applyAsDouble(one.component().target())
                                / one.component().variance(),
                        one.component().sigmasSquared()))
                .toList();
    }
}
