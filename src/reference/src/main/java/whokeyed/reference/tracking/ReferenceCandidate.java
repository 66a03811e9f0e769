package whokeyed.reference.tracking;

/** A vessel that may be the caller. Each object is one unbroken track. */
public interface ReferenceCandidate {
    String id();

    /** The bearing of its smoothed track, or else of its last plot held still. */
    ReferenceSighting sight(double time, PlaneVector observer, boolean smoothed);

    PlaneVector positionAt(double time);

    /** Its place and the ellipse of its sharpest track. */
    TrackRegion regionAt(double time);

    boolean isOnRadarAlone();

    /** How many times likelier it is to call than a vessel that has made no selective call. */
    double priorWeight(double time);

    /** The probability that its bearing from an observer says nothing, as when an aircraft is overhead. */
    default double blindShare(double time, PlaneVector observer) {
        return 0;
    }
}
