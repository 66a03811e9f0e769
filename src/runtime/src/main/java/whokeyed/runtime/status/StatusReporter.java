package whokeyed.runtime.status;

import java.io.ByteArrayOutputStream;
import whokeyed.runtime.loop.Idle;
import whokeyed.runtime.loop.StepTimes;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.Frames;

/** The status event, by which a harness knows that the processor is alive and how it fares. */
public final class StatusReporter {
    /** A harness may connect at any time, so the settings are repeated. */
    private static final long SETTINGS_PERIOD_US = 2_000_000;

    private final Json json = new Json(Frames.MAX_BODY);
    private final AllocationMeter meter = new AllocationMeter();
    private final Telemetry telemetry;
    private final String version;
    private final byte[] settings;
    private final Idle idle;
    private final StepTimes times;
    private long nextSettingsUs;

    /** Reports on a run with these settings, which has {@code resumed} from a state file or not. */
    public StatusReporter(
            Telemetry telemetry, String version, Settings settings, boolean resumed, Idle idle, StepTimes times) {
        this.settings = describe(settings, resumed);
        this.telemetry = telemetry;
        this.version = version;
        this.idle = idle;
        this.times = times;
    }

    /** Runs the meter once, since the JDK links its natives on first use and that allocates. */
    public void prime() {
        meter.allocatedBytes();
    }

    /** Sends the status, and the settings when they are due. */
    public void send(long step, long stepUs, long epochUs, Counters counters) {
        if (step * stepUs >= nextSettingsUs) {
            nextSettingsUs = step * stepUs + SETTINGS_PERIOD_US;
            telemetry.write(settings, settings.length);
        }
        json.begin("status").string("version", version).number("step", step).number("step_us", stepUs);
        json.seconds("epoch", epochUs).number("allocated_bytes", meter.allocatedBytes());
        json.string("idle", idle.word()).key("compute_us").add('{');
        json.key("p50").decimal(times.withinNs(500), 3);
        json.key("p99").decimal(times.withinNs(990), 3);
        json.key("p999").decimal(times.withinNs(999), 3);
        json.key("max").decimal(times.withinNs(1000), 3);
        json.number("count", times.count()).close('}');
        json.key("counters").add('{');
        counters.write(json);
        json.close('}');
        json.send(telemetry);
    }

    private byte[] describe(Settings given, boolean resumed) {
        json.begin("settings");
        for (Setting<?> setting : Setting.values()) {
            given.find(setting).ifPresent(value -> {
                if (value instanceof Number number) {
                    json.key(setting.key()).add(Double.toString(number.doubleValue()));
                } else {
                    json.string(setting.key(), value.toString());
                }
            });
        }
        json.key("learned").add('[');
        for (Setting<?> setting : Setting.values()) {
            if (setting.isLearned() && !given.has(setting)) {
                json.item().add('"').add(setting.key()).add('"');
            }
        }
        json.close(']');
        json.flag("resumed", resumed);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        json.number("channels_with_own_settings", given.byChannel().size())
                .send((bytes, length) -> line.write(bytes, 0, length));
        return line.toByteArray();
    }
}
