package whokeyed.hil.observation;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * Where the processor put a caller that matches no target, with the 95% ellipse.
 *
 * @param majorM the longer semi-axis
 * @param bearingDeg its true direction
 */
public record StatedFix(double latitudeDeg, double longitudeDeg, double majorM, double minorM, double bearingDeg) {
    /** Null if the call has no ellipse. */
    static @Nullable StatedFix of(JsonNode call) {
        JsonNode ellipse = call.path("ellipse_95");
        return !ellipse.isObject()
                ? null
                : new StatedFix(
                        call.required("lat").asDouble(),
                        call.required("lon").asDouble(),
                        ellipse.required("major_m").asDouble(),
                        ellipse.required("minor_m").asDouble(),
                        ellipse.required("bearing_deg").asDouble());
    }

    /** Whether the ellipse holds a point that is so far from its centre. */
    public boolean holds(double eastM, double northM) {
        double sin = Math.sin(Math.toRadians(bearingDeg));
        double cos = Math.cos(Math.toRadians(bearingDeg));
        return Math.hypot((eastM * sin + northM * cos) / majorM, (eastM * cos - northM * sin) / minorM) <= 1;
    }
}
