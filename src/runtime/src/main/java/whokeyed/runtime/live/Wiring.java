package whokeyed.runtime.live;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.recording.Header;
import whokeyed.runtime.settings.BadInputException;

/**
 * Where a station reads and writes. A serial port may serve as an input and as one output.
 *
 * @param patient whether to wait for ever for a port that cannot be opened at the start
 * @param calls the log of calls
 * @param state the file that keeps what is learned
 */
public record Wiring(
        List<PortName> inputs,
        boolean patient,
        @Nullable PortName telemetry,
        List<Display> displays,
        @Nullable CappedFile calls,
        @Nullable CappedFile recording,
        @Nullable Path state,
        Console console) {
    /** A port to a chart plotter, a boat's computer or the page. */
    public record Display(PortName port, EventFormat format) {}

    /** A file, and how much of the disk all its parts may take. */
    public record CappedFile(Path file, long capBytes) {}

    /** The standard streams, and how results are written. */
    public record Console(InputStream in, OutputStream out, OutputStream err, Style style) {}

    /** Refuses too few or too many inputs. */
    public Wiring {
        if (inputs.isEmpty()) {
            throw new BadInputException("no sensor to read: give --port PATH[@BAUD], or port in the configuration");
        }
        if (inputs.size() > Header.MAX_PORTS) {
            throw new BadInputException(
                    "--port is given " + inputs.size() + " times; the limit is " + Header.MAX_PORTS);
        }
    }
}
