package whokeyed.hil.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the processor says of itself. */
public record Status(
        String version,
        long step,
        long stepUs,
        double epoch,
        long allocatedBytes,
        Map<String, Long> counters,
        @Nullable String idle,
        ComputeTime compute) {
    /** That of a processor which says nothing of its timing. */
    public Status(
            String version, long step, long stepUs, double epoch, long allocatedBytes, Map<String, Long> counters) {
        this(version, step, stepUs, epoch, allocatedBytes, counters, null, ComputeTime.UNKNOWN);
    }

    static Status of(JsonNode event) {
        Map<String, Long> counters = new LinkedHashMap<>();
        event.required("counters")
                .properties()
                .forEach(counter ->
                        counters.put(counter.getKey(), counter.getValue().asLong()));
        return new Status(
                event.required("version").asText(),
                event.required("step").asLong(),
                event.required("step_us").asLong(),
                event.required("epoch").asDouble(),
                event.required("allocated_bytes").asLong(),
                counters,
                event.path("idle").textValue(),
                ComputeTime.of(event.path("compute_us")));
    }

    /** The processor's time of a step. */
    public double timeS(long atStep) {
        return atStep * stepUs / 1e6;
    }
}
