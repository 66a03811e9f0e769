package whokeyed.runtime.tracks;

import whokeyed.dsp.association.PlanView;
import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Track;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.finders.Finders;

/** The finders and the vessels, from above. */
public final class TrackPlan implements PlanView {
    private final TrackTable tracks;
    private final Finders finders;

    public TrackPlan(TrackTable tracks, Finders finders) {
        this.tracks = tracks;
        this.finders = finders;
    }

    @Override
    public void placeFinder(int finder, long timeUs, Vector result) {
        result.set(finders.at(finder).antenna.at(timeUs));
    }

    /** A vessel on several sensors is where the sharpest of its tracks puts it. */
    @Override
    public void placeVessel(int slot, long timeUs, Placement result) {
        Target target = tracks.at(slot);
        Track sharpest = target.track;
        for (int sensor = target.sensor + 1; sensor <= tracks.radars(); sensor++) {
            Target follower = target.followers[sensor];
            if (follower != null
                    && follower.endUs > timeUs
                    && follower.track.positionSigmaAt(timeUs) < sharpest.positionSigmaAt(timeUs)) {
                sharpest = follower.track;
            }
        }
        sharpest.place(target.reckonedUs(timeUs), result);
        // Crossing has no rare case for a radio elsewhere on board, so one sigma stands for both: a third of the
        // size's.
        result.spread(target.sizeSigma / 3 + target.flight.tiltSigma(tracks.elevation));
    }
}
