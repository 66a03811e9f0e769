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
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Settings;

@Command(
        description = "Reads the sensors and names each caller, until it is stopped.",
        footer = "%nExample:%n  whokeyed run --port /dev/ttyUSB0@38400 --port /dev/ttyUSB1@4800 --json")
final class RunCommand implements Callable<Integer> {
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

    @Option(
            names = "--nmea-out",
            paramLabel = "PORT",
            description =
                    "Mark the caller on a chart plotter: a serial port, udp://[HOST]:PORT to send, or tcp://[HOST]:PORT to listen. HOST is loopback unless given.")
    private List<String> nmea = new ArrayList<>();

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
            names = "--default-state",
            paramLabel = "FILE",
            description = "The state file when neither --state nor its key is given. For a service.")
    private @Nullable String defaultState;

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
        String harness = single(telemetry, "telemetry");
        String file = single(record, "record");
        Idle waiting = Idle.named(Objects.requireNonNullElse(single(idle, "idle"), "park"));
        Wiring wiring = new Wiring(
                options.inputs(ports),
                wait || options.flagOrKey(List.of(), "wait").contains("true"),
                harness == null ? null : PortName.parse(harness),
                options.flagOrKey(nmea, "nmea_out").stream()
                        .map(PortName::parse)
                        .toList(),
                file == null ? null : new Wiring.Recording(Path.of(file), capBytes()),
                stateFile(),
                new Wiring.Console(terminal.in(), terminal.out(), terminal.err(), style.of(options)));
        Settings settings =
                HeapBudget.ofThisJvm().fit(options.settings(), wiring.inputs().size(), terminal::note);
        try {
            return new LiveProcessor(settings, wiring, Main.version(), waiting);
        } catch (IOException e) {
            throw Terminal.failure("--record " + file, e);
        }
    }

    private @Nullable Path stateFile() {
        String given = single(state, "state");
        String name = given == null ? defaultState : given;
        List<String> others = new ArrayList<>(options.flagOrKey(record, "record"));
        others.addAll(options.flagOrKey(ports, "port"));
        return name == null ? null : StatePath.checked(name, options, others);
    }

    private long capBytes() {
        String megabytes = Objects.requireNonNullElse(single(recordCap, "record_cap"), "1024");
        if (!megabytes.matches("[1-9]\\d{0,8}")) {
            throw new BadInputException(
                    "--record-cap is " + megabytes + ", but must be a whole number of megabytes from 1");
        }
        return Long.parseLong(megabytes) << 20;
    }

    private @Nullable String single(List<String> flagValues, String key) {
        List<String> values = options.flagOrKey(flagValues, key);
        if (values.size() > 1) {
            throw new BadInputException("--" + key.replace('_', '-') + " takes one value");
        }
        return values.isEmpty() ? null : values.get(0);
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
