package whokeyed.dsp.association;

import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;

/** The vessels that may be calling, in a fixed number of slots. */
public interface Candidates {
    int slots();

    /**
     * Names the track in a slot: 0 unless it has been alive at some moment since {@code sinceUs}, and otherwise a number
     * that changes whenever the slot starts to stand for another track.
     */
    long generation(int slot, long sinceUs);

    /** Finds the bearing of a slot from the direction finder at a time: of its smoothed track, or of its last report. */
    void sight(int slot, long timeUs, boolean smoothed, Sighting result);

    /** Its distance from the direction finder, in Q32 metres. */
    long range(int slot, long timeUs);

    /** Whether a radar places it, and nothing else does. */
    boolean isOnRadarAlone(int slot);

    /** How many times likelier it is to call at a time than other vessels are, in Q32. */
    default long priorWeight(int slot, long timeUs) {
        return Q32.ONE;
    }

    /** The Q32 probability that its bearing at a time says nothing, as when an aircraft is overhead. */
    default long blindShare(int slot, long timeUs) {
        return 0;
    }

    /** For a vessel of known size, the sigma in Q32 metres of a place on board about the one that it reports. Else 0. */
    default long sizeSigma(int slot) {
        return 0;
    }
}
