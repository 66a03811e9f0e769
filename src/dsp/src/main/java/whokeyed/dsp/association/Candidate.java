package whokeyed.dsp.association;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.tracking.Sighting;

/** One target's side of a call. */
final class Candidate {
    final int slot;

    /** As in {@link Candidates#generation}. */
    long generation;

    /** It has one once it has passed the gate. */
    @Nullable
    Trail trail;

    /** Where it lay at the time of the gate's centre, which is all that is known of it outside the gate. */
    final Sighting atCentre = new Sighting();

    /** At that time: the square degrees that a square metre makes at its range, and whether radar alone placed it. */
    long perSquareMetre;

    boolean onRadarAlone;

    Candidate(int slot) {
        this.slot = slot;
    }
}
