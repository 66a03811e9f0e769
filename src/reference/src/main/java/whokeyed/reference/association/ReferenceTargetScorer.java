package whokeyed.reference.association;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import whokeyed.reference.finder.ReferenceCallEvidence;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;
import whokeyed.reference.finder.ReferenceCallerPrior;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.learning.ReferenceVarianceComponent;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceSighting;

/** Sets a call that one finder has heard against every candidate, and has the finder's model weigh it and learn from it. */
final class ReferenceTargetScorer {
    private static final double LARGEST_LOG_RATIO = 7;

    /** A candidate's mean residual, with the drift of its residuals where that is weighed, and else NaN. */
    private record Match(ReferenceCandidate candidate, double range, double mean, double trackVariance, double drift) {
        boolean hasDrift() {
            return !Double.isNaN(drift);
        }
    }

    private final MeanBearing call;
    private final CallerList callers;
    private final ReferenceFinderModel finder;
    private final boolean smoothFinder;

    ReferenceTargetScorer(MeanBearing call, CallerList callers, boolean smoothFinder) {
        this.call = call;
        this.callers = callers;
        this.smoothFinder = smoothFinder;
        finder = call.finder().model();
    }

    /** Judges the call, which stands for {@code heard} readings. */
    ReferenceVerdict conclude(int heard) {
        ReferenceCandidateGate gate = call.series().gate();
        LineFit own = call.fit();
        if (gate.atCentre().isEmpty()) {
            return new ReferenceVerdict(call.degrees(), heard, Map.of(), 1, null);
        }
        List<Match> matches = matches(call.series().bearings(), call.count(), gate);
        ReferenceDriftLikelihood drifts =
                new ReferenceDriftLikelihood(finder, own, call.precision().driftVariance());
        double baseline = matches.stream()
                .filter(Match::hasDrift)
                .mapToDouble(match -> drifts.ofTarget(match.drift(), match.trackVariance()) - LARGEST_LOG_RATIO)
                .reduce(drifts.ofNone(), Math::max);
        List<Residual> residuals = matches.stream()
                .map(match -> residual(
                        match, match.hasDrift() ? drifts.ofTarget(match.drift(), match.trackVariance()) - baseline : 0))
                .toList();
        ReferenceCallEvidence evidence = call.against(residuals);
        List<ReferenceCallerPrior.History> histories = matches.stream()
                .map(match -> callers.history(match.candidate()))
                .toList();
        ReferenceFinderModel.Posterior posterior = finder.weigh(evidence, histories);

        List<Double> ifUniform = finder.ifUniform(evidence, histories, posterior);
        double time = own.meanTime();
        Map<String, Double> probabilities = new LinkedHashMap<>();
        List<ReferenceVarianceComponent.Innovation> innovations = new ArrayList<>();
        for (int j = 0; j < matches.size(); j++) {
            Match match = matches.get(j);
            double probability = posterior.of(residuals.get(j));

            double blind =
                    match.candidate().blindShare(time, call.finder().antenna().apply(time));
            probabilities.put(match.candidate().id(), (1 - blind) * probability + blind * ifUniform.get(j));
            callers.remember(match.candidate(), probability);
            if (match.hasDrift() && own.hasSlope()) {
                innovations.add(drifts.innovation(match.drift(), match.trackVariance(), probability));
            }
        }
        finder.learn(evidence, histories, posterior, innovations);
        double total = probabilities.values().stream().reduce(posterior.none(), Double::sum);
        probabilities.replaceAll((id, probability) -> probability / total);
        return new ReferenceVerdict(call.degrees(), heard, probabilities, posterior.none() / total, null);
    }

    private Residual residual(Match match, double driftLogRatio) {
        return new Residual(
                match.candidate().id(),
                match.mean() + call.correction(),
                match.trackVariance(),
                match.range(),
                match.candidate().isOnRadarAlone(),
                Math.exp(driftLogRatio));
    }

    private List<Match> matches(CallBearings bearings, int count, ReferenceCandidateGate gate) {
        double mean = bearings.fit(0, count).mean();
        IntToDoubleFunction angle = i -> smoothFinder ? mean : bearings.get(i).degrees();
        List<LineFit.Point> own = LineFit.unwrap(bearings.points(0, count, angle));
        List<Match> matches = new ArrayList<>();
        gate.atCentre().forEach((candidate, seen) -> {
            if (gate.inside().contains(candidate)) {
                LineFit fit = fit(own, gate.residuals(candidate, 0, count, angle), bearings.firstRecent());
                double drift = smoothFinder ? Double.NaN : fit.drift();
                matches.add(
                        new Match(candidate, seen.range(), fit.mean(), gate.trackVariance(candidate, 0, count), drift));
            } else {
                ReferenceSighting still = seen.sighting();
                matches.add(new Match(candidate, seen.range(), mean - still.bearing(), still.variance(), Double.NaN));
            }
        });
        return matches;
    }

    /**
     * Fits a target's residuals. One from {@code firstRecent} on is unwrapped about the mean of the bearings before it,
     * less where the target lay at the older ones, or else at the first that has weight.
     */
    private static LineFit fit(List<LineFit.Point> own, List<LineFit.Point> residuals, int firstRecent) {
        int start = firstRecent;
        while (LineFit.ofUnwrapped(own.subList(0, start)).weight() == 0) {
            start++;
        }
        List<LineFit.Point> unwrapped = LineFit.unwrap(residuals.subList(0, start));
        double origin = LineFit.ofUnwrapped(own.subList(0, start)).mean()
                - LineFit.ofUnwrapped(unwrapped).mean();
        for (int i = start; i < residuals.size(); i++) {
            unwrapped.add(
                    residuals.get(i).near(LineFit.ofUnwrapped(own.subList(0, i)).mean() - origin));
        }
        return LineFit.ofUnwrapped(unwrapped);
    }
}
