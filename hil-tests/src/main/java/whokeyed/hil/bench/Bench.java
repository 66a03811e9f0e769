package whokeyed.hil.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.Player;
import whokeyed.sim.line.Terminal;

/** Wires a processor on this machine to a scenario's sensors by ptys, and plays the scenario. */
public final class Bench {
    private static final int TELEMETRY_BAUD = 921_600;
    private static final long LEAD_IN_NS = 20_000_000;

    private final Path launcher;
    private final BiFunction<Line, Outlet, Outlet> wiring;

    /** A bench for the {@code whokeyed} command at this path. */
    public Bench(Path launcher) {
        this(launcher, (line, outlet) -> outlet);
    }

    /** The same, with something between each sensor and its pty, such as a fault. */
    public Bench(Path launcher, BiFunction<Line, Outlet, Outlet> wiring) {
        this.launcher = launcher;
        this.wiring = wiring;
    }

    /** Runs to the end, telling of each call as it comes. Every wait has a timeout, and no process is left behind. */
    public Observations run(Scenario scenario, Consumer<Attribution> onCall)
            throws DeviceException, InterruptedException {
        List<Delivery> schedule = scenario.scheduleWithEchoes();
        List<Terminal> ptys = new ArrayList<>();
        try (Terminal telemetryPty = Terminal.pty()) {
            List<String> command = new ArrayList<>(List.of(launcher.toString(), "run", "--json"));
            List<Outlet> outlets = new ArrayList<>();
            for (Line line : scenario.lines()) {
                Terminal pty = Terminal.pty();
                ptys.add(pty);
                outlets.add(wiring.apply(line, pty));
                command.addAll(List.of("--port", pty.path() + "@" + line.baud()));
            }
            command.addAll(List.of("--telemetry", telemetryPty.path() + "@" + TELEMETRY_BAUD));
            command.addAll(scenario.model().flags());
            try (Listener listener = new Listener(telemetryPty);
                    Device device = new Device(command)) {
                return new Run(device, listener, new Telemetry(onCall), scenario.limits()).play(schedule, outlets);
            }
        } catch (IOException e) {
            throw new DeviceException("the bench failed: " + e.getMessage());
        } catch (Telemetry.ProtocolException e) {
            throw new DeviceException("the processor sent " + e.getMessage());
        } finally {
            ptys.forEach(Terminal::close);
        }
    }

    private record Run(Device device, Listener listener, Telemetry telemetry, Limits limits) {
        Observations play(List<Delivery> schedule, List<Outlet> outlets)
                throws DeviceException, IOException, InterruptedException {
            Player player = new Player(schedule, outlets);
            await(() -> telemetry.statusCount() > 0, limits.startTimeoutS(), "never answered");
            send(player);

            // The next status may have been on its way already. The one after it has seen all the input.
            int settled = telemetry.statusCount() + 2;
            await(() -> telemetry.statusCount() >= settled, limits.silenceTimeoutS(), "stopped answering");
            Status beforeStop = telemetry.latestStatus();
            device.stop(Duration.ofMillis(Math.round(limits.silenceTimeoutS() * 1e3)));
            listener.finish(telemetry::accept);
            return telemetry.observations(schedule, beforeStop, device.printedCalls());
        }

        private void send(Player player) throws DeviceException, IOException, InterruptedException {
            long originNs = System.nanoTime() + LEAD_IN_NS;
            telemetry.startWorldAt(originNs);
            AtomicBoolean wanted = new AtomicBoolean(true);
            FutureTask<Boolean> sending = new FutureTask<>(() -> {
                player.play(originNs, wanted::get);
                return true;
            });
            Thread sender = new Thread(sending, "sensors");
            sender.start();
            try {
                await(sending::isDone, limits.silenceTimeoutS(), "stopped answering");
                sending.get();
            } catch (ExecutionException e) {
                throw new IOException(e.getMessage(), e);
            } finally {
                wanted.set(false);
                sender.join();
            }
        }

        /** Decodes telemetry until the condition holds, so long as the processor lives and keeps sending its status. */
        private void await(BooleanSupplier condition, double timeoutS, String complaint)
                throws DeviceException, IOException, InterruptedException {
            long heardNs = System.nanoTime();
            while (!condition.getAsBoolean()) {
                int statuses = telemetry.statusCount();
                listener.deliver(telemetry::accept);
                device.requireAlive();
                if (telemetry.statusCount() > statuses) {
                    heardNs = System.nanoTime();
                } else if (System.nanoTime() - heardNs > timeoutS * 1e9) {
                    throw device.failure(complaint + ": no status on its telemetry port for " + timeoutS + " s");
                }
            }
        }
    }
}
