package whokeyed.hil.observation;

import com.fasterxml.jackson.databind.JsonNode;

/** The processor's word that a source's fault has begun or, if {@code ok}, ended. The time is the world's. */
public record ReportedHealth(double timeS, String source, String kind, boolean ok, String reason) {
    public static ReportedHealth of(JsonNode event, double unixOfZeroS) {
        return new ReportedHealth(
                event.required("time").asDouble() - unixOfZeroS,
                event.required("source").asText(),
                event.required("kind").asText(),
                event.required("ok").asBoolean(),
                event.path("reason").asText());
    }
}
