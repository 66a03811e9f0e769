package whokeyed.runtime.tracks;

import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;

/** Finds the radar track and the AIS track that are one vessel. Each has one mate at most: the likest that will have it. */
final class Pairing {
    /** The squared distance that two tracks of one vessel exceed once in 2000 times (χ², four degrees of freedom). */
    static final long GATE = 20 * Q32.ONE;

    private final Target[] targets;
    private final Neighbours neighbours;

    Pairing(Target[] targets) {
        this.targets = targets;
        neighbours = new Neighbours(targets);
    }

    /**
     * Chooses again, among the first {@code used} slots, for a target that has just had a plot. Its present mate counts
     * as twice as like, so pairs last.
     */
    void renew(Target target, Plot plot, int used) {
        Target best = null;
        long bestDistance = GATE;
        neighbours.around(target, plot);
        for (int slot = next(target, 0, used); slot < used; slot = next(target, slot + 1, used)) {
            Target other = targets[slot];
            if (other.ais == target.ais || other.endUs <= plot.timeUs) {
                continue;
            }
            Target radar = target.ais ? other : target;
            Target ais = target.ais ? target : other;
            long distance = radar.track.distanceTo(ais.track, plot.timeUs, plot.observer);
            Target rival = other.mate;
            if (rival == target) {
                distance /= 2;
            } else if (rival != null && rival.endUs > plot.timeUs && other.mateDistance <= distance) {
                continue;
            }
            if (distance < bestDistance) {
                best = other;
                bestDistance = distance;
            }
        }
        target.unpair();
        if (best != null) {
            best.unpair();
            best.mate = target;
            target.mate = best;
            best.mateDistance = bestDistance;
            target.mateDistance = bestDistance;
        }
    }

    /** The next slot that is worth comparing. The mate always is, since its gate is wider. */
    private int next(Target target, int from, int used) {
        Target mate = target.mate;
        return neighbours.next(from, mate != null && mate.slot >= from ? mate.slot : used);
    }
}
