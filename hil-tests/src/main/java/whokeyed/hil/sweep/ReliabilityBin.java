package whokeyed.hil.sweep;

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
        return new ReliabilityBin(
                from,
                to,
                claims.size(),
                card.right(),
                stated,
                chance.inverseCumulativeProbability(TAIL),
                chance.inverseCumulativeProbability(1 - TAIL));
    }

    public boolean isWithinChance() {
        return fewest <= right && right <= most;
    }
}
