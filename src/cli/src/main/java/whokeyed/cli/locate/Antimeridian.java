package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.List;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;

/** Cuts a ring at 180°, as RFC 7946 asks, so that a map does not draw it round the world. */
final class Antimeridian {
    private record Corner(double lon, double lat) {}

    private Antimeridian() {}

    /** One closed ring or two, from a closed ring about a longitude. */
    static List<List<Place>> cut(List<Place> ring, double centreLon) {
        List<Corner> unwrapped = ring.stream()
                .map(place -> new Corner(centreLon + PlaneVector.wrap(place.lon() - centreLon), place.lat()))
                .toList();
        if (unwrapped.stream().allMatch(corner -> Math.abs(corner.lon()) <= 180)) {
            return List.of(ring);
        }
        double side = Math.signum(centreLon);
        return List.of(clip(unwrapped, side, false), clip(unwrapped, side, true)).stream()
                .filter(part -> part.size() > 3)
                .toList();
    }

    /** Sutherland and Hodgman's clipping, to the part within ±180° or the part beyond. */
    private static List<Place> clip(List<Corner> ring, double side, boolean beyond) {
        double edge = 180 * side;
        double shift = beyond ? -360 * side : 0;
        List<Place> part = new ArrayList<>();
        for (int i = 1; i < ring.size(); i++) {
            Corner from = ring.get(i - 1);
            Corner to = ring.get(i);
            boolean fromBeyond = from.lon() * side > 180;
            if (fromBeyond == beyond) {
                part.add(new Place(from.lat(), from.lon() + shift));
            }
            if (fromBeyond != (to.lon() * side > 180)) {
                double along = (edge - from.lon()) / (to.lon() - from.lon());
                part.add(new Place(from.lat() + along * (to.lat() - from.lat()), edge + shift));
            }
        }
        if (!part.isEmpty()) {
            part.add(part.get(0));
        }
        return part;
    }
}
