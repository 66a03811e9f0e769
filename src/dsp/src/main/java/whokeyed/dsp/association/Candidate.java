package whokeyed.dsp.association;

import whokeyed.dsp.tracking.Sighting;

/** One target's side of a call. */
final class Candidate {
    final int slot;

    /** The target's bearing, and the variance of that, by the {@link BearingWindow}'s cell. */
    final int[] bearing = new int[BearingWindow.CAPACITY];

    final long[] variance = new long[BearingWindow.CAPACITY];
    /** The residuals of the bearings that have left the window. */
    final AngleMoments settled = new AngleMoments();

    /** As in {@link Candidates#generation}. */
    long generation;

    /** Its part in the latest calls. */
    long recentShare;

    /** Whether it has passed the gate. Until then the bearings and moments above are not kept. */
    boolean gated;

    /** Where it lay at the time of the gate's centre, which is all that is known of it outside the gate. */
    final Sighting atCentre = new Sighting();
    /** At that time: the square degrees that a square metre makes at its range, and whether radar alone placed it. */
    long perSquareMetre;

    boolean onRadarAlone;

    /** As last judged, inside the gate: the drift of its residuals, with its variance and likelihood if it is the caller. */
    long drift;

    long driftVariance;
    long driftLogLikelihood;

    Candidate(int slot) {
        this.slot = slot;
    }
}
