package whokeyed.runtime.pipeline;

import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;

/** Finds the radar track and the AIS track that are one vessel. Each has one mate at most: the likest that will have it. */
final class Pairing {
    /** The squared distance that two tracks of one vessel exceed once in 2000 times (χ², four degrees of freedom). */
    private static final long GATE = 20 * Q32.ONE;

    private Pairing() {}

    /** Chooses again for a target that has just had a plot. Its present mate counts as twice as like, so pairs last. */
    static void renew(Target target, Plot plot, Target[] targets) {
        Target best = null;
        long bestDistance = GATE;
        for (Target other : targets) {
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
}
