package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/**
 * Coleman's bearing discriminant for one call at a time, with a probability for each target and for "none of them".
 *
 * <p>Each bearing is compared with every track, extrapolated to the bearing's time. The latest 32 stay in a window,
 * where they can still be found wild or handed to a second caller. Older ones are folded into a few moments for each
 * target, so neither memory nor work grows with the length of the call. Numbers are Q32 degrees and seconds.
 */
public final class Discriminant {
    /** One target's side of the call. */
    private static final class Row {
        final int[] bearing = new int[Window.CAPACITY];
        final long[] variance = new long[Window.CAPACITY];
        final Residuals settled = new Residuals();
        long generation;
        /** As last judged. */
        int mean;

        long trackVariance;
        long score;
    }

    private final Q32 q;
    private final Candidates candidates;
    private final long untracked;
    private final Smoothing smoothing;
    private final int batchSize;
    private final Batch batch;
    private final MountingOffset mounting;
    private final Window window;
    private final Handover handover;
    private final Scores scores;
    private final Row[] rows;

    private final Blend blend;

    /** The moments of the bearings that have left the window. */
    private final Residuals settledBearings = new Residuals();

    private final Weights settled;

    private final Weights scratchWeights;
    private final Residuals scratch = new Residuals();
    private final Sighting sighting = new Sighting();
    private final Verdict verdict = new Verdict();
    private long startUs;
    private long settledCount;
    private int targets;

    /** Allocates all that any call will need. */
    public Discriminant(Candidates candidates, CallModel model, Q32 q) {
        this.q = q;
        this.candidates = candidates;
        untracked = Q32.of(model.untracked());
        smoothing = model.smoothing();
        batchSize = model.batch();
        batch = new Batch(q);
        mounting = new MountingOffset(q, model.untracked());
        window = new Window(q);
        handover = new Handover(q, window, Q32.of(model.siteSigmaDeg() * model.siteSigmaDeg()));
        scores = new Scores(q, model);
        blend = new Blend(q, window, smoothing.smoothsFinder());
        settled = new Weights(q);
        scratchWeights = new Weights(q);

        rows = new Row[candidates.slots()];
        for (int slot = 0; slot < rows.length; slot++) {
            rows[slot] = new Row();
        }
    }

    /** The one object in which every judgement is given. */
    public Verdict verdict() {
        return verdict;
    }

    /** Starts a call. */
    public void begin(long nowUs) {
        window.dropFirst(window.size());
        batch.count = 0;
        restart(nowUs);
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
     * Coleman's discriminant for a slot, over the call so far: the mean square of the differences in bearing, in Q32 square
     * degrees. His rule chooses the least. The probabilities weigh the same differences by their covariance.
     */
    public long meanSquare(int slot) {
        Row row = rows[slot];
        blend.prepare(settled, settledBearings, window.size(), startUs);
        int smoothed = smoothing.smoothsFinder() ? blend.bearings.mean() : 0;
        scratchWeights.set(settled);
        scratch.set(row.settled);
        for (int i = 0; i < window.size(); i++) {
            weigh(i, scratchWeights);
            scratch.add(q, scratchWeights, own(i) - row.bearing[window.cell(i)], 0);
        }
        return q.square(Angles.degreesQ32(scratch.mean() + smoothed)) + scratch.scatter;
    }

    /** What the ended calls say about the finder's mounting. */
    public MountingOffset mounting() {
        return mounting;
    }

    /** Looks for a second caller, and returns how many of the recent bearings belong to the first, or else 0. */
    public int changeOfCaller() {
        int step = handover.find();
        for (int slot = 0; slot < rows.length && step > 0; slot++) {
            if (rows[slot].generation != 0 && handover.isExplainedBy(rows[slot].bearing, rows[slot].variance, step)) {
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
        restart(window.timeUs(0));
        return verdict;
    }

    private void takeBatch() {
        follow();
        if (window.size() == Window.CAPACITY) {
            settleOldest();
        }
        window.add(batch);
        batch.count = 0;
        for (int slot = 0; slot < rows.length; slot++) {
            if (rows[slot].generation != 0) {
                sight(slot, window.size() - 1);
            }
        }
    }

    private Verdict conclude(int recent) {
        judge(recent);
        for (Row row : rows) {
            if (verdict.hasBearing && row.generation != 0) {
                mounting.addCandidate(Angles.degreesQ32(row.mean), verdict.variance + row.trackVariance, targets);
            }
        }
        mounting.endCall();
        return verdict;
    }

    private void restart(long nowUs) {
        startUs = nowUs;
        settledCount = 0;
        settled.clear();
        settledBearings.clear();
        for (Row row : rows) {
            row.settled.clear();
        }
    }

    /** Catches up with tracks that have begun or ended. */
    private void follow() {
        targets = 0;
        for (int slot = 0; slot < rows.length; slot++) {
            long generation = candidates.generation(slot, startUs);
            if (generation != 0 && generation != rows[slot].generation) {
                admit(slot);
            }
            rows[slot].generation = generation;
            targets += generation == 0 ? 0 : 1;
        }
    }

    /** A late track is sighted back through the window, and held still through the bearings before that. */
    private void admit(int slot) {
        for (int i = 0; i < window.size(); i++) {
            sight(slot, i);
        }
        Residuals residuals = rows[slot].settled;
        residuals.set(settledBearings);
        if (smoothing.smoothsFinder()) {
            residuals.clear();
        }
        if (settled.total > 0) {
            candidates.sight(slot, startUs + q.mul(settled.meanTime, 1_000_000), smoothing.smoothsRadar(), sighting);
            residuals.turn(-sighting.bearing);
            residuals.trackVariance = sighting.variance;
        }
    }

    private void sight(int slot, int index) {
        candidates.sight(slot, window.timeUs(index), smoothing.smoothsRadar(), sighting);
        rows[slot].bearing[window.cell(index)] = sighting.bearing;
        rows[slot].variance[window.cell(index)] = Math.min(Blend.VAGUEST, sighting.variance);
    }

    /** Moves the oldest bearing out of the window and into every row's moments. */
    private void settleOldest() {
        if (window.weight(0) > 0) {
            weigh(0, settled);
            settledBearings.add(q, settled, window.bearing(0), 0);
            int cell = window.cell(0);
            int own = own(0);
            for (Row row : rows) {
                if (row.generation != 0) {
                    row.settled.add(q, settled, own - row.bearing[cell], row.variance[cell]);
                }
            }
        }
        settledCount += window.members(1);
        window.dropFirst(1);
    }

    /** A smoothed finder's one bearing is not known until the call is judged, and is added then. */
    private int own(int index) {
        return smoothing.smoothsFinder() ? 0 : window.bearing(index);
    }

    private void weigh(int index, Weights weights) {
        weights.add(Q32.seconds(window.timeUs(index) - startUs), window.weight(index));
    }

    private Verdict judge(int recent) {
        follow();

        verdict.clearList();
        verdict.bearings = settledCount + window.members(recent);
        verdict.hasBearing = blend.prepare(settled, settledBearings, recent, startUs);
        if (verdict.hasBearing) {
            share(score());
        } else {
            verdict.none = targets == 0 ? Q32.ONE : untracked;
        }
        return verdict;
    }

    /** Scores every row, and returns the score of "none of them". */
    private long score() {
        scores.prepare(blend.weights, targets);
        verdict.bearing = blend.bearings.mean();
        verdict.variance = scores.meanVariance();
        long none = scores.none(blend.bearings);
        scores.compareWith(none);

        for (Row row : rows) {
            row.score = -Q32.MAX;
            if (row.generation != 0) {
                blend.apply(row.settled, row.bearing, row.variance);
                row.mean = blend.mean;
                row.trackVariance = blend.trackVariance;
                row.score = scores.target(row.mean, blend.drift, row.trackVariance);
            }
        }
        return none;
    }

    /** Turns the scores into probabilities. */
    private void share(long none) {
        long best = none;
        for (Row row : rows) {
            best = Math.max(best, row.score);
        }
        long total = Elementary.exp(none - best);
        for (Row row : rows) {
            total += Elementary.exp(row.score - best);
        }
        verdict.none = q.div(Elementary.exp(none - best), total);
        for (int slot = 0; slot < rows.length; slot++) {
            verdict.offer(slot, q.div(Elementary.exp(rows[slot].score - best), total));
        }
    }
}
