package whokeyed.cli.ports;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import whokeyed.cli.Terminal;

/** {@code whokeyed ports}. */
@Command(
        description = "Lists serial ports, with names that outlast a replug and what stands in their way. Opens none.",
        footer = "%nExample:%n  whokeyed ports")
public final class PortsCommand implements Runnable {
    private final Terminal terminal;
    private final Devices devices;

    @Option(names = "--json", description = "Print one JSON object a line.")
    private boolean json;

    public PortsCommand(Terminal terminal) {
        this(terminal, Devices.system());
    }

    PortsCommand(Terminal terminal, Devices devices) {
        this.terminal = terminal;
        this.devices = devices;
    }

    @Override
    public void run() {
        List<Port> ports = devices.ports();
        if (ports.isEmpty()) {
            terminal.note(
                    "no serial ports found in /sys/class/tty; plug one in, and see 'sudo dmesg' if it does not appear");
        }
        ports.forEach(port -> terminal.print(json ? json(port) : text(port)));
    }

    private static String text(Port port) {
        String driver = port.driver().isEmpty() ? "" : " (" + port.driver() + ")";
        StringBuilder text = new StringBuilder((port.path() + " " + port.product()).strip() + driver + "\n");
        port.stableNames().forEach(name -> text.append("  ").append(name).append('\n'));
        port.warnings()
                .forEach(warning -> text.append("  warning: ").append(warning).append('\n'));
        return text.toString();
    }

    private static String json(Port port) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
            json.writeStartObject();
            json.writeStringField("type", "port");
            json.writeStringField("path", port.path());
            write(json, "stable_names", port.stableNames());
            json.writeStringField("driver", port.driver());
            json.writeStringField("product", port.product());
            json.writeBooleanField("may_open", port.mayOpen());
            if (port.latencyMs() > 0) {
                json.writeNumberField("latency_timer_ms", port.latencyMs());
            }
            write(json, "warnings", port.warnings());
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line + "\n";
    }

    private static void write(JsonGenerator json, String key, List<String> texts) throws IOException {
        json.writeFieldName(key);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
