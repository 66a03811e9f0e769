package whokeyed.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.replay.LogReplay;

@Command(
        description = "Runs sensor logs through the pipeline at full speed.",
        footer = "%nExample:%n  whokeyed replay examples/harbour.log --config examples/harbour.toml")
final class ReplayCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Logs in order of time; - is standard input.")
    private List<String> files;

    @Mixin
    private StationOptions options;

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Sink messages = new StreamSink(terminal.err());
        Outputs outputs = new Outputs(new StreamSink(terminal.out()), options.json(), messages, null);
        LogReplay replay = new LogReplay(options.settings(), outputs);
        for (String file : files) {
            try (InputStream log = terminal.open(file)) {
                replay.play(log);
            } catch (IOException e) {
                throw Terminal.failure(file, e);
            }
        }
        replay.finish().print(messages, options.json());
    }
}
