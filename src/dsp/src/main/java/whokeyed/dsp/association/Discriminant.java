package whokeyed.dsp.association;

import whokeyed.dsp.finder.BearingNoise;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Coleman's bearing discriminant for one call at a time, with a probability for each target and for "none of them".
 *
 * <p>Each bearing is compared with every track near it, extrapolated to the bearing's time. The latest 32 stay in a
 * window, where they can still be found to be outliers or handed to a second caller. Older ones are folded into a few
 * moments for each target, so neither memory nor work grows with the length of the call. The {@link FinderModel} says
 * what those moments are worth, and learns from each call that ends. Numbers are Q32 degrees and seconds.
 */
public final class Discriminant {
    /** A reciprocal lies within four sigmas of two bearings, and 5° for the caller's swing, of the centre's opposite. */
    private static final int RECIPROCAL_VARIANCES = 32;

    private static final long RECIPROCAL_SWING_SQUARED = 25 * Q32.ONE;
    private static final long WIDEST_RECIPROCAL_SQUARED = 60 * 60 * Q32.ONE;

    private final Q32 q;
    private final FinderModel finder;
    private final BearingNoise noise;
    private final boolean smoothsFinder;
    private final int batchSize;
    private final BearingBatch batch;
    private final BearingWindow window;
    private final SettledMoments settled;
    private final CandidateGate gate;
    private final CallMoments moments;
    private final Handover handover;
    private final TargetScorer scorer;
    private final ScatterMeter meter;
    private final TimeMoments headingWeights;
    private final AngleMoments headings = new AngleMoments();
    private final TimeMoments squareWeights;
    private final AngleMoments square = new AngleMoments();
    private final Verdict verdict = new Verdict();
    private boolean learning = true;
    private int latestBearing;
    private int latestHeading;
    /** By how many bearings the centre's side leads the opposite one. */
    private int lead;

    /**
     * Allocates all that any call will need.
     *
     * @param batchSize how many bearings are averaged into one before they meet the tracks, from 1 to 1000
     */
    public Discriminant(Candidates candidates, FinderModel finder, Smoothing smoothing, int batchSize, Q32 q) {
        if (batchSize < 1 || batchSize > 1000) {
            throw new IllegalArgumentException("a batch must hold from 1 to 1000 bearings");
        }
        this.q = q;
        this.finder = finder;
        this.batchSize = batchSize;
        noise = finder.noise();
        smoothsFinder = smoothing.smoothsFinder();
        batch = new BearingBatch(q);
        window = new BearingWindow(q, noise);
        settled = new SettledMoments(q);
        gate = new CandidateGate(q, candidates, smoothing, finder.calibration(), window, settled);
        moments = new CallMoments(q, window, settled, smoothsFinder);
        handover = new Handover(q, window, finder);
        scorer = new TargetScorer(q, finder, gate, moments, !smoothsFinder);
        meter = new ScatterMeter(q, window, noise);
        headingWeights = new TimeMoments(q);
        squareWeights = new TimeMoments(q);
    }

    /** The one object in which every judgement is given. */
    public Verdict verdict() {
        return verdict;
    }

    /** Sets whether the finder's model learns from the calls that end. It must not while a sensor has failed. */
    public void setLearning(boolean on) {
        learning = on;
    }

    /** Starts a call. */
    public void begin(long nowUs) {
        noise.beginCall();
        restart(nowUs);
    }

    /**
     * Adds a true bearing as the finder gave it.
     *
     * @param heading the true direction in which the finder's antenna then pointed
     * @param statedVariance from 10⁻⁴ to 10⁴ square degrees, or 0 if the bearing does not state one
     * @return whether a batch was completed, without which the verdict stays as it was
     */
    public boolean add(long timeUs, int bearing, int heading, long statedVariance) {
        long variance = statedVariance == 0 ? noise.variance() : statedVariance;
        latestBearing = corrected(bearing, heading);
        latestHeading = heading;
        if (dropsAsReciprocal(bearing, heading, variance)) {
            settled.count++;
            return false;
        }
        headingWeights.add(0, Q32.ONE);
        headings.add(q, headingWeights, heading, 0);
        boolean apart = !batch.agrees(latestBearing, variance);
        if (apart) {
            takeBatch();
        }
        batch.add(timeUs, latestBearing, variance);
        if (batch.count < batchSize) {
            return apart;
        }
        takeBatch();
        return true;
    }

    /** The latest bearing, corrected for the finder's offset and deviation. */
    public int latestBearing() {
        return latestBearing;
    }

    /** Judges the call so far. The result is valid until the next judgement. */
    public Verdict judge() {
        return judge(window.size());
    }

    /** Judges the call as a whole, an unfinished batch included, and then lets the finder's model learn from it. */
    public Verdict end() {
        if (batch.count > 0) {
            takeBatch();
        }
        return conclude(window.size());
    }

    /**
     * Coleman's discriminant for a slot, over the call so far: the mean square of the differences in bearing, in Q32
     * square degrees. His rule chooses the least. The probabilities weigh the same differences by their covariance.
     */
    public long meanSquare(int slot) {
        Candidate candidate = gate.bySlot[slot];
        gate.insist(candidate);
        squareWeights.set(settled.weights);
        square.set(candidate.settled);
        for (int i = 0; i < window.size(); i++) {
            squareWeights.add(settled.seconds(window.timeUs(i)), window.weight(i));
            square.add(q, squareWeights, own(i) - candidate.bearing[window.cell(i)], 0);
        }
        if (smoothsFinder && moments.prepare(window.size())) {
            square.turn(moments.bearings.mean());
        }
        return q.square(Angles.degreesQ32(square.mean())) + square.scatter;
    }

    /** Looks for a second caller, and returns how many of the recent bearings belong to the first, or else 0. */
    public int changeOfCaller() {
        int step = handover.find();
        for (int i = 0; i < gate.gatedCount && step > 0; i++) {
            if (handover.isExplainedBy(gate.gated[i], step, gate.sharedVariance)) {
                return 0;
            }
        }
        return step;
    }

    /** The time of a recent bearing, counted as in {@link #changeOfCaller()}. */
    public long timeUs(int recent) {
        return window.timeUs(recent);
    }

    /** Judges the first caller, whose bearings end after this many recent ones, and carries on with the second. */
    public Verdict handOver(int recent) {
        conclude(recent);
        window.dropFirst(recent);
        settled.restart(window.timeUs(0));
        moments.restart();
        for (int i = 0; i < gate.gatedCount; i++) {
            gate.gated[i].settled.clear();
        }
        lead = window.size();
        headingWeights.clear();
        headings.clear();
        headingWeights.add(0, Q32.ONE);
        headings.add(q, headingWeights, latestHeading, 0);
        return verdict;
    }

    private void restart(long startUs) {
        window.dropFirst(window.size());
        batch.count = 0;
        gate.clear();
        settled.restart(startUs);
        moments.restart();
        headingWeights.clear();
        headings.clear();
        lead = 0;
    }

    private int corrected(int bearing, int heading) {
        return heading + finder.calibration().applied().direction(bearing - heading);
    }

    /**
     * A finder that often reverses can do so for longer than the window's nine would bear. Its reciprocals are dropped,
     * unless they come to outnumber the rest: then it was the rest that was reversed, and the call starts over.
     */
    private boolean dropsAsReciprocal(int bearing, int heading, long variance) {
        long reach = Math.min(WIDEST_RECIPROCAL_SQUARED, RECIPROCAL_VARIANCES * variance + RECIPROCAL_SWING_SQUARED);
        boolean reciprocal = gate.isNearCentre(corrected(bearing + Angles.HALF_TURN, heading), reach);
        noise.observe(bearing - heading, reciprocal);
        if (!reciprocal || !noise.reverses()) {
            lead++;
            return false;
        }
        if (--lead >= 0) {
            return true;
        }
        long count = settled.count + window.members(window.size()) + batch.count;
        restart(settled.startUs);
        settled.count = count;
        lead = 1;
        return false;
    }

    private void takeBatch() {
        gate.follow();
        if (window.size() == BearingWindow.CAPACITY) {
            settleOldest();
        }
        window.add(batch);
        batch.count = 0;
        gate.meetNewest(latestHeading);
    }

    /** Moves the oldest bearing out of the window and into every gated target's moments. */
    private void settleOldest() {
        if (window.weight(0) > 0) {
            settled.weights.add(settled.seconds(window.timeUs(0)), window.weight(0));
            settled.weights.trusted = q.add(settled.weights.trusted, window.trust(0));
            settled.bearings.add(q, settled.weights, window.bearing(0), 0);
            int cell = window.cell(0);
            for (int i = 0; i < gate.gatedCount; i++) {
                Candidate candidate = gate.gated[i];
                candidate.settled.add(q, settled.weights, own(0) - candidate.bearing[cell], candidate.variance[cell]);
            }
        }
        settled.count += window.members(1);
        window.dropFirst(1);
        moments.slide();
    }

    /** A smoothed finder's one bearing is not known until the call is judged, and is added then. */
    private int own(int index) {
        return smoothsFinder ? 0 : window.bearing(index);
    }

    private Verdict conclude(int recent) {
        if (judge(recent).hasBearing && learning) {
            scorer.teach();
        }
        if (learning) {
            meter.teach(recent);
        }
        return verdict;
    }

    private Verdict judge(int recent) {
        gate.follow();
        verdict.clearList();
        verdict.bearings = settled.count + window.members(recent);
        verdict.hasBearing = moments.prepare(recent);
        if (verdict.hasBearing) {
            scorer.score(headings, verdict);
        } else {
            scorer.abstain(verdict);
        }
        return verdict;
    }
}
