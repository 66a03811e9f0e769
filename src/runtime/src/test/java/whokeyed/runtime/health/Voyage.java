package whokeyed.runtime.health;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;

/** Writes the sensors of a ship near 0° N 0° E, one second at a time, and reads what the processor made of them. */
final class Voyage {
    static final int FIRST_MMSI = 244_000_000;

    final Log log = new Log().withUsualFinder();

    /** Own ship at some minutes north, making some knots on a course. */
    Voyage gps(double time, String talker, double minutesNorth, double knots, double course) {
        log.at(time, "%sRMC,,A,00%07.4f,N,00000.0,E,%.1f,%.1f,,,", talker, minutesNorth, knots, course);
        return this;
    }

    /** A scan of targets at two miles, with target n on a bearing of 40 n degrees. */
    Voyage scan(double time, int targets) {
        for (int number = 1; number <= targets; number++) {
            log.radar(time, number, 2, 40 * number);
        }
        return this;
    }

    /** Moored vessels at two miles, with vessel n on a bearing of 40 n + 20 degrees from 0° N 0° E. */
    Voyage ais(double time, int vessels) {
        for (int n = 0; n < vessels; n++) {
            double bearing = Math.toRadians(40 * n + 20);
            log.at(time, "%s", Ais.position(1, FIRST_MMSI + n, Math.cos(bearing) / 30, Math.sin(bearing) / 30, 0, 0));
        }
        return this;
    }

    /** A call of 0.8 s. */
    Voyage call(double time, double bearing) {
        log.bearings(time, bearing, bearing, bearing, bearing, bearing);
        return this;
    }

    /** Each health event as its whole second, kind and state, such as {@code 31 radar fault}. */
    List<String> health() {
        return log.replay().events("health").stream()
                .map(event -> (event.get("time").asLong() - Log.EPOCH) + " "
                        + event.get("kind").asText() + (event.get("ok").asBoolean() ? " ok" : " fault"))
                .toList();
    }

    List<JsonNode> calls() {
        return log.replay().events("call");
    }

    /** Each call as its target, whether that is sure, and what it lacked. */
    List<String> answers() {
        return calls().stream()
                .map(call -> call.get("target").asText()
                        + (call.get("probability").asDouble() >= 0.95 ? "!" : "?")
                        + call.path("degraded").toString().replace("\"", ""))
                .toList();
    }
}
