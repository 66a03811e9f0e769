package whokeyed.runtime.tracks;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.runtime.output.Identity;

/** Finds the tracks, of different sensors, that are one vessel. Each joins the likest that will have it. ADS-B tracks stand alone. */
final class Pairing {
    /** The squared distance that two tracks of one vessel exceed once in 2000 times (χ², four degrees of freedom). */
    static final long GATE = 20 * Q32.ONE;

    /**
     * An AIS track whose position sigma is over this, after about a minute of silence under way, would pass the gate
     * with any boat near by. It keeps a radar track that it has, but gets no new one.
     */
    private static final long LARGEST_AIS_SIGMA = 120 * Q32.ONE;

    private final Target[] targets;
    private final Neighbours neighbours;

    /** The highest sensor that has had a plot. */
    private int radars;

    Pairing(Target[] targets) {
        this.targets = targets;
        neighbours = new Neighbours(targets);
    }

    int radars() {
        return radars;
    }

    /**
     * Chooses again, among the first {@code used} slots, for a target that has just had a plot. A radar's track chooses
     * its leader, and an AIS track its followers. The present choice counts as twice as like, so pairs last.
     */
    void renew(Target target, Plot plot, int used) {
        if (target.sensor == Identity.ADSB) {
            return;
        }
        radars = Math.max(radars, target.sensor);
        neighbours.around(target, plot);
        if (!target.isAis()) {
            chooseLeader(target, plot, used);
        }
        for (int radar = 1; radar <= radars && target.isAis(); radar++) {
            chooseFollower(target, radar, plot, used);
        }
    }

    private void chooseLeader(Target target, Plot plot, int used) {
        Target present = target.leader;
        Target best = null;
        long bestDistance = GATE;
        for (int slot = next(present, 0, used); slot < used; slot = next(present, slot + 1, used)) {
            Target other = targets[slot];
            if (other.sensor >= target.sensor || other.endUs <= plot.timeUs || other.isLedAt(plot.timeUs)) {
                continue;
            }
            long distance = distance(target, other, plot);
            Target rival = other.followers[target.sensor];
            boolean taken =
                    rival != null && rival != target && rival.endUs > plot.timeUs && rival.leaderDistance <= distance;
            if (!taken && distance < bestDistance) {
                best = other;
                bestDistance = distance;
            }
        }
        target.leave();
        if (best != null) {
            best.leave();
            target.follow(best, bestDistance);
        }
    }

    private void chooseFollower(Target target, int radar, Plot plot, int used) {
        Target present = target.followers[radar];
        Target best = null;
        long bestDistance = GATE;
        for (int slot = next(present, 0, used); slot < used; slot = next(present, slot + 1, used)) {
            Target other = targets[slot];
            if (other.sensor != radar || other.endUs <= plot.timeUs) {
                continue;
            }
            long distance = distance(other, target, plot);
            boolean taken = other != present && other.isLedAt(plot.timeUs) && other.leaderDistance <= distance;
            if (!taken && distance < bestDistance) {
                best = other;
                bestDistance = distance;
            }
        }
        target.release(radar);
        if (best != null) {
            best.follow(target, bestDistance);
        }
    }

    private static long distance(Target follower, Target leader, Plot plot) {
        long distance = follower.track.distanceTo(leader.track, plot.timeUs, plot.observer);
        if (follower.leader == leader) {
            return distance / 2;
        }
        boolean stale =
                distance < GATE && leader.isAis() && leader.track.positionSigmaAt(plot.timeUs) > LARGEST_AIS_SIGMA;
        return stale ? GATE : distance;
    }

    /** The next slot that is worth comparing. The present choice always is, since its gate is wider. */
    private int next(@Nullable Target present, int from, int used) {
        return neighbours.next(from, present != null && present.slot >= from ? present.slot : used);
    }
}
