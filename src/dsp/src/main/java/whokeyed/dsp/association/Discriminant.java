package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/**
 * Coleman's bearing discriminant for one call at a time, with a probability for each target and for "none of them".
 *
 * <p>Each bearing is compared with every track near it, extrapolated to the bearing's time. The latest 32 stay in a
 * window, where they can still be found wild or handed to a second caller. Older ones are folded into a few moments for
 * each target, so neither memory nor work grows with the length of the call. Numbers are Q32 degrees and seconds.
 */
public final class Discriminant {
    private final Q32 q;
    private final long untracked;
    private final boolean smoothsFinder;
    private final int batchSize;
    private final Batch batch;
    private final Window window;
    private final Past past;
    private final Field field;
    private final Blend blend;
    private final Handover handover;
    private final Scores scores;
    private final MountingOffset mounting;
    private final Weights squareWeights;
    private final Residuals square = new Residuals();
    private final Verdict verdict = new Verdict();

    /** Allocates all that any call will need. */
    public Discriminant(Candidates candidates, CallModel model, Q32 q) {
        this.q = q;
        untracked = Q32.of(model.untracked());
        smoothsFinder = model.smoothing().smoothsFinder();
        batchSize = model.batch();
        batch = new Batch(q);
        window = new Window(q);
        past = new Past(q);
        field = new Field(q, candidates, model, window, past);
        blend = new Blend(q, window, past, smoothsFinder);
        handover = new Handover(q, window, Q32.of(model.siteSigmaDeg() * model.siteSigmaDeg()));
        scores = new Scores(q, model);
        mounting = new MountingOffset(q, model.untracked());
        squareWeights = new Weights(q);
    }

    /** The one object in which every judgement is given. */
    public Verdict verdict() {
        return verdict;
    }

    /** Starts a call. */
    public void begin(long nowUs) {
        window.dropFirst(window.size());
        batch.count = 0;
        field.clear();
        past.restart(nowUs);
        blend.restart();
    }

    /**
     * Adds a true bearing, with its variance from 10⁻⁴ to 10⁴ square degrees.
     *
     * @return whether a batch was completed, without which the verdict stays as it was
     */
    public boolean add(long timeUs, int bearing, long variance) {
        boolean apart = !batch.agrees(bearing, variance);
        if (apart) {
            takeBatch();
        }
        batch.add(timeUs, bearing, variance);
        if (batch.count < batchSize) {
            return apart;
        }
        takeBatch();
        return true;
    }

    /** Judges the call so far. The result is valid until the next judgement. */
    public Verdict judge() {
        return judge(window.size());
    }

    /** Judges the call as a whole, an unfinished batch included, and learns from it how the finder is mounted. */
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
        Row row = field.rows[slot];
        field.insist(row);
        squareWeights.set(past.weights);
        square.set(row.settled);
        for (int i = 0; i < window.size(); i++) {
            squareWeights.add(past.seconds(window.timeUs(i)), window.weight(i));
            square.add(q, squareWeights, own(i) - row.bearing[window.cell(i)], 0);
        }
        if (smoothsFinder && blend.prepare(window.size())) {
            square.turn(blend.bearings.mean());
        }
        return q.square(Angles.degreesQ32(square.mean())) + square.scatter;
    }

    /** What the ended calls say about the finder's mounting. */
    public MountingOffset mounting() {
        return mounting;
    }

    /** Looks for a second caller, and returns how many of the recent bearings belong to the first, or else 0. */
    public int changeOfCaller() {
        int step = handover.find();
        for (int i = 0; i < field.playing && step > 0; i++) {
            if (handover.isExplainedBy(field.inPlay[i].bearing, field.inPlay[i].variance, step)) {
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
        past.restart(window.timeUs(0));
        blend.restart();
        for (int i = 0; i < field.playing; i++) {
            field.inPlay[i].settled.clear();
        }
        return verdict;
    }

    private void takeBatch() {
        field.follow();
        if (window.size() == Window.CAPACITY) {
            settleOldest();
        }
        window.add(batch);
        batch.count = 0;
        field.meetNewest();
    }

    /** Moves the oldest bearing out of the window and into every row's moments. */
    private void settleOldest() {
        if (window.weight(0) > 0) {
            past.weights.add(past.seconds(window.timeUs(0)), window.weight(0));
            past.bearings.add(q, past.weights, window.bearing(0), 0);
            int cell = window.cell(0);
            for (int i = 0; i < field.playing; i++) {
                Row row = field.inPlay[i];
                row.settled.add(q, past.weights, own(0) - row.bearing[cell], row.variance[cell]);
            }
        }
        past.count += window.members(1);
        window.dropFirst(1);
        blend.slide();
    }

    /** A smoothed finder's one bearing is not known until the call is judged, and is added then. */
    private int own(int index) {
        return smoothsFinder ? 0 : window.bearing(index);
    }

    private Verdict conclude(int recent) {
        judge(recent);
        for (int slot = 0; slot < field.rows.length && verdict.hasBearing; slot++) {
            Row row = field.rows[slot];
            if (row.inPlay) {
                mounting.addCandidate(Angles.degreesQ32(row.mean), verdict.variance + row.trackVariance, field.targets);
            } else if (row.generation != 0) {
                // A finder that is mounted far askew leaves its caller outside the gate.
                Sighting seen = field.sight(row, past.meanUs(blend.weights));
                mounting.addCandidate(
                        Angles.degreesQ32(verdict.bearing - seen.bearing),
                        verdict.variance + seen.variance,
                        field.targets);
            }
        }
        mounting.endCall();
        return verdict;
    }

    private Verdict judge(int recent) {
        field.follow();
        verdict.clearList();
        verdict.bearings = past.count + window.members(recent);
        verdict.hasBearing = blend.prepare(recent);
        if (verdict.hasBearing) {
            weigh();
        } else {
            verdict.none = field.targets == 0 ? Q32.ONE : untracked;
        }
        return verdict;
    }

    private void weigh() {
        scores.prepare(blend.weights, field.targets);
        verdict.bearing = blend.bearings.mean();
        verdict.variance = scores.meanVariance();
        long none = scores.none(blend.bearings);
        long best = none;
        for (int i = 0; i < field.playing; i++) {
            Row row = field.inPlay[i];
            row.mean = blend.mean(row);
            row.trackVariance = blend.trackVariance(row);
            row.score = scores.isHopeless(row.mean, row.trackVariance)
                    ? -Q32.MAX
                    : scores.target(row.mean, blend.drift(row), row.trackVariance);
            best = Math.max(best, row.score);
        }
        none = Elementary.exp(none - best);
        long total = none;
        for (int i = 0; i < field.playing; i++) {
            field.inPlay[i].score = Elementary.exp(field.inPlay[i].score - best);
            total += field.inPlay[i].score;
        }
        long perTotal = q.div(Q32.ONE, total);
        verdict.none = Q32.part(none, perTotal);
        for (int i = 0; i < field.playing; i++) {
            verdict.offer(field.inPlay[i].slot, Q32.part(field.inPlay[i].score, perTotal));
        }
    }
}
