package whokeyed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whokeyed.runtime.live.Wiring;

/** The flags of the log of calls. */
final class CallLogOptions {
    @Option(names = "--calls", paramLabel = "FILE", description = "Append a row of CSV for each call.")
    private List<String> file = new ArrayList<>();

    @Option(
            names = "--calls-cap",
            paramLabel = "MB",
            description =
                    "At half of this, FILE becomes FILE.1 and a new one begins (default 64 in run, and no cap in replay).")
    private List<String> cap = new ArrayList<>();

    Wiring.@Nullable CappedFile log(FlagsAndKeys given, long usualCapBytes) {
        String name = given.single(file, "calls");
        long capBytes = given.capBytes(cap, "calls_cap", usualCapBytes);
        return name == null ? null : new Wiring.CappedFile(Path.of(name), capBytes);
    }
}
