package whokeyed.analysis.constraint;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * An estimate that obeys its links.
 *
 * @param covariance the lowered Cramér-Rao bound, singular along the links
 * @param chiSquare how far the estimate had to move, in its own sigmas squared
 * @param links how many independent links there were: the degrees of freedom of {@code chiSquare}
 */
public record Constrained(RealVector estimate, RealMatrix covariance, double chiSquare, int links) {
    private static final double FALSE_ALARM = 0.001;

    /** Whether the data speak against the links: true ones would move the estimate this far once in a thousand times. */
    public boolean contradicted() {
        return Double.isInfinite(chiSquare)
                || (links > 0 && new ChiSquaredDistribution(links).cumulativeProbability(chiSquare) > 1 - FALSE_ALARM);
    }
}
