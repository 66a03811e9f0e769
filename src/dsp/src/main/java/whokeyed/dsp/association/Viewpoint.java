package whokeyed.dsp.association;

import whokeyed.dsp.finder.FinderModel;

/**
 * One direction finder: its errors, and the vessels as it sees them.
 *
 * @param batchSize how many bearings are averaged into one before they meet the tracks, from 1 to 1000
 */
public record Viewpoint(FinderModel model, Candidates candidates, int batchSize) {
    /** Refuses a batch outside its limits. */
    public Viewpoint {
        if (batchSize < 1 || batchSize > 1000) {
            throw new IllegalArgumentException("a batch must hold from 1 to 1000 bearings");
        }
    }
}
