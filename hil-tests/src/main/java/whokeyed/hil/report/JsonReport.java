package whokeyed.hil.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LatencySplit;
import whokeyed.hil.verdict.RunOutcome;

/** report.json. What was not measured is null, never zero. */
final class JsonReport {
    private static final int VERSION = 1;
    private static final List<String> FIGURES = List.of(
            "samples_sent",
            "samples_lost",
            "allocated_bytes",
            "worst_error",
            "snr_db",
            "calls",
            "calls_agreeing",
            "calls_not_compared",
            "calls_right",
            "replay_identical",
            "processor_version",
            "step_us",
            "idle");
    private static final Latency UNTIMED = Latency.of(ComputeTime.UNKNOWN);

    private JsonReport() {}

    static String render(RunReport report) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("version", VERSION)
                .put("verdict", report.outcome().verdict());
        report.outcome().causes().forEach(json.putArray("causes")::add);
        json.put("scenario", report.scenario().name())
                .put("seed", report.scenario().seed())
                .put("target", report.target())
                .put("link", report.link())
                .put("emulated", report.emulated())
                .put("started", report.started().toString());
        FIGURES.forEach(json::putNull);
        latency(json.putObject("latency_us"), UNTIMED);
        latency(json.putObject("floor_latency_us"), UNTIMED);
        latency(json.putObject("wire_latency_us"), UNTIMED);
        latency(json.putObject("processor_latency_us"), UNTIMED);
        latency(json.putObject("compute_us"), UNTIMED);
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            figures(json, judged);
            if (report.scenario().hasBearings()) {
                json.put("calls", judged.callsReported()).put("calls_right", judged.callsRight());
            }
        }
        return json.toPrettyString() + "\n";
    }

    private static void figures(ObjectNode json, RunOutcome.Judged judged) {
        json.put("samples_sent", judged.levels().samplesSent())
                .put("samples_lost", judged.levels().samplesLost())
                .put("allocated_bytes", judged.allocatedBytes())
                .put("worst_error", finite(judged.levels().worstError()))
                .put("snr_db", finite(judged.levels().snrDb()))
                .put("calls_agreeing", judged.callsAgreeing())
                .put("calls_not_compared", judged.callsNotCompared())
                .put("replay_identical", judged.replayIdentical())
                .put("processor_version", judged.status().version())
                .put("step_us", judged.status().stepUs())
                .put("idle", judged.status().idle());
        latency(json.putObject("compute_us"), Latency.of(judged.status().compute()));
        latency(json.putObject("latency_us"), judged.levels().latency());
        latency(json.putObject("floor_latency_us"), judged.levels().floor());
        LatencySplit split = judged.levels().split();
        if (split != null) {
            latency(json.putObject("wire_latency_us"), split.wire());
            latency(json.putObject("processor_latency_us"), split.processor());
        }
        ArrayNode checks = json.putArray("checks");
        for (Check check : judged.checks()) {
            checks.addObject()
                    .put("name", check.name())
                    .put("passed", check.passed())
                    .put("measured", finite(check.measured()))
                    .put(check.atLeast() ? "at_least" : "at_most", check.limit())
                    .put("unit", check.unit());
        }
        ArrayNode calls = json.putArray("call_results");
        for (CallResult call : judged.calls()) {
            ObjectNode row = calls.addObject()
                    .put("start_s", call.startS())
                    .put("end_s", call.endS())
                    .put("truth", call.truth());
            answer(row, "processor", call.device());
            answer(row, "reference", call.reference());
            answer(row, "observer", call.observer());
        }
        judged.status().counters().forEach(json.putObject("counters")::put);
    }

    private static void answer(ObjectNode row, String key, @Nullable Attribution call) {
        if (call == null) {
            row.putNull(key);
        } else {
            row.putObject(key).put("target", call.target()).put("probability", call.probability());
        }
    }

    private static void latency(ObjectNode json, Latency latency) {
        json.put("p50", finite(latency.p50()))
                .put("p99", finite(latency.p99()))
                .put("p999", finite(latency.p999()))
                .put("max", finite(latency.max()))
                .put("count", latency.count());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
