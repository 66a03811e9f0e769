package whokeyed.cli.locate;

import whokeyed.analysis.locate.Observation;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;

/** The plane that touches the Earth at an origin, in which bearings taken by latitude and longitude are solved. */
record Chart(Place origin) {
    private static final double METRES_PER_DEGREE = 111_200;
    private static final int REFINEMENTS = 20;

    /** Meridians converge, so true north at the observer is not quite the plane's. */
    Observation observation(double time, Place observer, double bearingDeg) {
        PlaneVector at = origin.offsetTo(observer);
        double north = at.minus(origin.offsetTo(new Place(observer.lat() - 1e-4, observer.lon())))
                .bearing();
        return new Observation(time, at.east(), at.north(), (bearingDeg + north + 360) % 360);
    }

    Place place(double east, double north) {
        Place place = origin;
        for (int i = 0; i < REFINEMENTS; i++) {
            PlaneVector miss = new PlaneVector(east, north).minus(origin.offsetTo(place));
            double lat = Math.max(-89.9, Math.min(89.9, place.lat() + miss.north() / METRES_PER_DEGREE));
            place = new Place(
                    lat,
                    PlaneVector.wrap(place.lon() + miss.east() / METRES_PER_DEGREE / Math.cos(Math.toRadians(lat))));
        }
        return place;
    }
}
