package whokeyed.reference.tracking;

import java.util.List;
import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceVarianceComponent;

/** The error of a radar's bearing, given or learned from its tracks' innovations across the line of sight. */
public final class ReferenceRadarNoise {
    /** The square metre that stands for the size of a vessel. */
    private static final double SIZE_VARIANCE = 1;

    private final double given;
    private final ReferenceVarianceComponent learned = new ReferenceVarianceComponent(0.7, new Range(0.3, 10), 500);

    /** Takes a sigma in degrees, or NaN to learn it. */
    public ReferenceRadarNoise(double given) {
        this.given = given;
    }

    public double sigma() {
        return Double.isNaN(given) ? Math.sqrt(learned.variance()) : given;
    }

    /** The variance of a plot across the line of sight. */
    public double varianceAcross(double range) {
        return SIZE_VARIANCE + Math.pow(range * Math.toRadians(sigma()), 2);
    }

    public void observe(ReferenceTrack.Innovation innovation, double range) {
        double variance = innovation.trackVariance() + varianceAcross(range);
        double share = (varianceAcross(range) - SIZE_VARIANCE) / variance;
        learned.update(List.of(
                new ReferenceVarianceComponent.Innovation(1, share, Math.pow(innovation.across(), 2) / variance)));
    }
}
