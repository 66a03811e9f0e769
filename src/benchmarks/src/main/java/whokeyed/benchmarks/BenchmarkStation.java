package whokeyed.benchmarks;

import java.util.Map;
import java.util.TreeMap;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.warmup.Preloader;

/** How the measured pipelines are set up. */
final class BenchmarkStation {
    private static final Sink NOWHERE = (bytes, length) -> {};

    /** Every event is written as JSON, and thrown away. */
    static final Outputs OUTPUTS = new Outputs(NOWHERE, Style.JSON, NOWHERE);

    static {
        // As in run. Otherwise the optimising compiler would allocate while a step is measured.
        Preloader.preload(Pipeline.class);
    }

    private BenchmarkStation() {}

    /** The defaults, for a fixed station in the middle of a {@link Fleet}, with more slots if the tracks need them. */
    static Settings settings(int levelRateHz, boolean learned, int tracks) {
        Map<Setting<?>, Object> given = new TreeMap<>();
        given.putAll(Map.of(Setting.LAT, 0.0, Setting.LON, 0.0, Setting.HEADING, 0.0));
        given.put(Setting.LEVEL_RATE, (double) levelRateHz);
        given.put(
                Setting.MAX_TARGETS,
                Math.max(tracks, Setting.MAX_TARGETS.fallback().orElseThrow()));
        if (!learned) {
            given.put(Setting.LOW, (double) Traffic.LOW);
            given.put(Setting.HIGH, (double) Traffic.HIGH);
            given.put(Setting.SIGMA, (double) Traffic.SIGMA);
        }
        return new Settings(given);
    }
}
