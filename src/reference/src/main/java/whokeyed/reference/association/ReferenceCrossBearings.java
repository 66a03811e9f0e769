package whokeyed.reference.association;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whokeyed.reference.crossing.BearingLine;
import whokeyed.reference.crossing.JointPosterior;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;
import whokeyed.reference.finder.ReferenceCallerPrior;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceSighting;

/** Judges a call by the lines of several finders, and has each of them learn from the others. */
final class ReferenceCrossBearings {
    /** A fix is only so sure to be the caller's. */
    private static final double FIX_SHARE = 0.8;

    /** A finder's bearing and its line, which stays as it was drawn while the finders learn. */
    private record Witness(MeanBearing mean, BearingLine line) {
        ReferenceFinderModel model() {
            return mean.finder().model();
        }
    }

    private final List<Witness> all;
    private final CallerList callers;

    ReferenceCrossBearings(List<MeanBearing> means, CallerList callers) {
        all = means.stream()
                .map(mean -> new Witness(mean, mean.line()))
                .sorted(Comparator.comparingDouble(one -> -one.line().error().core()))
                .toList();
        this.callers = callers;
    }

    /** Judges the call, which stands for {@code heard} readings. */
    ReferenceVerdict conclude(int heard) {
        JointPosterior joint = weigh(all);
        if (!callers.vessels().isEmpty()) {
            List<Double> shares = callers.vessels().stream().map(joint::of).toList();
            all.forEach(one -> one.model().learnCallers(prior(one), callers.histories(), shares, joint.none()));
        }
        joint.targets().forEach(callers::remember);
        if (all.size() > 1) {
            all.forEach(pupil -> teach(pupil, joint.none()));
        }
        Map<String, Double> probabilities = new LinkedHashMap<>();
        joint.targets().forEach((vessel, probability) -> probabilities.put(vessel.id(), probability));
        boolean named = probabilities.values().stream().anyMatch(probability -> probability > joint.none());
        return new ReferenceVerdict(
                all.get(0).mean().degrees(),
                heard,
                probabilities,
                joint.none(),
                named ? null : joint.fix().orElse(null));
    }

    private ReferenceCallerPrior.Terms prior(Witness one) {
        return one.model().prior(one.mean().degrees(), one.mean().precision(), callers.histories());
    }

    /** The first gives the priors, and the widening of the tracks. */
    private JointPosterior weigh(List<Witness> witnesses) {
        Witness first = witnesses.get(0);
        ReferenceCallerPrior.Terms prior = prior(first);
        List<JointPosterior.Suspect> suspects = callers.vessels().stream()
                .map(vessel -> new JointPosterior.Suspect(
                        vessel,
                        prior.of(callers.history(vessel)),
                        first.model().widen(vessel.regionAt(first.line().time()), vessel.isOnRadarAlone())))
                .toList();
        return JointPosterior.of(
                witnesses.stream().map(Witness::line).toList(),
                witnesses.stream().map(one -> prior(one).none()).toList(),
                suspects);
    }

    /** What the others say of the caller is the pupil's prior. */
    private void teach(Witness pupil, double none) {
        List<Witness> others = all.stream().filter(one -> !one.equals(pupil)).toList();
        JointPosterior guide = weigh(others);
        MeanBearing mean = pupil.mean();
        double time = pupil.line().time();
        Map<Residual, Double> priors = new LinkedHashMap<>();
        for (ReferenceCandidate vessel : guide.shortlist()) {
            ReferenceSighting seen = mean.finder().sight(vessel, time, true);
            priors.put(
                    residual(vessel.id(), mean, seen, mean.finder().range(vessel, time), vessel.isOnRadarAlone()),
                    guide.of(vessel));
        }
        if (others.stream().allMatch(one -> one.model().isSettled())) {
            guide.fix()
                    .map(fix -> fix.sightFrom(pupil.line().origin()))
                    .ifPresent(seen -> priors.put(
                            residual("fix", mean, seen, Double.POSITIVE_INFINITY, false), FIX_SHARE * guide.none()));
        }
        if (!priors.isEmpty()) {
            pupil.model().learnGuided(mean.against(List.copyOf(priors.keySet())), priors, none);
        }
    }

    private static Residual residual(
            String id, MeanBearing mean, ReferenceSighting seen, double range, boolean onRadarAlone) {
        return new Residual(
                id, mean.reading() + mean.heading() - seen.bearing(), seen.variance(), range, onRadarAlone, 1);
    }
}
