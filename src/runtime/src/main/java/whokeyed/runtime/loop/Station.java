package whokeyed.runtime.loop;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.port.SerialLine;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** A live processor: ports, pipeline, loop and writers, put together. */
public final class Station {
    private static final int QUEUE_BYTES = 1 << 20;
    private static final int MESSAGE_BYTES = 1 << 14;

    /** Where a station reads and writes. The telemetry port may be one of the inputs. */
    public record Wiring(
            List<PortName> inputs,
            @Nullable PortName telemetry,
            OutputStream results,
            boolean json,
            OutputStream messages) {}

    private final Map<String, SerialLine> lines = new LinkedHashMap<>();
    private final List<OutputQueue> queues = new ArrayList<>();
    private final OutputQueue messages;
    private final boolean json;
    private final Pipeline pipeline;
    private final Loop loop;

    /** Opens the ports and allocates everything. */
    public Station(Settings settings, Wiring wiring, String version) {
        json = wiring.json();
        settings.forChannel(0).levelModel();
        Preloader.preload(Station.class);
        List<Input> inputs = new ArrayList<>();
        for (PortName name : wiring.inputs()) {
            if (lines.containsKey(name.path())) {
                throw new BadInputException(name.path() + " is given twice; one --port reads all that a port carries");
            }
            inputs.add(open(name)::read);
        }
        PortName harness = wiring.telemetry();
        Telemetry telemetry = harness == null
                ? null
                : new Telemetry(queue("telemetry", open(harness).output(), QUEUE_BYTES));
        OutputQueue results = queue("results", wiring.results(), QUEUE_BYTES);
        messages = queue("messages", wiring.messages(), MESSAGE_BYTES);
        pipeline = new Pipeline(settings, inputs.size(), new Outputs(results, json, messages, telemetry));
        Status status = telemetry == null ? null : new Status(telemetry, version);
        loop = new Loop(pipeline, settings.whole(Setting.STEP_US), inputs, queues, new SystemClock(), status);
    }

    /** Runs until {@link #stop()}, then prints the counters and closes the ports. */
    public void run() throws InterruptedException {
        loop.run();
        pipeline.counters().print(messages, json);
        for (OutputQueue queue : queues) {
            queue.close();
        }
        lines.values().forEach(SerialLine::close);
    }

    /** Asks the station to end, from any thread. */
    public void stop() {
        loop.stop();
    }

    private SerialLine open(PortName name) {
        return lines.computeIfAbsent(name.path(), path -> new SerialLine(name));
    }

    private OutputQueue queue(String name, OutputStream out, int capacity) {
        OutputQueue queue = new OutputQueue(name, out, capacity);
        queues.add(queue);
        return queue;
    }
}
