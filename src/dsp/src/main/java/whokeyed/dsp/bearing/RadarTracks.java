package whokeyed.dsp.bearing;

import java.util.Arrays;
import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.dsp.tracking.Sighting;
import whokeyed.dsp.tracking.Track;
import whokeyed.dsp.tracking.Vector;

/** The targets of a {@link BearingDiscriminant}, in a frame that moves with the finder. */
final class RadarTracks implements Candidates {
    private static final long LIFE_US = 30_000_000;

    private final Track[] tracks;
    private final long[] generations;
    private final long[] endUs;
    private final Plot plot = new Plot();
    private final Vector position = new Vector();

    final RadarNoise noise;

    RadarTracks(int slots, Q32 q) {
        noise = new RadarNoise(Double.NaN, q);
        tracks = new Track[slots];
        generations = new long[slots];
        endUs = new long[slots];
        Arrays.setAll(tracks, slot -> new Track(q));
        Arrays.fill(endUs, Long.MIN_VALUE);
    }

    void plot(int slot, long timeUs, int bearing, long range) {
        plot.timeUs = timeUs;
        plot.bearing = bearing;
        plot.range = range;
        noise.describe(plot);
        if (endUs[slot] <= timeUs || !noise.update(tracks[slot], plot)) {
            tracks[slot].start(plot);
            generations[slot]++;
        }
        endUs[slot] = timeUs + LIFE_US;
    }

    void drop(int slot) {
        endUs[slot] = Long.MIN_VALUE;
    }

    @Override
    public int slots() {
        return tracks.length;
    }

    @Override
    public long generation(int slot, long sinceUs) {
        return endUs[slot] > sinceUs ? generations[slot] : 0;
    }

    @Override
    public void sight(int slot, long timeUs, boolean smoothed, Sighting result) {
        tracks[slot].sight(timeUs, plot.observer, result);
    }

    @Override
    public long range(int slot, long timeUs) {
        tracks[slot].positionAt(timeUs, position);
        return position.length();
    }

    @Override
    public boolean isOnRadarAlone(int slot) {
        return true;
    }
}
