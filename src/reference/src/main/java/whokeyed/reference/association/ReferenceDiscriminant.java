package whokeyed.reference.association;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.finder.ReferenceDeviation;
import whokeyed.reference.finder.ReferenceFinderModel;

/** Weighs each candidate, and "none of them", against the bearings of one call at a time. */
public final class ReferenceDiscriminant {
    private static final double RECIPROCAL_VARIANCES = 32;
    private static final double RECIPROCAL_SWING_SQUARED = 25;
    private static final double WIDEST_RECIPROCAL_SQUARED = 60 * 60;

    private final ReferenceFinderModel finder;
    private final int batchSize;
    private final ReferenceTargetScorer scorer;
    private final List<LineFit.Point> headings = new ArrayList<>();
    private CallBearings bearings;
    private ReferenceCandidateGate gate;
    private @Nullable Bearing batch;
    private double heading;

    /** The correction as it was when the call began. It holds through any change of caller. */
    private ReferenceDeviation applied;

    private int discarded;

    /** By how many readings the centre's side leads the opposite one. */
    private int lead;

    /** Takes whether a call's mean stands for each of its bearings, and how many are averaged into one. */
    public ReferenceDiscriminant(ReferenceFinderModel finder, boolean smoothFinder, int batchSize) {
        this.finder = finder;
        this.batchSize = batchSize;
        scorer = new ReferenceTargetScorer(finder, smoothFinder);
        applied = finder.applied();
        bearings = new CallBearings(finder.noise());
        gate = new ReferenceCandidateGate(finder, applied, bearings);
    }

    public void begin() {
        finder.noise().beginCall();
        applied = finder.applied();
        startOver(0);
    }

    private void startOver(int heard) {
        bearings = new CallBearings(finder.noise());
        gate = new ReferenceCandidateGate(finder, applied, bearings);
        headings.clear();
        batch = null;
        discarded = heard;
        lead = 0;
    }

    /** Adds a reading, and returns whether that completed a batch. One that disagrees starts a batch of its own. */
    public boolean add(Reading reading, Collection<? extends ReferenceCandidate> candidates) {
        heading = reading.heading();

        double variance = Double.isNaN(reading.sigma()) ? finder.noise().variance() : Math.pow(reading.sigma(), 2);
        double reach = Math.min(WIDEST_RECIPROCAL_SQUARED, RECIPROCAL_VARIANCES * variance + RECIPROCAL_SWING_SQUARED);
        boolean reciprocal = gate.isNearCentre(corrected(reading.degrees() + 180), reach);
        finder.noise().observe(reading.degrees() - heading, reciprocal);
        if (reciprocal && finder.noise().reverses()) {
            if (lead > 0) {
                lead--;
                discarded++;
                return false;
            }
            startOver(heard(bearings.size()) + (batch == null ? 0 : batch.count()));
        }
        lead++;
        headings.add(new LineFit.Point(0, heading, 1));
        Bearing bearing = new Bearing(reading.time(), corrected(reading.degrees()), variance, 1);
        int before = bearings.size();
        if (batch != null && !batch.agreesWith(bearing)) {
            flush(candidates);
        }
        batch = batch == null ? bearing : batch.merge(bearing);
        if (batch.count() == batchSize) {
            flush(candidates);
        }
        return bearings.size() > before;
    }

    private double corrected(double degrees) {
        return heading + applied.direction(degrees - heading);
    }

    private void flush(Collection<? extends ReferenceCandidate> candidates) {
        Bearing bearing = batch;
        if (bearing != null) {
            batch = null;
            follow(candidates);
            bearings.add(bearing);
            gate.meetNewest(heading, candidates);
        }
    }

    private void follow(Collection<? extends ReferenceCandidate> candidates) {
        gate.follow(candidates);
        scorer.follow(candidates);
    }

    public double timeOf(int index) {
        return bearings.get(index).time();
    }

    /** The index of the first bearing of a second caller, or 0 when there is only one. */
    public int changeOfCaller() {
        return new ReferenceHandover(finder, bearings, gate).find();
    }

    /** Judges the first caller, who made this many bearings, and carries on with the second. */
    public ReferenceVerdict handOver(int count, Collection<? extends ReferenceCandidate> candidates) {
        ReferenceVerdict verdict = conclude(count, candidates);
        bearings.dropFirst(count);
        gate.dropFirst(count);
        headings.subList(0, headings.size() - 1).clear();
        discarded = 0;
        lead = bearings.size();
        return verdict;
    }

    /** Judges the call as a whole, and learns from it. */
    public ReferenceVerdict end(Collection<? extends ReferenceCandidate> candidates) {
        flush(candidates);
        return conclude(bearings.size(), candidates);
    }

    private ReferenceVerdict conclude(int count, Collection<? extends ReferenceCandidate> candidates) {
        follow(candidates);
        ReferenceVerdict verdict = bearings.trusted(0, count) > 0
                ? scorer.conclude(applied, bearings, count, heard(count), gate, LineFit.of(headings))
                : new ReferenceVerdict(
                        Double.NaN, heard(count), Map.of(), candidates.isEmpty() ? 1 : finder.untracked());
        bearings.teachScatter(count);
        return verdict;
    }

    private int heard(int count) {
        return discarded + bearings.members(0, count);
    }
}
