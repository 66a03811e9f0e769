package whokeyed.reference.crossing;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.TrackRegion;

/**
 * Who made a call, by all of some lines.
 *
 * @param shortlist the targets that were weighed in full
 * @param fix where the caller is if nothing tracks it
 */
public record JointPosterior(
        Map<ReferenceCandidate, Double> targets,
        List<ReferenceCandidate> shortlist,
        double none,
        Optional<ReferenceFix> fix) {
    private static final int SHORTLIST = 32;

    /** A vessel, the probability that it calls, and where it is. */
    public record Suspect(ReferenceCandidate vessel, double prior, TrackRegion place) {}

    /** Takes the lines, the most trusted first, and each one's prior density of untracked callers on its bearing. */
    public static JointPosterior of(List<BearingLine> lines, List<Double> densities, List<Suspect> suspects) {
        Map<ReferenceCandidate, Double> targets = new LinkedHashMap<>();
        suspects.forEach(one -> targets.put(one.vessel(), one.prior() * QuickLikelihood.of(lines, one.place())));
        List<Suspect> shortlist = suspects.stream()
                .sorted(Comparator.comparingDouble(one -> -Objects.requireNonNull(targets.get(one.vessel()))))
                .limit(SHORTLIST)
                .toList();
        double best = 0;
        for (Suspect one : shortlist) {
            var place = new PlacePosterior();
            lines.forEach(line -> place.update(line, one.place().at(line.time()), false));
            targets.put(one.vessel(), one.prior() * place.likelihood());
            best = Math.max(best, one.prior() * place.likelihood());
        }
        double most = best;
        targets.replaceAll((vessel, weight) -> Math.min(most, weight));
        var untracked = new UntrackedIntegral(
                lines, densities, suspects.stream().map(Suspect::place).toList());
        double total = targets.values().stream().reduce(untracked.total(), Double::sum);
        targets.replaceAll((vessel, weight) -> weight / total);
        return new JointPosterior(
                targets,
                shortlist.stream().map(Suspect::vessel).toList(),
                untracked.total() / total,
                ReferenceFix.of(untracked));
    }

    public double of(ReferenceCandidate vessel) {
        return Objects.requireNonNull(targets.get(vessel));
    }
}
