package whokeyed.runtime.tracks;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.Track;
import whokeyed.dsp.tracking.Vector;

/**
 * Spares {@link Pairing} the tracks that are too far apart to be one vessel.
 *
 * <p>Each slot has a square, in whole metres, that holds its track and five times its position sigma for the next few
 * seconds. Tracks whose squares do not meet are beyond the gate of √20 sigmas. The rest of the five covers the other
 * track's range being the greater.
 */
final class Neighbours {
    private static final int SIGMAS = 5;
    private static final long SPAN_US = 4_000_000;

    private final Target[] targets;
    private final int[] east;
    private final int[] north;
    private final int[] halfSide;
    private final Vector first = new Vector();
    private final Vector last = new Vector();
    private long fromUs = Target.NEVER;

    /** The square that is being searched around. */
    private int ownEast;

    private int ownNorth;
    private int ownHalfSide;

    Neighbours(Target[] targets) {
        this.targets = targets;
        east = new int[targets.length];
        north = new int[targets.length];
        halfSide = new int[targets.length];
    }

    /** Begins a search around a target that has just had a plot. It must be told of every plot. */
    void around(Target target, Plot plot) {
        if (plot.timeUs < fromUs || plot.timeUs > fromUs + SPAN_US) {
            fromUs = plot.timeUs;
            for (Target other : targets) {
                draw(other);
            }
        }
        draw(target);
        target.track.positionAt(plot.timeUs, first);
        ownEast = metres(first.east);
        ownNorth = metres(first.north);
        first.subtract(plot.observer);
        long shared = Track.sharedPositionSigma(Math.abs(first.east) + Math.abs(first.north));
        ownHalfSide = SIGMAS * metres(Elementary.hypot(shared, target.track.positionSigmaAt(plot.timeUs)));
    }

    /** The first slot from this one on that may hold the same vessel, or else {@code end}. */
    int next(int from, int end) {
        for (int slot = from; slot < end; slot++) {
            int reach = ownHalfSide + halfSide[slot];
            int dx = east[slot] - ownEast;
            int dy = north[slot] - ownNorth;
            // One branch for the four sides, since each alone is a coin toss.
            if (((reach - dx) | (reach + dx) | (reach - dy) | (reach + dy)) >= 0) {
                return slot;
            }
        }
        return end;
    }

    /** A track moves in a line and its variance is convex in time, so the two ends of the span bound both. */
    private void draw(Target target) {
        if (target.endUs <= fromUs) {
            return;
        }
        Track track = target.track;
        long toUs = fromUs + SPAN_US;
        track.positionAt(fromUs, first);
        track.positionAt(toUs, last);
        east[target.slot] = metres((first.east + last.east) >> 1);
        north[target.slot] = metres((first.north + last.north) >> 1);
        int run = metres(Math.max(Math.abs(last.east - first.east), Math.abs(last.north - first.north)) >> 1);
        halfSide[target.slot] =
                run + 1 + SIGMAS * metres(Math.max(track.positionSigmaAt(fromUs), track.positionSigmaAt(toUs)));
    }

    /** Rounded up. */
    private static int metres(long q32) {
        return (int) (q32 >> 32) + 1;
    }
}
