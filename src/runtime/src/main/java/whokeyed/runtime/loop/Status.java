package whokeyed.runtime.loop;

import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.pipeline.Counters;
import whokeyed.runtime.wire.Frames;

/** The status event, by which a harness knows that the processor is alive and how it fares. */
final class Status {
    private final Json json = new Json(Frames.MAX_BODY);
    private final AllocationMeter meter = new AllocationMeter();
    private final Telemetry telemetry;
    private final String version;

    Status(Telemetry telemetry, String version) {
        this.telemetry = telemetry;
        this.version = version;
    }

    /** Runs the meter once, since the JDK links its natives on first use and that allocates. */
    void prime() {
        meter.allocatedBytes();
    }

    void send(long step, long stepUs, long epochUs, Counters counters) {
        json.begin("status").string("version", version).number("step", step).number("step_us", stepUs);
        json.seconds("epoch", epochUs).number("allocated_bytes", meter.allocatedBytes());
        json.key("counters").add('{');
        counters.write(json);
        json.close('}');
        json.send(telemetry);
    }
}
