package whokeyed.reference.finder;

import java.util.List;

/**
 * One call set against every target.
 *
 * @param reading its mean direction from the bow, as the finder reads it
 * @param bearing its mean true bearing, as corrected
 */
public record ReferenceCallEvidence(
        double reading, double bearing, ReferenceBearingNoise.Precision precision, List<Residual> residuals) {
    /**
     * One target's side.
     *
     * @param angle the call's bearing less the target's, with no deviation taken off
     * @param driftRatio the likelihood of the call's drift if it is the caller, over that for an untracked one
     */
    public record Residual(
            String id, double angle, double trackVariance, double range, boolean onRadarAlone, double driftRatio) {}

    double directionOf(Residual target) {
        return reading - target.angle();
    }
}
