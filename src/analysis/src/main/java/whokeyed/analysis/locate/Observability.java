package whokeyed.analysis.locate;

import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Erf;

/** A fit always gives some path. These tests tell whether the bearings really single it out. */
final class Observability {
    /** A sigma estimated from few residuals is doubted, but only up to that of a poor finder. */
    private static final double POOR_FINDER = Math.toRadians(3);

    /** With this much parallax two standard deviations will do, as when an outlier spoils a good crossing. */
    private static final double PLAIN_PARALLAX = Math.toRadians(20);

    /** A manoeuvre under this share of the range is rounding. */
    private static final double LEAST_MANOEUVRE = 1e-4;

    /** A second path within this χ² of the best is not ruled out. */
    private static final double RIVAL = 6;

    /** A second path beyond this χ² of the best one's covariance is a different answer. */
    private static final double APART = 25;

    private static final double SAME_PLACE_M = 1e-3;

    private Observability() {}

    /**
     * Noise makes I_R regular by accident, so the range must also be significant: the path has to fit better than any at
     * an infinite range, by more than chance allows.
     */
    static boolean hasParallax(Bearings bearings, PathEstimate estimate, KnownNoise noise, double costFromAfar) {
        double rise = costFromAfar - estimate.cost();
        double plain = Math.max(estimate.kept() * PLAIN_PARALLAX * PLAIN_PARALLAX, 4 * estimate.costUnit());
        return rise > Math.min(plain, significantRise(estimate, noise))
                && bearings.manoeuvre() > LEAST_MANOEUVRE * bearings.rmsRange(estimate.path());
    }

    /** Whether the last position is known to well within the range. */
    static boolean isPinned(
            Bearings bearings, PathEstimate estimate, KnownNoise noise, RealMatrix inverse, boolean parallax) {
        double unit = parallax ? estimate.costUnit() : significantRise(estimate, noise);
        return Math.sqrt(unit * Math.max(0, inverse.getEntry(0, 0) + inverse.getEntry(1, 1)))
                < bearings.rmsRange(estimate.path());
    }

    static boolean hasRival(PathEstimate best, RealMatrix inverse, List<Descent> minima) {
        double unit = best.costUnit();
        for (Descent other : minima) {
            boolean asGood = other.settled() && other.cost() - best.cost() < RIVAL * unit;
            for (int at = 0; asGood && at < best.path().length; at += 2) {
                double apart =
                        Math.hypot(other.path()[at] - best.path()[at], other.path()[at + 1] - best.path()[at + 1]);
                double variance = unit * (inverse.getEntry(at, at) + inverse.getEntry(at + 1, at + 1));
                if (apart > SAME_PLACE_M && apart * apart > APART * variance) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Three standard deviations, rising to four for longer records, where chance has more ways to mimic a range. */
    private static double significantRise(PathEstimate estimate, KnownNoise noise) {
        double squared = Math.max(9, Math.min(16, estimate.kept()));
        double unit = estimate.costUnit();
        if (noise.hasSigma()) {
            return squared * unit;
        }
        double student = new TDistribution(estimate.freedom())
                .inverseCumulativeProbability(Erf.erfc(Math.sqrt(squared / 2)) / 2);
        return Math.min(student * student * unit, squared * Math.max(unit, POOR_FINDER * POOR_FINDER));
    }
}
