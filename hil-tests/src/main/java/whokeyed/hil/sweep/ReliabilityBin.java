package whokeyed.hil.sweep;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import java.util.Collection;
import java.util.List;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * The answers that were stated at {@code from} or more, and below {@code to} unless that is 1.
 *
 * @param stated their mean stated probability; NaN if there are none
 * @param fewest the fewest that chance leaves right, if the stated probabilities are true
 * @param most the most
 */
public record ReliabilityBin(double from, double to, int calls, int right, double stated, int fewest, int most) {
    /** The chance of a true bin falling outside its bounds on each side, so 1 in 1,000 in all. */
    private static final double TAIL = 0.0005;

    /** Events round their probabilities, so a stated 1 is not a promise of no error ever. */
    private static final double ROUNDING = 5e-5;

    static ReliabilityBin of(double from, double to, List<Claim> all) {
        List<Claim> claims = all.stream()
                .filter(claim -> claim.probability() >= from && (claim.probability() < to || to == 1))
                .toList();
        if (claims.isEmpty()) {
            return new ReliabilityBin(from, to, 0, 0, Double.NaN, 0, 0);
        }
        Scorecard card = new Scorecard(claims);
        double stated = card.meanProbability();
        // Exact, since a normal curve misjudges the few errors of the top bins.
        var chance = new BinomialDistribution(claims.size(), Math.max(ROUNDING, Math.min(stated, 1 - ROUNDING)));
        double mean = chance.getNumericalMean();
        double widening = Math.sqrt(designEffect(card, chance.getNumericalVariance()));
        long fewest = Math.round(mean + widening * (chance.inverseCumulativeProbability(TAIL) - mean));
        long most = Math.round(mean + widening * (chance.inverseCumulativeProbability(1 - TAIL) - mean));
        return new ReliabilityBin(from, to, claims.size(), card.right(), stated, (int) Math.max(0, fewest), (int)
                Math.min(claims.size(), most));
    }

    /**
     * Calls of one seed err together when an error lasts or one vessel talks much. This is Kish's design effect: the
     * variance of the number right, as the seeds differ among themselves, over that of independent calls. A bias that
     * all seeds share does not raise it.
     */
    private static double designEffect(Scorecard card, double binomialVariance) {
        double bias = card.shareRight() - card.meanProbability();
        Collection<Double> bySeed = card.claims().stream()
                .collect(groupingBy(
                        Claim::seed, summingDouble(claim -> (claim.right() ? 1 : 0) - claim.probability() - bias)))
                .values();
        if (bySeed.size() < 2) {
            return 1;
        }
        double between = bySeed.stream().mapToDouble(sum -> sum * sum).sum() * bySeed.size() / (bySeed.size() - 1);
        return Math.max(1, between / Math.max(binomialVariance, card.wrong() * card.shareRight()));
    }

    public boolean isWithinChance() {
        return fewest <= right && right <= most;
    }
}
