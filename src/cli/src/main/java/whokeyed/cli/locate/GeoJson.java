package whokeyed.cli.locate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import whokeyed.analysis.locate.Solution;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.settings.BadInputException;

/** Results as RFC 7946 features: for each, the fix, its 95% region and where the bearings were taken. */
final class GeoJson {
    private GeoJson() {}

    static String render(List<LocateResult> results) {
        ObjectNode collection = JsonNodeFactory.instance.objectNode().put("type", "FeatureCollection");
        ArrayNode features = collection.putArray("features");
        for (LocateResult result : results) {
            Chart chart = result.of().chart;
            if (chart == null) {
                throw new BadInputException("--geojson needs bearings with lat and lon; these are in metres");
            }
            if (result.solution() instanceof Solution.Fix fix) {
                PlaneVector centre = new PlaneVector(fix.state()[0], fix.state()[1]);
                position(feature(features, result.json().put("role", "fix"), "Point"), chart, centre);
                region(features, result, chart, centre, Ellipse.of(fix.covariance()));
            }
            ArrayNode points = feature(features, role(result, "observers"), "MultiPoint");
            result.of()
                    .observations
                    .forEach(at -> position(points.addArray(), chart, new PlaneVector(at.east(), at.north())));
        }
        return collection + "\n";
    }

    private static void region(
            ArrayNode features, LocateResult result, Chart chart, PlaneVector centre, Ellipse ellipse) {
        List<List<Place>> parts = Antimeridian.cut(
                ellipse.ring(centre).stream()
                        .map(corner -> chart.place(corner.east(), corner.north()))
                        .toList(),
                chart.place(centre.east(), centre.north()).lon());
        boolean whole = parts.size() == 1;
        ArrayNode coordinates = feature(features, role(result, "region_95"), whole ? "Polygon" : "MultiPolygon");
        for (List<Place> part : parts) {
            ArrayNode ring = (whole ? coordinates : coordinates.addArray()).addArray();
            part.forEach(corner -> position(ring.addArray(), corner));
        }
    }

    private static ObjectNode role(LocateResult result, String role) {
        ObjectNode properties =
                JsonNodeFactory.instance.objectNode().put("id", result.of().id).put("role", role);
        Long frequencyHz = result.of().frequencyHz;
        return frequencyHz == null ? properties : properties.put("frequency_hz", frequencyHz);
    }

    /** Adds a feature, and returns its empty coordinates. */
    private static ArrayNode feature(ArrayNode features, ObjectNode properties, String geometry) {
        ObjectNode feature = features.addObject().put("type", "Feature");
        feature.set("properties", properties);
        return feature.putObject("geometry").put("type", geometry).putArray("coordinates");
    }

    private static void position(ArrayNode position, Chart chart, PlaneVector point) {
        position(position, chart.place(point.east(), point.north()));
    }

    private static void position(ArrayNode position, Place place) {
        position.add(Math.rint(place.lon() * 1e7) / 1e7).add(Math.rint(place.lat() * 1e7) / 1e7);
    }
}
