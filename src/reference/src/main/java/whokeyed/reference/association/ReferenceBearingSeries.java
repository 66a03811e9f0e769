package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.finder.ReferenceBearingNoise;
import whokeyed.reference.finder.ReferenceDeviation;
import whokeyed.reference.tracking.ReferenceCandidate;

/** One finder's bearings of one call, corrected and batched. */
final class ReferenceBearingSeries {
    private static final double RECIPROCAL_VARIANCES = 32;
    private static final double RECIPROCAL_SWING_SQUARED = 25;
    private static final double WIDEST_RECIPROCAL_SQUARED = 60 * 60;

    private final ReferenceViewpoint finder;
    private final ReferenceBearingNoise noise;
    private final ReferenceDiscriminant.Options options;
    private final List<LineFit.Point> headings = new ArrayList<>();
    private CallBearings bearings;
    private ReferenceCandidateGate gate;
    private @Nullable Bearing batch;
    private double heading;

    /** The latest reading from the bow, or NaN before the call's first. */
    private double latest = Double.NaN;

    /** What was known of the finder at its first reading. It holds through any change of caller. */
    private ReferenceDeviation applied;

    private boolean reverses;
    private int discarded;

    /** By how many readings the centre's side leads the opposite one. */
    private int lead;

    ReferenceBearingSeries(ReferenceViewpoint finder, ReferenceDiscriminant.Options options) {
        this.finder = finder;
        this.options = options;
        noise = finder.model().noise();
        applied = finder.model().applied();
        bearings = new CallBearings(noise);
        gate = new ReferenceCandidateGate(finder, options.smoothRadar(), applied, bearings);
    }

    ReferenceViewpoint finder() {
        return finder;
    }

    CallBearings bearings() {
        return bearings;
    }

    ReferenceCandidateGate gate() {
        return gate;
    }

    void begin() {
        latest = Double.NaN;
        startOver(0);
    }

    private void startOver(int heard) {
        bearings = new CallBearings(noise);
        gate = new ReferenceCandidateGate(finder, options.smoothRadar(), applied, bearings);
        headings.clear();
        batch = null;
        discarded = heard;
        lead = 0;
    }

    /** Adds a reading, and returns whether that completed a batch. One that disagrees starts a batch of its own. */
    boolean add(Reading reading, Collection<? extends ReferenceCandidate> candidates) {
        heading = reading.heading();
        if (Double.isNaN(latest)) {
            applied = finder.model().applied();
            reverses = noise.reverses();
            startOver(0);
        } else {
            noise.observeJump(Math.abs(wrap(reading.degrees() - heading - latest)));
        }
        latest = reading.degrees() - heading;
        double variance = Double.isNaN(reading.sigma()) ? noise.variance() : Math.pow(reading.sigma(), 2);
        double reach = Math.min(WIDEST_RECIPROCAL_SQUARED, RECIPROCAL_VARIANCES * variance + RECIPROCAL_SWING_SQUARED);
        boolean reciprocal = gate.isNearCentre(corrected(reading.degrees() + 180), reach);
        noise.observeSense(reciprocal);
        if (reciprocal && reverses) {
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
        if (batch.count() == options.batch()) {
            flush(candidates);
        }
        return bearings.size() > before;
    }

    private double corrected(double degrees) {
        return heading + applied.direction(degrees - heading);
    }

    /** Takes an unfinished batch. */
    void flush(Collection<? extends ReferenceCandidate> candidates) {
        Bearing bearing = batch;
        if (bearing != null) {
            batch = null;
            gate.follow(candidates);
            bearings.add(bearing);
            gate.meetNewest(heading, candidates);
        }
    }

    /** The index of the first bearing after a step that no target explains, or 0. */
    int findStep() {
        return new ReferenceHandover(finder.model(), bearings, gate).find();
    }

    /** The first so many bearings as one, unless none is trusted or they go to and fro. */
    Optional<MeanBearing> mean(int count) {
        double trusted = bearings.trusted(0, count);
        if (trusted == 0 || bearings.alternates(count)) {
            return Optional.empty();
        }
        LineFit fit = bearings.fit(0, count);
        LineFit bow = LineFit.of(headings);
        double direction = fit.mean() - bow.mean();
        double deviation = applied.at(direction);
        ReferenceBearingNoise.Precision precision = noise.assess(
                wrap(direction + deviation - latest), trusted, fit.weight(), fit.aboutLine(), bow.scatter());
        return Optional.of(new MeanBearing(this, count, fit, bow.mean(), deviation + precision.shift(), precision));
    }

    /** How many readings the first so many bearings stand for, with those that were dropped. */
    int heard(int count) {
        return discarded + bearings.members(0, count);
    }

    void teachScatter(int count) {
        if (!bearings.alternates(count)) {
            bearings.teachScatter(count);
        }
    }

    /** Carries on without the first so many bearings, which were another call's. */
    void dropFirst(int count) {
        bearings.dropFirst(count);
        gate.dropFirst(count);
        headings.clear();
        if (bearings.size() > 0 || batch != null) {
            headings.add(new LineFit.Point(0, heading, 1));
        }
        discarded = 0;
        lead = bearings.size();
    }

    /** The same for bearings that were of this call, and so still count as heard. */
    void disown(int count) {
        int heard = heard(count);
        dropFirst(count);
        discarded = heard;
    }
}
