package whokeyed.runtime.tracks;

import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Sighting;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.ownship.FinderAntenna;

/** The vessels as one direction finder sees them. */
public final class TrackView implements Candidates {
    private final Q32 q;
    private final TrackTable tracks;
    private final FinderAntenna antenna;
    private final Vector offset = new Vector();
    private final Sighting followerSighting = new Sighting();

    public TrackView(TrackTable tracks, FinderAntenna antenna, Q32 q) {
        this.q = q;
        this.tracks = tracks;
        this.antenna = antenna;
    }

    @Override
    public int slots() {
        return tracks.slots();
    }

    @Override
    public long generation(int slot, long sinceUs) {
        return tracks.generation(slot, sinceUs);
    }

    @Override
    public void sight(int slot, long askedUs, boolean smoothed, Sighting result) {
        Target target = tracks.at(slot);
        long timeUs = target.reckonedUs(askedUs);
        sight(target, timeUs, smoothed, result);
        for (int sensor = target.sensor + 1; sensor <= tracks.radars(); sensor++) {
            Target follower = target.followers[sensor];
            if (follower != null && follower.endUs > timeUs) {
                sight(follower, timeUs, smoothed, followerSighting);
                result.fuse(q, followerSighting);
            }
        }
        long tilt = target.flight.tiltSigma(tracks.elevation);
        if (tilt > 0) {
            findOffset(target, timeUs);
            result.widen(q.square(tilt), offset);
        }
    }

    private void sight(Target target, long timeUs, boolean smoothed, Sighting result) {
        if (smoothed) {
            target.track.sight(timeUs, antenna.at(timeUs), result);
        } else {
            target.track.sightLastPlot(timeUs, antenna.at(timeUs), result);
        }
    }

    @Override
    public long range(int slot, long timeUs) {
        findOffset(tracks.at(slot), timeUs);
        return offset.length();
    }

    private void findOffset(Target target, long timeUs) {
        target.track.positionAt(target.reckonedUs(timeUs), offset);
        offset.subtract(antenna.at(timeUs));
    }

    @Override
    public long sizeSigma(int slot) {
        return tracks.at(slot).sizeSigma;
    }

    @Override
    public long blindShare(int slot, long timeUs) {
        long above = tracks.at(slot).flight.above(tracks.elevation);
        return above == 0 ? 0 : Flight.blindShare(above, range(slot, timeUs));
    }

    @Override
    public boolean isOnRadarAlone(int slot) {
        return tracks.at(slot).isRadar();
    }

    @Override
    public long priorWeight(int slot, long timeUs) {
        return SelectiveCalls.priorWeight(tracks.at(slot), timeUs);
    }
}
