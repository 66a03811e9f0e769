package whokeyed.dsp.association;

import java.util.Arrays;
import java.util.List;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Coleman's bearing discriminant for one call at a time, with a probability for each target and for "none of them".
 *
 * <p>Each bearing of the finder that hears the call first is compared with every track near it, extrapolated to the
 * bearing's time. The {@link FinderModel} says what the residuals are worth, and learns from each call that ends. Once
 * another finder has a bearing too, the call is judged by {@link CrossBearings}. Numbers are Q32 degrees and seconds.
 */
public final class Discriminant {
    /** What {@link #changeOfCaller} gives while there is none. */
    public static final long NO_CHANGE = BearingSeries.NO_STEP;

    private final Workspace shared;
    private final Verdict verdict;
    private final BearingSeries[] series;
    private final CandidateGate gate;
    private final StepVote vote;
    private final TimeMoments squareWeights;
    private final AngleMoments square = new AngleMoments();
    private boolean learning = true;
    private boolean heard;
    private boolean crossed;
    private BearingSeries latest;

    /** A discriminant for one finder on one channel. It allocates all that any call will need. */
    public Discriminant(Candidates candidates, FinderModel finder, Smoothing smoothing, int batchSize, Q32 q) {
        this(new Workspace(List.of(new Viewpoint(finder, candidates, batchSize)), null, smoothing, 1, q));
    }

    /** The discriminant of one of several channels. */
    public Discriminant(Workspace shared) {
        this.shared = shared;
        verdict = shared.verdict;
        series = new BearingSeries[shared.viewpoints.length];
        Arrays.setAll(
                series, finder -> new BearingSeries(finder, shared.viewpoints[finder], shared.smoothing, shared.q));
        latest = series[0];
        gate = new CandidateGate(shared, latest);
        latest.gate = gate;
        vote = new StepVote(series);
        squareWeights = new TimeMoments(shared.q);
    }

    /** The one object in which every judgement is given. */
    public Verdict verdict() {
        return verdict;
    }

    /** Sets whether the finders' models learn from the calls that end. They must not while a sensor has failed. */
    public void setLearning(boolean on) {
        learning = on;
    }

    /** Starts a call. */
    public void begin(long nowUs) {
        for (BearingSeries each : series) {
            each.begin(nowUs);
        }
        vote.clear();
        heard = false;
    }

    /** Gives back what the last call has borrowed from the workspace. */
    public void release() {
        gate.clear();
    }

    /** Adds a bearing of the first finder. */
    public boolean add(long timeUs, int bearing, int heading, long statedVariance) {
        return add(0, timeUs, bearing, heading, statedVariance);
    }

    /**
     * Adds a true bearing as a finder gave it.
     *
     * @param heading the true direction in which the finder's antenna then pointed
     * @param statedVariance from 10⁻⁴ to 10⁴ square degrees, or 0 if the bearing does not state one
     * @return whether a batch was completed, without which the verdict stays as it was
     */
    public boolean add(int finder, long timeUs, int bearing, int heading, long statedVariance) {
        latest = series[finder];
        if (!heard) {
            heard = true;
            gate.series.gate = null;
            gate.series = latest;
            latest.gate = gate;
        }
        shared.work.bearing();
        return latest.add(timeUs, bearing, heading, statedVariance);
    }

    /** The latest bearing, corrected for its finder's offset and deviation. */
    public int latestBearing() {
        return latest.latestBearing;
    }

    /** Judges the call so far. The result is valid until the workspace's next judgement. */
    public Verdict judge() {
        return judgeBefore(Long.MAX_VALUE);
    }

    /** Judges the call as a whole, unfinished batches included, and then lets the finders' models learn from it. */
    public Verdict end() {
        for (BearingSeries each : series) {
            each.finish();
        }
        return conclude(Long.MAX_VALUE);
    }

    /**
     * Coleman's discriminant for a slot, over the leading finder's bearings so far: the mean square of the differences in
     * bearing, in Q32 square degrees. His rule chooses the least. The probabilities weigh the same differences by their
     * covariance.
     */
    public long meanSquare(int slot) {
        Trail trail = gate.insist(gate.bySlot[slot]);
        if (trail == null) {
            return Q32.MAX;
        }
        BearingSeries leader = gate.series;
        BearingWindow window = leader.window;
        squareWeights.set(leader.settled.weights);
        square.set(trail.settled);
        for (int i = 0; i < window.size(); i++) {
            squareWeights.add(leader.settled.seconds(window.timeUs(i)), window.weight(i));
            square.add(shared.q, squareWeights, leader.own(i) - trail.bearing[window.cell(i)], 0);
        }
        if (shared.smoothing.smoothsFinder() && leader.moments.prepare(window.size())) {
            square.turn(leader.moments.bearings.mean());
        }
        return shared.q.square(Angles.degreesQ32(square.mean())) + square.scatter;
    }

    /** Looks for a second caller after a bearing has been added. Returns when that caller began, or {@link #NO_CHANGE}. */
    public long changeOfCaller() {
        return vote.count(latest);
    }

    /** The time of the last bearing of the first caller, once there has been a change of caller at a time. */
    public long lastBeforeUs(long changeUs) {
        long lastUs = gate.series.settled.startUs;
        for (BearingSeries each : series) {
            int count = vote.before(each, changeUs);
            lastUs = count == 0 ? lastUs : Math.max(lastUs, each.window.timeUs(count - 1));
        }
        return Math.min(lastUs, changeUs);
    }

    /** Judges the first caller, and carries on with the second, who began at the time that {@link #changeOfCaller} gave. */
    public Verdict handOver(long changeUs) {
        conclude(changeUs);
        for (BearingSeries each : series) {
            each.dropFirst(each.judged, changeUs);
        }
        vote.clear();
        return verdict;
    }

    private Verdict conclude(long endUs) {
        judgeBefore(endUs);
        if (!learning) {
            return verdict;
        }
        if (crossed && shared.crossBearings != null) {
            shared.crossBearings.teach(verdict);
        } else if (verdict.hasBearing()) {
            shared.scorers[gate.series.finder].teach(gate);
            shared.work.weighings(3 * shared.evidence.count);
        }
        for (BearingSeries each : series) {
            each.teachScatter();
        }
        return verdict;
    }

    private Verdict judgeBefore(long endUs) {
        gate.follow();
        verdict.clear();
        verdict.finder = gate.series.finder;
        crossed = false;
        for (BearingSeries each : series) {
            hear(each, endUs);
            crossed |= each != gate.series && verdict.heard(each.finder).hasBearing;
        }
        verdict.overlap = verdict.alternates || vote.hasLoneStep();
        if (crossed && shared.crossBearings != null) {
            shared.crossBearings.judge(series, verdict);
        } else if (verdict.hasBearing()) {
            shared.scorers[verdict.finder].score(gate, verdict);
            shared.work.weighings(shared.evidence.count);
        } else {
            shared.scorers[verdict.finder].abstain(gate, verdict);
        }
        return verdict;
    }

    private void hear(BearingSeries one, long endUs) {
        Verdict.Heard part = verdict.heard(one.finder);
        boolean whole = endUs == Long.MAX_VALUE;
        part.hasBearing =
                one.prepare(whole ? one.window.size() : vote.before(one, endUs)) && !(whole && vote.isTorn(one));
        part.agrees = part.hasBearing;
        part.bearings = one.count();
        verdict.alternates |= one.alternates;
        if (part.hasBearing) {
            one.describe(shared.evidence);
            part.bearing = shared.evidence.bearing;
            part.variance = shared.evidence.variance + one.sharedVariance();
        }
    }
}
