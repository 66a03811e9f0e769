package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.List;
import whokeyed.reference.crossing.BearingLine;
import whokeyed.reference.finder.ReferenceBearingNoise;
import whokeyed.reference.finder.ReferenceCallEvidence;
import whokeyed.reference.finder.ReferenceFinderModel;

/**
 * One finder's bearings of a call, as one.
 *
 * @param count how many of its series' bearings these are
 * @param heading the mean heading of its antenna
 * @param correction what to add to their mean to have it as the finder read it
 */
record MeanBearing(
        ReferenceBearingSeries series,
        int count,
        LineFit fit,
        double heading,
        double correction,
        ReferenceBearingNoise.Precision precision) {
    ReferenceViewpoint finder() {
        return series.finder();
    }

    /** As corrected, in [0, 360). */
    double degrees() {
        return (wrap(fit.mean() + precision.shift()) + 360) % 360;
    }

    /** The direction from the bow, as the finder read it. */
    double reading() {
        return fit.mean() - heading + correction;
    }

    ReferenceCallEvidence against(List<ReferenceCallEvidence.Residual> residuals) {
        return new ReferenceCallEvidence(reading(), degrees(), precision, residuals);
    }

    /** Its line, by the finder's best single curve. */
    BearingLine line() {
        ReferenceFinderModel model = finder().model();
        double direction = model.estimate().direction(reading());
        return new BearingLine(
                fit.meanTime(),
                finder().antenna().apply(fit.meanTime()),
                heading + direction,
                model.lineError(direction, precision));
    }
}
