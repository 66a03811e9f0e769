package whokeyed.hil.observation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the processor says of itself. */
public record ProcessorStatus(
        String version,
        long step,
        long stepUs,
        double epoch,
        long allocatedBytes,
        Map<String, Long> counters,
        @Nullable String idle,
        ComputeTime compute) {
    public static ProcessorStatus of(JsonNode event) {
        Map<String, Long> counters = new LinkedHashMap<>();
        event.required("counters")
                .properties()
                .forEach(counter ->
                        counters.put(counter.getKey(), counter.getValue().asLong()));
        return new ProcessorStatus(
                event.required("version").asText(),
                event.required("step").asLong(),
                event.required("step_us").asLong(),
                event.required("epoch").asDouble(),
                event.required("allocated_bytes").asLong(),
                counters,
                event.path("idle").textValue(),
                ComputeTime.of(event.path("compute_us")));
    }

    /** NaN for a counter that the processor does not report, so that its check fails. */
    public double counter(String name) {
        Long value = counters.get(name);
        return value == null ? Double.NaN : value.doubleValue();
    }

    /** The processor's time of a step. */
    public double timeS(long atStep) {
        return atStep * stepUs / 1e6;
    }
}
