package whokeyed.sim.world;

import java.util.List;
import java.util.Random;

/**
 * Who makes each call.
 *
 * @param atRandom whether each caller is drawn afresh by these shares; if not, all call once before any calls again
 * @param talkativeShare the share of all calls that the last vessel, an untracked one, makes beyond its due
 * @param untrackedShare the share of the other calls that untracked vessels make
 */
public record Callers(boolean atRandom, double talkativeShare, double untrackedShare) {
    /** Each vessel's share of the calls. */
    public double[] shares(List<Vessel> vessels) {
        long tracked = vessels.stream().filter(Vessel::isTracked).count();
        return vessels.stream()
                .mapToDouble(vessel -> {
                    double due = vessel.isTracked()
                            ? (1 - untrackedShare) / tracked
                            : untrackedShare / (vessels.size() - tracked);
                    return (1 - talkativeShare) * due + (vessel.number() == vessels.size() ? talkativeShare : 0);
                })
                .toArray();
    }

    Vessel draw(List<Vessel> vessels, Random random) {
        double[] shares = shares(vessels);
        double left = random.nextDouble();
        int index = 0;
        while (index < shares.length - 1 && left >= shares[index]) {
            left -= shares[index++];
        }
        return vessels.get(index);
    }
}
