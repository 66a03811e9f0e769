package whokeyed.dsp.association;

import whokeyed.dsp.finder.Calibration;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/**
 * The targets of a call, and the gate that spares most of them any work.
 *
 * <p>A target passes the gate when it lies within six sigmas of its centre, and stays inside until the call ends. The
 * centre is the first trusted bearing, and is renewed by one that is four sigmas from it or two seconds later. A target
 * inside is sighted at the time of every bearing. One that comes late is sighted back through the {@link BearingWindow},
 * and held still through the bearings before that. One outside is sighted only at the centre's time. It can still be the
 * caller, if the finder is askew or has given a reciprocal.
 *
 * <p>The first centre is the newest bearing that has any trust, which may have gained it only from later ones. The
 * gate's variance is the centre's, the track's and {@link #sharedVariance}.
 */
final class CandidateGate {
    private static final int GATE_SIGMAS_SQUARED = 36;
    private static final int MOVED_SIGMAS_SQUARED = 16;
    /** No round number, so that no finder's period can fall just on it. */
    private static final long CENTRE_LIFE_US = 1 << 21;

    private static final long DEGREES_IN_A_RADIAN = Q32.of(Math.toDegrees(1));
    /** Nearer than this, a vessel's size no longer grows in bearing as one over its range. */
    private static final long LEAST_RANGE = 10 * Q32.ONE;

    private final Q32 q;
    private final Candidates candidates;
    private final BearingWindow window;
    private final SettledMoments settled;
    private final Smoothing smoothing;
    private final Calibration calibration;
    private final Sighting sighting = new Sighting();

    private boolean centred;
    private long centreUs;
    private int centre;
    private long centreVariance;

    /** By slot. */
    final Candidate[] bySlot;
    /** The first {@link #gatedCount} of these are inside the gate, in the order of their slots. */
    final Candidate[] gated;

    int gatedCount;
    /** The variance that all bearings near the centre share: the site error, and the doubt about the deviation. */
    long sharedVariance;

    CandidateGate(
            Q32 q,
            Candidates candidates,
            Smoothing smoothing,
            Calibration calibration,
            BearingWindow window,
            SettledMoments settled) {
        this.q = q;
        this.candidates = candidates;
        this.window = window;
        this.settled = settled;
        this.smoothing = smoothing;
        this.calibration = calibration;
        bySlot = new Candidate[candidates.slots()];
        gated = new Candidate[bySlot.length];
        for (int slot = 0; slot < bySlot.length; slot++) {
            bySlot[slot] = new Candidate(slot);
        }
    }

    /** Puts every target outside the gate. */
    void clear() {
        for (int i = 0; i < gatedCount; i++) {
            gated[i].gated = false;
        }
        gatedCount = 0;
        centred = false;
    }

    /** Catches up with tracks that have begun or ended. */
    void follow() {
        boolean changed = false;
        for (int slot = 0; slot < bySlot.length; slot++) {
            long generation = candidates.generation(slot, settled.startUs);
            if (generation != bySlot[slot].generation) {
                bySlot[slot].generation = generation;
                bySlot[slot].gated = false;
                bySlot[slot].recentShare = 0;
                offer(bySlot[slot]);
                changed = true;
            }
        }
        if (changed) {
            list();
        }
    }

    /** Meets the window's newest bearing, which came on this heading. */
    void meetNewest(int heading) {
        int index = window.size() - 1;
        for (int i = 0; i < gatedCount; i++) {
            record(gated[i], index);
        }
        while (!centred && index > 0 && window.trust(index) == 0) {
            index--;
        }
        if (window.trust(index) > 0 && recentres(index)) {
            centred = true;
            centreUs = window.timeUs(index);
            centre = window.bearing(index);
            sharedVariance = calibration.siteVariance() + calibration.variance(calibration.applied(), centre - heading);
            centreVariance = window.variance(index) + sharedVariance;
            for (Candidate candidate : bySlot) {
                offer(candidate);
            }
            list();
        }
    }

    /** Whether a bearing lies within a squared angle of the centre, once there is one. */
    boolean isNearCentre(int bearing, long square) {
        return centred && squareFromCentre(bearing) < square;
    }

    /** Brings a target inside, wherever it lies. */
    void insist(Candidate candidate) {
        if (candidate.generation != 0 && !candidate.gated) {
            admit(candidate);
            list();
        }
    }

    private void sight(Candidate candidate, long timeUs) {
        candidates.sight(candidate.slot, timeUs, smoothing.smoothsRadar(), sighting);
    }

    private boolean recentres(int index) {
        return !centred
                || window.timeUs(index) - centreUs > CENTRE_LIFE_US
                || squareFromCentre(window.bearing(index)) / MOVED_SIGMAS_SQUARED > window.variance(index);
    }

    private void offer(Candidate candidate) {
        if (!centred || candidate.generation == 0) {
            return;
        }
        long range = Math.max(LEAST_RANGE, candidates.range(candidate.slot, centreUs));
        candidate.perSquareMetre = q.square(q.div(DEGREES_IN_A_RADIAN, range));
        candidate.onRadarAlone = candidates.isOnRadarAlone(candidate.slot);
        if (!candidate.gated) {
            Sighting seen = candidate.atCentre;
            candidates.sight(candidate.slot, centreUs, smoothing.smoothsRadar(), seen);
            if (squareFromCentre(seen.bearing) / GATE_SIGMAS_SQUARED < centreVariance + seen.variance) {
                admit(candidate);
            }
        }
    }

    private long squareFromCentre(int bearing) {
        return q.square(Angles.degreesQ32(bearing - centre));
    }

    private void admit(Candidate candidate) {
        candidate.gated = true;
        for (int i = 0; i < window.size(); i++) {
            record(candidate, i);
        }
        candidate.settled.set(settled.bearings);
        if (smoothing.smoothsFinder()) {
            candidate.settled.clear();
        }
        if (settled.weights.total > 0) {
            sight(candidate, settled.meanUs(settled.weights));
            candidate.settled.turn(-sighting.bearing);
            candidate.settled.trackVariance = sighting.variance;
        }
    }

    private void record(Candidate candidate, int index) {
        sight(candidate, window.timeUs(index));
        candidate.bearing[window.cell(index)] = sighting.bearing;
        candidate.variance[window.cell(index)] = Math.min(CallMoments.VAGUEST, sighting.variance);
    }

    private void list() {
        gatedCount = 0;
        for (Candidate candidate : bySlot) {
            if (candidate.gated) {
                gated[gatedCount++] = candidate;
            }
        }
    }
}
