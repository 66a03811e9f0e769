package whokeyed.cli.decode;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whokeyed.cli.StationOptions;
import whokeyed.cli.StreamSink;
import whokeyed.cli.Terminal;
import whokeyed.runtime.port.Input;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.port.SupervisedPorts;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Scope;
import whokeyed.runtime.settings.Setting;

/** Shows a log or a port as the decoder sees it. */
@Command(
        description = "Shows what each line of a log or a port was understood to say, or why it was refused.",
        footer = "%nExamples:%n  whokeyed decode examples/harbour.log%n  whokeyed decode --port /dev/ttyUSB0@4800")
public final class DecodeCommand implements Callable<Integer> {
    /** The settings that change what a line means. */
    static final class Options extends StationOptions {

        @Override
        protected boolean takes(Setting<?> setting) {
            return setting.scope() == Scope.FORMAT || setting == Setting.HEADING || setting == Setting.VARIATION;
        }
    }

    private static final long IDLE_MS = 5;
    private static final long LAST_WORDS_MS = 2000;

    private final Terminal terminal;
    private final byte[] buffer = new byte[1 << 16];

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A plain sensor log; - is standard input.")
    private @Nullable String file;

    @Option(
            names = "--port",
            paramLabel = "PATH[@BAUD]",
            description = "A port to read until Ctrl-C, named as for 'whokeyed run'.")
    private List<String> ports = new ArrayList<>();

    @Mixin
    private Options options;

    public DecodeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        List<String> sources = file == null ? options.flagOrKey(ports, "port") : ports;
        if (sources.size() != (file == null ? 1 : 0)) {
            throw new BadInputException("decode reads one source: give a FILE, - for standard input, or one --port");
        }
        String port = file == null ? PortName.parse(sources.get(0)).label() : "";
        var commentary =
                new Commentary(options.settings(), port, new Printer(new StreamSink(terminal.out()), options.json()));
        Thread onSignal = new Thread(() -> stop(commentary));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            if (file != null) {
                readFile(file, commentary);
            } else if (!readPort(PortName.parse(sources.get(0)), commentary)) {
                return ExitCode.USAGE;
            }
            commentary.interrupt();
            commentary.finish();
            return ExitCode.OK;
        } finally {
            forget(onSignal);
        }
    }

    private void readFile(String name, Commentary commentary) {
        try (InputStream in = new BufferedInputStream(terminal.openLog(name))) {
            if (Playback.recognises(in)) {
                throw new BadInputException(name + " is a recording, not a plain log; open it with 'whokeyed replay'");
            }
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                commentary.feed(buffer, count);
            }
        } catch (IOException e) {
            throw Terminal.failure(name, e);
        }
    }

    /** Returns whether the port ever opened. */
    private boolean readPort(PortName name, Commentary commentary) throws InterruptedException {
        SupervisedPorts ports = new SupervisedPorts(new StreamSink(terminal.err()));
        Input input = ports.input(name, terminal.in());
        try {
            ports.open(options.flagOrKey(List.of(), "wait").contains("true"));
            while (!ports.ended() && !ports.gaveUp()) {
                int count = input.read(buffer);
                if (count == Input.BROKEN) {
                    commentary.interrupt();
                } else if (count > 0) {
                    commentary.feed(buffer, count);
                } else {
                    Thread.sleep(IDLE_MS);
                }
                commentary.tell(input);
            }
            return !ports.gaveUp();
        } finally {
            ports.close();
        }
    }

    /** Ctrl-C is the normal way to end. The summary has its own thread, because a stalled reader would block it. */
    private static void stop(Commentary commentary) {
        Thread summary = new Thread(commentary::finish);
        summary.setUncaughtExceptionHandler(
                (thread, readerGone) -> Runtime.getRuntime().halt(ExitCode.OK));
        summary.start();
        try {
            summary.join(LAST_WORDS_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Runtime.getRuntime().halt(ExitCode.OK);
    }

    private static boolean forget(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyRunning) {
            return false;
        }
    }
}
