package whokeyed.dsp.association;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/**
 * The targets of a call as one finder sees them, and the gate that spares most of them any work.
 *
 * <p>A target passes the gate when it lies within six sigmas of the {@link Centre}, by the centre's variance and its
 * track's, and stays inside until the call ends. A target inside is sighted at the time of every bearing. One that comes
 * late is sighted back through the {@link BearingWindow}, and held still through the bearings before that. One outside is
 * sighted only at the centre's time. It can still be the caller, if the finder is askew or has given a reciprocal, or if
 * the {@link TrailPool} has run dry.
 */
final class CandidateGate {
    private static final int GATE_SIGMAS_SQUARED = 36;
    private static final long DEGREES_IN_A_RADIAN = Q32.of(Math.toDegrees(1));

    /** Nearer than this, a vessel's size no longer grows in bearing as one over its range. */
    private static final long LEAST_RANGE = 10 * Q32.ONE;

    private final Q32 q;
    private final Workspace shared;
    private final Smoothing smoothing;
    private final Sighting sighting = new Sighting();

    /** The bearings that it follows. */
    BearingSeries series;

    /** By slot. */
    final Candidate[] bySlot;

    /** The first {@link #gatedCount} of these are of the targets inside the gate, in the order of their slots. */
    final Trail[] gated;

    int gatedCount;

    CandidateGate(Workspace shared, BearingSeries first) {
        this.shared = shared;
        q = shared.q;
        smoothing = shared.smoothing;
        series = first;
        bySlot = new Candidate[first.candidates.slots()];
        gated = new Trail[bySlot.length];
        Arrays.setAll(bySlot, Candidate::new);
    }

    /** Puts every target outside the gate. */
    void clear() {
        for (int i = 0; i < gatedCount; i++) {
            expel(bySlot[gated[i].slot]);
        }
        gatedCount = 0;
    }

    /** Catches up with tracks that have begun or ended. */
    void follow() {
        boolean changed = false;
        for (Candidate candidate : bySlot) {
            long generation = series.candidates.generation(candidate.slot, series.settled.startUs);
            if (generation != candidate.generation) {
                candidate.generation = generation;
                shared.recent.follow(candidate.slot, generation);
                expel(candidate);
                offer(candidate);
                changed = true;
            }
        }
        if (changed) {
            list();
        }
    }

    /** Meets the window's newest bearing, which may have renewed the centre. */
    void meetNewest(boolean recentred) {
        for (int i = 0; i < gatedCount; i++) {
            record(gated[i], series.window.size() - 1);
        }
        shared.work.sightings(gatedCount);
        if (recentred) {
            for (Candidate candidate : bySlot) {
                offer(candidate);
            }
            list();
        }
    }

    /** Adds the window's oldest bearing, which has just joined the settled ones, to every gated target's moments. */
    void settleOldest() {
        int cell = series.window.cell(0);
        for (int i = 0; i < gatedCount; i++) {
            Trail trail = gated[i];
            trail.settled.add(q, series.settled.weights, series.own(0) - trail.bearing[cell], trail.variance[cell]);
        }
    }

    /** The settled bearings have been dropped. */
    void forgetSettled() {
        for (int i = 0; i < gatedCount; i++) {
            gated[i].settled.clear();
        }
    }

    /** Brings a target inside, wherever it lies, and returns its trail. */
    @Nullable
    Trail insist(Candidate candidate) {
        if (candidate.generation != 0 && candidate.trail == null) {
            admit(candidate);
            list();
        }
        return candidate.trail;
    }

    /** The square degrees that a square metre makes at a range. */
    static long perSquareMetre(Q32 q, long range) {
        return q.square(q.div(DEGREES_IN_A_RADIAN, Math.max(LEAST_RANGE, range)));
    }

    private void sight(int slot, long timeUs, Sighting result) {
        series.candidates.sight(slot, timeUs, smoothing.smoothsRadar(), result);
    }

    private void offer(Candidate candidate) {
        Centre centre = series.centre;
        if (!centre.known || candidate.generation == 0) {
            return;
        }
        shared.work.sightings(2);
        candidate.perSquareMetre = perSquareMetre(q, series.candidates.range(candidate.slot, centre.timeUs));
        candidate.onRadarAlone = series.candidates.isOnRadarAlone(candidate.slot);
        if (candidate.trail == null) {
            Sighting seen = candidate.atCentre;
            sight(candidate.slot, centre.timeUs, seen);
            if (centre.squareTo(seen.bearing) / GATE_SIGMAS_SQUARED < centre.variance + seen.variance) {
                admit(candidate);
            }
        }
    }

    private void admit(Candidate candidate) {
        Trail trail = shared.trails.take();
        if (trail == null) {
            return;
        }
        candidate.trail = trail;
        trail.slot = candidate.slot;
        for (int i = 0; i < series.window.size(); i++) {
            record(trail, i);
        }
        shared.work.sightings(series.window.size());
        SettledMoments settled = series.settled;
        trail.settled.set(settled.bearings);
        if (smoothing.smoothsFinder()) {
            trail.settled.clear();
        }
        if (settled.weights.total > 0) {
            sight(trail.slot, settled.meanUs(settled.weights), sighting);
            trail.settled.turn(-sighting.bearing);
            trail.settled.trackVariance = sighting.variance;
        }
    }

    private void expel(Candidate candidate) {
        if (candidate.trail != null) {
            shared.trails.give(candidate.trail);
            candidate.trail = null;
        }
    }

    private void record(Trail trail, int index) {
        BearingWindow window = series.window;
        sight(trail.slot, window.timeUs(index), sighting);
        trail.bearing[window.cell(index)] = sighting.bearing;
        trail.variance[window.cell(index)] = Math.min(CallMoments.VAGUEST, sighting.variance);
    }

    private void list() {
        gatedCount = 0;
        for (Candidate candidate : bySlot) {
            if (candidate.trail != null) {
                gated[gatedCount++] = candidate.trail;
            }
        }
    }
}
