package whokeyed.reference.association;

import java.util.function.DoubleFunction;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceSighting;

/** One finder, as the calls on every channel share it: what is known of its errors, and where it is at a time. */
public record ReferenceViewpoint(ReferenceFinderModel model, DoubleFunction<PlaneVector> antenna) {
    ReferenceSighting sight(ReferenceCandidate candidate, double time, boolean smoothed) {
        return candidate.sight(time, antenna.apply(time), smoothed);
    }

    double range(ReferenceCandidate candidate, double time) {
        return candidate.positionAt(time).minus(antenna.apply(time)).length();
    }
}
