package whokeyed.hil.observation;

import com.fasterxml.jackson.databind.JsonNode;

/** How long the processor's steps have taken since it started, by its own clock, in microseconds. */
public record ComputeTime(long count, double p50, double p99, double p999, double max) {
    /** For a processor that does not say, or whose figures are mostly of the time before the run. */
    public static final ComputeTime UNKNOWN = new ComputeTime(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public static ComputeTime of(JsonNode figures) {
        return new ComputeTime(
                figures.path("count").asLong(),
                figures.path("p50").asDouble(Double.NaN),
                figures.path("p99").asDouble(Double.NaN),
                figures.path("p999").asDouble(Double.NaN),
                figures.path("max").asDouble(Double.NaN));
    }
}
