package whokeyed.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import whokeyed.runtime.live.LiveProcessor;
import whokeyed.runtime.live.Wiring;
import whokeyed.runtime.loop.Idle;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.Settings;

@Command(
        description = "Reads the sensors and names each caller, until it is stopped.",
        footer = "%nExample:%n  whokeyed run --port /dev/ttyUSB0@38400 --port /dev/ttyUSB1@4800 --json")
final class RunCommand implements Callable<Integer> {
    private static final long USUAL_RECORD_CAP = 1024L << 20;
    private static final long USUAL_CALLS_CAP = 64L << 20;

    private final Terminal terminal;
    private volatile int exitCode = ExitCode.SOFTWARE;

    @Option(
            names = "--port",
            paramLabel = "PATH[@BAUD]",
            description =
                    "A serial port, whose rate is found if not given; or tcp://HOST:PORT, udp://[HOST]:PORT, which may be a multicast group, http://HOST:8081/DOA_value.html for a KrakenSDR, or - for standard input. Each may carry any mix of sensors.")
    private List<String> ports = new ArrayList<>();

    @Option(names = "--wait", description = "Wait for ever for a port that cannot be opened at the start.")
    private boolean wait;

    @Mixin
    private DisplayOptions displays;

    @Mixin
    private CallLogOptions calls;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Keep all input, for replay. Further parts are FILE.000001 and so on.")
    private List<String> record = new ArrayList<>();

    @Option(
            names = "--record-cap",
            paramLabel = "MB",
            description = "Delete the oldest parts to stay within this (default 1024).")
    private List<String> recordCap = new ArrayList<>();

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Keep what is learned of the finder here, and resume from it.")
    private List<String> state = new ArrayList<>();

    @Option(
            names = "--service",
            paramLabel = "FOLDER",
            description =
                    "Run unattended. Unless told otherwise: --wait --brief, the state and the log of calls in FOLDER, and --events-out tcp://127.0.0.1:8017.")
    private @Nullable String serviceFolder;

    @Option(names = "--telemetry", paramLabel = "PATH[@BAUD]", description = "A serial port to a HIL harness.")
    private List<String> telemetry = new ArrayList<>();

    @Option(
            names = "--idle",
            paramLabel = "park|spin",
            description = "Between steps, sleep (the default), or keep a core busy to start each step on time.")
    private List<String> idle = new ArrayList<>();

    @Mixin
    private StyleOption style;

    @Mixin
    private StationOptions options;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        LiveProcessor processor = processor();
        CountDownLatch ended = new CountDownLatch(1);
        Thread onSignal = new Thread(() -> stop(processor, ended));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            exitCode = switch (processor.run()) {
                case STOPPED -> ExitCode.OK;
                case NO_INPUT -> Main.BAD_INPUT;
                case FAILED -> ExitCode.SOFTWARE;
            };
            return exitCode;
        } finally {
            ended.countDown();
            forget(onSignal);
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // A signal has started it, and it ends the process with the same code.
        }
    }

    private LiveProcessor processor() throws InterruptedException {
        FlagsAndKeys given = new FlagsAndKeys(options.config(), serviceFolder);
        String harness = given.single(telemetry, "telemetry");
        String file = given.single(record, "record");
        Idle waiting = Idle.named(Objects.requireNonNullElse(given.single(idle, "idle"), "park"));
        Wiring.CappedFile log = calls.log(given, USUAL_CALLS_CAP);
        Wiring wiring = new Wiring(
                options.inputs(ports),
                given.isOn(wait, "wait"),
                harness == null ? null : PortName.parse(harness),
                displays.displays(given),
                log,
                file == null
                        ? null
                        : new Wiring.CappedFile(
                                Path.of(file), given.capBytes(recordCap, "record_cap", USUAL_RECORD_CAP)),
                stateFile(given, log),
                new Wiring.Console(terminal.in(), terminal.out(), terminal.err(), style.of(options, given)));
        Settings settings =
                HeapBudget.ofThisJvm().fit(options.settings(), wiring.inputs().size(), terminal::note);
        try {
            return new LiveProcessor(settings, wiring, Main.version(), waiting);
        } catch (IOException e) {
            throw Terminal.failure("--record " + file, e);
        }
    }

    private @Nullable Path stateFile(FlagsAndKeys given, Wiring.@Nullable CappedFile log) {
        String name = given.single(state, "state");
        List<String> others = new ArrayList<>(given.all(record, "record"));
        others.addAll(given.all(ports, "port"));
        if (log != null) {
            others.add(log.file().toString());
        }
        return name == null ? null : StatePath.checked(name, options, others);
    }

    /** Being told to stop is the normal way to end, so the exit code is 0 and not the JVM's 143. */
    private void stop(LiveProcessor processor, CountDownLatch ended) {
        processor.stop();
        try {
            Runtime.getRuntime().halt(ended.await(10, TimeUnit.SECONDS) ? exitCode : ExitCode.SOFTWARE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
