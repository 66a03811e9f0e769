package whokeyed.reference.association;

import whokeyed.reference.tracking.ReferenceSighting;

/** A vessel that may be the caller. Each object is one unbroken track. */
public interface ReferenceCandidate {
    String id();

    ReferenceSighting sight(double time);

    /** Its distance from the direction finder. */
    double range(double time);

    boolean isOnRadarAlone();
}
