package whokeyed.hil.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LatencySplit;
import whokeyed.hil.verdict.RunOutcome;

/** report.json. What was not measured is null, never zero. */
final class JsonReport {
    static final int VERSION = 1;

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
            "idle",
            "timing_not_judged");
    private static final List<String> LATENCIES = List.of(
            "latency_us",
            "floor_latency_us",
            "wire_latency_us",
            "processor_latency_us",
            "compute_us",
            "key_down_to_name_us",
            "key_up_to_call_us",
            "bench_lateness_us",
            "host_lateness_us");

    private JsonReport() {}

    static void write(ObjectNode json, @Nullable Comparison comparison, Path folder) throws IOException {
        json.set("comparison", comparison == null ? null : comparison.json());
        Files.writeString(folder.resolve(ReportFolder.JSON), json.toPrettyString() + "\n");
    }

    static ObjectNode of(RunReport report) {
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
        LATENCIES.forEach(key -> latency(json.putObject(key), Latency.NONE));
        faults(json.putArray("faults_injected"), InjectedFault.of(report.scenario()));
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            figures(json, judged);
            checks(json, judged.checks());
            calls(json.putArray("call_results"), judged.calls());
            health(json.putArray("health"), judged.health());
            judged.status().counters().forEach(json.putObject("counters")::put);
            if (report.scenario().hasBearings()) {
                json.put("calls", judged.callsReported()).put("calls_right", judged.callsRight());
            }
        }
        provenance(json, report);
        return json;
    }

    private static void provenance(ObjectNode json, RunReport report) {
        BenchHost host = BenchHost.HERE;
        json.put("elapsed_s", Math.rint(1e3 * report.elapsedS()) / 1e3).put("harness_version", host.harnessVersion());
        json.putObject("host")
                .put("name", host.name())
                .put("os", host.os())
                .put("cpu", host.cpu())
                .put("java", host.java());
        json.put("scenario_sha256", report.sourceSha256()).put("scenario_text", report.source());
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
                .put("idle", judged.status().idle())
                .put("timing_not_judged", judged.timingNotJudged());
        latency(json.putObject("key_down_to_name_us"), judged.keyDownToName());
        latency(json.putObject("key_up_to_call_us"), judged.keyUpToCall());
        latency(json.putObject("bench_lateness_us"), judged.benchLateness());
        latency(json.putObject("host_lateness_us"), judged.hostLateness());
        latency(json.putObject("compute_us"), Latency.of(judged.status().compute()));
        latency(json.putObject("latency_us"), judged.levels().latency());
        latency(json.putObject("floor_latency_us"), judged.levels().floor());
        LatencySplit split = judged.levels().split();
        if (split != null) {
            latency(json.putObject("wire_latency_us"), split.wire());
            latency(json.putObject("processor_latency_us"), split.processor());
        }
    }

    /** Those that were not judged have a list of their own, where no reader of checks[].passed can mistake them. */
    private static void checks(ObjectNode json, List<Check> checks) {
        ArrayNode judged = json.putArray("checks");
        ArrayNode notJudged = json.putArray("checks_not_judged");
        for (Check check : checks) {
            ObjectNode row = check.notJudged() == null
                    ? judged.addObject().put("name", check.name()).put("passed", check.passed())
                    : notJudged.addObject().put("name", check.name()).put("reason", check.notJudged());
            row.put("measured", finite(check.measured()))
                    .put(check.atLeast() ? "at_least" : "at_most", check.limit())
                    .put("unit", check.unit());
        }
    }

    private static void calls(ArrayNode json, List<CallResult> calls) {
        for (CallResult call : calls) {
            ObjectNode row = json.addObject()
                    .put("start_s", call.startS())
                    .put("end_s", call.endS())
                    .put("truth", call.truth());
            answer(row, "processor", call.device());
            answer(row, "reference", call.reference());
            answer(row, "observer", call.observer());
            row.put("result", CallMark.of(call).word())
                    .put("excused", call.excused())
                    .put("key_down_to_name_s", finite(call.keyDownToNameS()))
                    .put("key_up_to_call_s", finite(call.keyUpToCallS()));
        }
    }

    private static void faults(ArrayNode json, List<InjectedFault> faults) {
        for (InjectedFault fault : faults) {
            ObjectNode row = json.addObject()
                    .put("kind", fault.kind())
                    .put("sensor", fault.sensor())
                    .put("start_s", fault.fromS())
                    .put("end_s", fault.untilS());
            if (fault.amountKey() != null) {
                row.put(fault.amountKey(), fault.amount());
            }
        }
    }

    private static void health(ArrayNode json, List<ReportedHealth> events) {
        for (ReportedHealth event : events) {
            json.addObject()
                    .put("time_s", event.timeS())
                    .put("source", event.source())
                    .put("kind", event.kind())
                    .put("ok", event.ok())
                    .put("reason", event.reason());
        }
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
