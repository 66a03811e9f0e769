package whokeyed.dsp.association;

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
        final Residuals whole = new Residuals();
        long generation;
        long score;
    }

    private final Q32 q;
    private final Candidates candidates;
    private final long untracked;
    private final Window window;
    private final Handover handover;
    private final Scores scores;
    private final Row[] rows;

    /** A target that always lies due north, whose residuals are therefore the bearings themselves. */
    private final Row north = new Row();

    private final Weights settled;
    private final Weights whole;
    private final Sighting sighting = new Sighting();
    private final Verdict verdict = new Verdict();
    private long startUs;
    private long settledCount;
    private int targets;

    /**
     * Allocates all that any call will need.
     *
     * @param siteSigmaDeg the error that all bearings of a call share, from 0 to 45
     * @param untracked the share of callers that are not tracked, above 0 and below 1
     */
    public Discriminant(Candidates candidates, double siteSigmaDeg, double untracked, Q32 q) {
        if (!(siteSigmaDeg >= 0 && siteSigmaDeg <= 45 && untracked > 0 && untracked < 1)) {
            throw new IllegalArgumentException("the site error must be in [0, 45], and the untracked share in (0, 1)");
        }
        this.q = q;
        this.candidates = candidates;
        this.untracked = Q32.of(untracked);
        window = new Window(q);
        handover = new Handover(q, window, Q32.of(siteSigmaDeg * siteSigmaDeg));
        scores = new Scores(q, siteSigmaDeg, untracked);
        settled = new Weights(q);
        whole = new Weights(q);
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
        restart(nowUs);
    }

    /** Adds a true bearing, with its variance from 10⁻⁴ to 10⁴ square degrees. */
    public void add(long timeUs, int bearing, long variance) {
        follow();
        if (window.size() == Window.CAPACITY) {
            fold(0, settled, false);
            settledCount++;
            window.dropFirst(1);
        }
        window.add(timeUs, bearing, variance);
        for (int slot = 0; slot < rows.length; slot++) {
            if (rows[slot].generation != 0) {
                sight(slot, window.size() - 1);
            }
        }
    }

    /** Judges the call so far. The result is valid until the next judgement. */
    public Verdict judge() {
        return judge(window.size());
    }

    /** Looks for a second caller, and returns how many of the recent bearings belong to the first, or else 0. */
    public int changeOfCaller() {
        return handover.find();
    }

    /** The time of a recent bearing, counted as in {@link #changeOfCaller()}. */
    public long timeUs(int recent) {
        return window.timeUs(recent);
    }

    /** Judges the first caller, whose bearings end after this many recent ones, and carries on with the second. */
    public Verdict handOver(int recent) {
        judge(recent);
        window.dropFirst(recent);
        restart(window.timeUs(0));
        return verdict;
    }

    private void restart(long nowUs) {
        startUs = nowUs;
        settledCount = 0;
        settled.clear();
        north.settled.clear();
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
        residuals.set(north.settled);
        if (settled.total > 0) {
            candidates.sight(slot, startUs + q.mul(settled.meanTime, 1_000_000), sighting);
            residuals.turnBack(sighting.bearing);
            residuals.trackVariance = sighting.variance;
        }
    }

    private void sight(int slot, int index) {
        candidates.sight(slot, window.timeUs(index), sighting);
        rows[slot].bearing[window.cell(index)] = sighting.bearing;
        rows[slot].variance[window.cell(index)] = sighting.variance;
    }

    /** Adds one bearing of the window to every row's moments: those of the whole call, or the settled ones. */
    private void fold(int index, Weights weights, boolean intoWhole) {
        if (window.weight(index) == 0) {
            return;
        }
        weights.add(Q32.seconds(window.timeUs(index) - startUs), window.weight(index));
        int cell = window.cell(index);
        int bearing = window.bearing(index);
        (intoWhole ? north.whole : north.settled).add(q, weights, bearing, 0);
        for (Row row : rows) {
            if (row.generation != 0) {
                (intoWhole ? row.whole : row.settled).add(q, weights, bearing - row.bearing[cell], row.variance[cell]);
            }
        }
    }

    private Verdict judge(int recent) {
        follow();
        whole.set(settled);
        north.whole.set(north.settled);
        for (Row row : rows) {
            row.whole.set(row.settled);
        }
        for (int i = 0; i < recent; i++) {
            fold(i, whole, true);
        }
        verdict.clearList();
        verdict.bearings = settledCount + recent;
        verdict.hasBearing = whole.total > 0;
        if (verdict.hasBearing) {
            weigh();
        } else {
            verdict.none = targets == 0 ? Q32.ONE : untracked;
        }
        return verdict;
    }

    private void weigh() {
        scores.prepare(whole, targets);
        verdict.bearing = north.whole.mean();
        verdict.variance = scores.meanVariance();
        north.score = scores.none(north.whole);
        long best = north.score;
        for (Row row : rows) {
            row.score = row.generation == 0 ? -Q32.MAX : scores.target(row.whole);
            best = Math.max(best, row.score);
        }
        long total = Elementary.exp(north.score - best);
        for (Row row : rows) {
            total += Elementary.exp(row.score - best);
        }
        verdict.none = q.div(Elementary.exp(north.score - best), total);
        for (int slot = 0; slot < rows.length; slot++) {
            verdict.offer(slot, q.div(Elementary.exp(rows[slot].score - best), total));
        }
    }
}
