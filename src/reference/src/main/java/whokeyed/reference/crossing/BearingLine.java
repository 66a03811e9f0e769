package whokeyed.reference.crossing;

import whokeyed.reference.finder.LineError;
import whokeyed.reference.tracking.PlaneVector;

/** What one finder says of a call: the caller lay on this line at this time. */
public record BearingLine(double time, PlaneVector origin, double bearing, LineError error) {
    /** How far along the line a place lies. */
    double along(PlaneVector place) {
        return place.minus(origin).dot(PlaneVector.polar(1, bearing));
    }

    /** How far to its right. */
    double across(PlaneVector place) {
        return place.minus(origin).dot(normal());
    }

    PlaneVector normal() {
        return PlaneVector.polar(1, bearing + 90);
    }
}
