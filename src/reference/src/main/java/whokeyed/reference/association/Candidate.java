package whokeyed.reference.association;

import whokeyed.reference.tracking.Sighting;

/** A vessel that may be the caller. Each object is one unbroken track. */
public interface Candidate {
    String id();

    Sighting sight(double time);

    /** Its distance from the direction finder. */
    double range(double time);

    boolean isOnRadarAlone();
}
