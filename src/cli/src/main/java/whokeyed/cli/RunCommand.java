package whokeyed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import whokeyed.runtime.loop.Station;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.BadInputException;

@Command(
        description = "Reads the sensors and names each caller, until it is stopped.",
        footer = "%nExample:%n  whokeyed run --port /dev/ttyUSB0@38400 --port /dev/ttyUSB1@4800 --json")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--port", paramLabel = "PATH[@BAUD]", description = "A serial port with any mix of sensors.")
    private List<String> ports = new ArrayList<>();

    @Option(names = "--telemetry", paramLabel = "PATH[@BAUD]", description = "A serial port to a HIL harness.")
    private List<String> telemetry = new ArrayList<>();

    @Mixin
    private StationOptions options;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        List<PortName> inputs =
                options.flagOrKey(ports, "port").stream().map(PortName::parse).toList();
        List<PortName> harness = options.flagOrKey(telemetry, "telemetry").stream()
                .map(PortName::parse)
                .toList();
        if (inputs.isEmpty()) {
            throw new BadInputException("no sensor to read: give --port PATH[@BAUD], or port in the configuration");
        }
        if (harness.size() > 1) {
            throw new BadInputException("--telemetry takes one port");
        }
        Station.Wiring wiring = new Station.Wiring(
                inputs, harness.isEmpty() ? null : harness.get(0), terminal.out(), options.json(), terminal.err());
        Station station = new Station(options.settings(), wiring, Main.version());
        CountDownLatch ended = new CountDownLatch(1);
        Thread onSignal = new Thread(() -> stop(station, ended));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            station.run();
        } catch (RuntimeException | Error e) {
            Runtime.getRuntime().removeShutdownHook(onSignal);
            throw e;
        }
        ended.countDown();
        return 0;
    }

    /** Being told to stop is the normal way to end, so the exit code is 0 and not the JVM's 143. */
    private static void stop(Station station, CountDownLatch ended) {
        station.stop();
        try {
            Runtime.getRuntime().halt(ended.await(10, TimeUnit.SECONDS) ? 0 : 1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
