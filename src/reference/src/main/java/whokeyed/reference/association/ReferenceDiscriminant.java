package whokeyed.reference.association;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import whokeyed.reference.tracking.ReferenceCandidate;

/** Weighs each candidate, and "none of them", against the bearings of one channel's calls, one call at a time. */
public final class ReferenceDiscriminant {
    /** The verdict on a caller whom another has followed with no gap, when the one ended and when the other began. */
    public record Change(ReferenceVerdict first, double firstEnd, double secondStart) {}

    /**
     * How one finder's bearings are compared with the tracks.
     *
     * @param smoothRadar whether a target is where its track puts it, or else at its last plot
     * @param smoothFinder whether a call's mean stands for each of its bearings
     * @param batch how many bearings are averaged into one
     */
    public record Options(boolean smoothRadar, boolean smoothFinder, int batch) {}

    private final List<ReferenceBearingSeries> series;
    private final ReferenceStepVote vote;
    private final Options options;
    private final Map<ReferenceCandidate, Double> recentShares;

    /** The finder that heard the call first. Its bearings alone are met with the tracks one by one. */
    private ReferenceBearingSeries leader;

    private boolean heard;
    private double start;

    /** Every channel is to have the same finders, and the same map of each vessel's part in the latest calls. */
    public ReferenceDiscriminant(
            List<ReferenceViewpoint> finders, Options options, Map<ReferenceCandidate, Double> recentShares) {
        this.options = options;
        this.recentShares = recentShares;
        series = finders.stream()
                .map(finder -> new ReferenceBearingSeries(finder, options))
                .toList();
        vote = new ReferenceStepVote(series);
        leader = series.get(0);
    }

    public void begin(double time) {
        start = time;
        series.forEach(ReferenceBearingSeries::begin);
        vote.clear();
        heard = false;
    }

    /** Adds a reading. If that shows a second caller, it judges the first and carries on with the second. */
    public Optional<Change> add(Reading reading, Collection<? extends ReferenceCandidate> candidates) {
        ReferenceBearingSeries one = series.get(reading.finder());
        leader = heard ? leader : one;
        heard = true;
        recentShares.keySet().retainAll(candidates);
        OptionalDouble change = one.add(reading, metBy(one, candidates)) ? vote.count(one) : OptionalDouble.empty();
        return change.isPresent() ? Optional.of(handOver(change.getAsDouble(), candidates)) : Optional.empty();
    }

    /** Judges the call as a whole, and learns from it. */
    public ReferenceVerdict end(Collection<? extends ReferenceCandidate> candidates) {
        Map<ReferenceBearingSeries, Integer> counts = new LinkedHashMap<>();
        for (ReferenceBearingSeries one : series) {
            one.flush(metBy(one, candidates));
            counts.put(one, one.bearings().size());
        }
        return conclude(counts, vote::isOpen, candidates);
    }

    private Collection<? extends ReferenceCandidate> metBy(
            ReferenceBearingSeries one, Collection<? extends ReferenceCandidate> candidates) {
        return one == leader ? candidates : List.of();
    }

    private Change handOver(double change, Collection<? extends ReferenceCandidate> candidates) {
        Map<ReferenceBearingSeries, Integer> counts = new LinkedHashMap<>();
        double firstEnd = Double.NEGATIVE_INFINITY;
        for (ReferenceBearingSeries one : series) {
            int count = vote.before(one, change);
            counts.put(one, count);
            firstEnd = count == 0
                    ? firstEnd
                    : Math.max(firstEnd, one.bearings().get(count - 1).time());
        }
        ReferenceVerdict verdict = conclude(counts, one -> false, candidates);
        counts.forEach(ReferenceBearingSeries::dropFirst);
        vote.clear();
        start = change;
        return new Change(verdict, Math.min(firstEnd, change), change);
    }

    /** Judges so many of each finder's bearings. A finder whose bearings are torn by a step has no say. */
    private ReferenceVerdict conclude(
            Map<ReferenceBearingSeries, Integer> counts,
            Predicate<ReferenceBearingSeries> torn,
            Collection<? extends ReferenceCandidate> candidates) {
        leader.gate().follow(candidates);
        recentShares.keySet().retainAll(candidates);
        var callers = new CallerList(start, List.copyOf(candidates), recentShares);
        List<MeanBearing> means = new ArrayList<>();
        int bearings = 0;
        for (var entry : counts.entrySet()) {
            ReferenceBearingSeries one = entry.getKey();
            one.mean(entry.getValue()).filter(mean -> !torn.test(one)).ifPresent(means::add);
            bearings += one.heard(entry.getValue());
        }
        ReferenceVerdict verdict;
        if (means.isEmpty()) {
            verdict = new ReferenceVerdict(
                    Double.NaN,
                    bearings,
                    Map.of(),
                    candidates.isEmpty() ? 1 : leader.finder().model().untracked(),
                    null);
        } else if (means.stream().allMatch(mean -> mean.series() == leader)) {
            verdict = new ReferenceTargetScorer(means.get(0), callers, options.smoothFinder()).conclude(bearings);
        } else {
            verdict = new ReferenceCrossBearings(means, callers).conclude(bearings);
        }
        counts.forEach(ReferenceBearingSeries::teachScatter);
        return verdict;
    }
}
