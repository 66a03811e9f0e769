package whokeyed.reference.finder;

import java.util.List;

/**
 * The error of a call's bearing, as a mixture. What its three weights leave is astray, and uniform.
 *
 * @param fixVariance the one variance that stands for the core and the wide part in a fix
 */
public record LineError(
        double core, double wide, double reversed, double coreVariance, double wideVariance, double fixVariance) {
    private static final double CORE_SITE_VARIANCES = 4;
    private static final double WIDEST_SQUARE = 400;
    private static final double WIDE_VARIANCES = 9;

    /** A hypothesis's weight, and its mean square error about the finder's curve. */
    record Miss(double weight, double square) {}

    /** Boils down a bank, given the site variance and the share of calls on which the finder is wrong. */
    static LineError of(
            List<Miss> bank,
            double site,
            ReferenceBearingNoise.Precision call,
            ReferenceErrorBudget budget,
            double wrong) {
        double v = site + budget.scatter(call);
        double epsilon = budget.wideShare();
        double near = 0;
        double nearSquare = 0;
        double far = 0;
        double farSquare = 0;
        for (Miss miss : bank) {
            if (miss.square() <= CORE_SITE_VARIANCES * (site + 1)) {
                near += miss.weight();
                nearSquare += miss.weight() * miss.square();
            } else if (miss.square() <= WIDEST_SQUARE) {
                far += miss.weight();
                farSquare += miss.weight() * miss.square();
            }
        }
        double coreVariance = v + (near > 0 ? nearSquare / near : 0);
        double wide = far + epsilon * near;
        double wideSum = far * v + farSquare + epsilon * (near * WIDE_VARIANCES * v + nearSquare);
        double forward = (1 - wrong) * (1 - budget.reversedShare());
        return new LineError(
                forward * near * (1 - epsilon),
                forward * wide,
                (1 - wrong) * budget.reversedShare() * near,
                coreVariance,
                Math.max(coreVariance, wide > 0 ? wideSum / wide : 0),
                v + budget.doubtfulRadarVariance() + (near + far > 0 ? (nearSquare + farSquare) / (near + far) : 0));
    }

    public double astray() {
        return 1 - core - wide - reversed;
    }
}
