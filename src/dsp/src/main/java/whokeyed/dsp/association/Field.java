package whokeyed.dsp.association;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/**
 * The targets of a call, and the gate that spares most of them any work.
 *
 * <p>A target comes into play when it lies within six sigmas of the aim, and stays there until the call ends. The aim is
 * the first trusted bearing, and is renewed by one that is four sigmas from it or two seconds later. A target in play is
 * sighted at the time of every bearing. One that comes late is sighted back through the {@link Window}, and held still
 * through the bearings before that.
 */
final class Field {
    private static final int GATE_SIGMAS_SQUARED = 36;
    private static final int MOVED_SIGMAS_SQUARED = 16;
    /** No round number, so that no finder's period can fall just on it. */
    private static final long AIM_LIFE_US = 1 << 21;

    private final Q32 q;
    private final Candidates candidates;
    private final Window window;
    private final Past past;
    private final Smoothing smoothing;
    private final long siteVariance;
    private final Sighting sighting = new Sighting();

    private boolean aimed;
    private long aimUs;
    private int aim;
    private long aimVariance;

    /** By slot. */
    final Row[] rows;
    /** The first {@link #playing} of these are the rows in play, in the order of their slots. */
    final Row[] inPlay;

    int playing;
    /** How many targets there are, in play or not. */
    int targets;

    Field(Q32 q, Candidates candidates, CallModel model, Window window, Past past) {
        this.q = q;
        this.candidates = candidates;
        this.window = window;
        this.past = past;
        smoothing = model.smoothing();
        siteVariance = Q32.of(model.siteSigmaDeg() * model.siteSigmaDeg());
        rows = new Row[candidates.slots()];
        inPlay = new Row[rows.length];
        for (int slot = 0; slot < rows.length; slot++) {
            rows[slot] = new Row(slot);
        }
    }

    /** Takes every target out of play. */
    void clear() {
        for (int i = 0; i < playing; i++) {
            inPlay[i].inPlay = false;
        }
        playing = 0;
        aimed = false;
    }

    /** Catches up with tracks that have begun or ended. */
    void follow() {
        boolean changed = false;
        int count = 0;
        for (int slot = 0; slot < rows.length; slot++) {
            long generation = candidates.generation(slot, past.startUs);
            if (generation != rows[slot].generation) {
                rows[slot].generation = generation;
                rows[slot].inPlay = false;
                offer(rows[slot]);
                changed = true;
            }
            count += generation == 0 ? 0 : 1;
        }
        targets = count;
        if (changed) {
            list();
        }
    }

    /** Meets the window's newest bearing. */
    void meetNewest() {
        int newest = window.size() - 1;
        for (int i = 0; i < playing; i++) {
            record(inPlay[i], newest);
        }
        if (window.trust(newest) > 0 && renewsAim(newest)) {
            aimed = true;
            aimUs = window.timeUs(newest);
            aim = window.bearing(newest);
            aimVariance = window.variance(newest) + siteVariance;
            for (Row row : rows) {
                offer(row);
            }
            list();
        }
    }

    /** Brings a target into play, wherever it lies. */
    void insist(Row row) {
        if (row.generation != 0 && !row.inPlay) {
            admit(row);
            list();
        }
    }

    /** Where a target lies at a time. The result is valid until the next call of any method. */
    Sighting sight(Row row, long timeUs) {
        candidates.sight(row.slot, timeUs, smoothing.smoothsRadar(), sighting);
        return sighting;
    }

    private boolean renewsAim(int index) {
        return !aimed
                || window.timeUs(index) - aimUs > AIM_LIFE_US
                || squareFromAim(window.bearing(index)) / MOVED_SIGMAS_SQUARED > window.variance(index);
    }

    private void offer(Row row) {
        if (aimed && row.generation != 0 && !row.inPlay) {
            sight(row, aimUs);
            if (squareFromAim(sighting.bearing) / GATE_SIGMAS_SQUARED < aimVariance + sighting.variance) {
                admit(row);
            }
        }
    }

    private long squareFromAim(int bearing) {
        return q.square(Angles.degreesQ32(bearing - aim));
    }

    private void admit(Row row) {
        row.inPlay = true;
        for (int i = 0; i < window.size(); i++) {
            record(row, i);
        }
        row.settled.set(past.bearings);
        if (smoothing.smoothsFinder()) {
            row.settled.clear();
        }
        if (past.weights.total > 0) {
            sight(row, past.meanUs(past.weights));
            row.settled.turn(-sighting.bearing);
            row.settled.trackVariance = sighting.variance;
        }
    }

    private void record(Row row, int index) {
        sight(row, window.timeUs(index));
        row.bearing[window.cell(index)] = sighting.bearing;
        row.variance[window.cell(index)] = Math.min(Blend.VAGUEST, sighting.variance);
    }

    private void list() {
        playing = 0;
        for (Row row : rows) {
            if (row.inPlay) {
                inPlay[playing++] = row;
            }
        }
    }
}
