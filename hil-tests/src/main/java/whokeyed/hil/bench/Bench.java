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
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.firmware.Firmware;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.Player;
import whokeyed.sim.line.Plug;
import whokeyed.sim.line.Terminal;

/** Wires a processor on this machine to a scenario's sensors by ptys, and plays the scenario. */
public final class Bench {
    private static final int TELEMETRY_BAUD = 921_600;
    private static final long LEAD_IN_NS = 20_000_000;
    private static final long LOOK_PERIOD_MS = 250;

    /** Three seconds, in which the emulator translates the loop and the JVM compiles it. */
    private static final int EMULATOR_WARM_UP_STATUSES = 12;

    private final Path launcher;
    private final BiFunction<Line, Outlet, Outlet> wiring;
    private final @Nullable Path emulatedJvm;
    private final List<String> idleFlags;

    /** A bench for the {@code whokeyed} command at this path. */
    public Bench(Path launcher) {
        this(launcher, (line, outlet) -> outlet);
    }

    /** The same, with something between each sensor and its pty, such as a fault. */
    public Bench(Path launcher, BiFunction<Line, Outlet, Outlet> wiring) {
        this(launcher, wiring, null, List.of());
    }

    private Bench(
            Path launcher,
            BiFunction<Line, Outlet, Outlet> wiring,
            @Nullable Path emulatedJvm,
            List<String> idleFlags) {
        this.launcher = launcher;
        this.wiring = wiring;
        this.emulatedJvm = emulatedJvm;
        this.idleFlags = idleFlags;
    }

    /** This bench with the processor on a JVM under qemu. Its recording is replayed there and on the host. */
    public Bench emulating(Path javaHome) {
        return new Bench(launcher, wiring, javaHome, idleFlags);
    }

    /** This bench with a processor that waits for its steps in this way: park or spin. */
    public Bench idling(String idle) {
        return new Bench(launcher, wiring, emulatedJvm, List.of("--idle", idle));
    }

    /** Runs to the end, telling of each call as it comes. Every wait has a timeout, and no process is left behind. */
    public Observations run(Scenario scenario, Consumer<Attribution> onCall)
            throws DeviceException, InterruptedException {
        List<Delivery> schedule = scenario.scheduleWithEchoes();
        try (Firmware firmware = Firmware.boot(scenario.sentByFirmware() ? scenario.lines() : List.of());
                Rig rig = new Rig(scenario.lines());
                Terminal telemetryPty = Terminal.pty();
                Saboteur saboteur = new Saboteur(scenario, rig)) {
            List<String> command = new ArrayList<>(List.of(
                    launcher.toString(),
                    "run",
                    "--json",
                    "--record",
                    rig.recording().toString()));
            List<Outlet> outlets = new ArrayList<>();
            for (Line line : scenario.lines()) {
                Plug plug = rig.plug(outlets.size());
                if (!saboteur.isLate(outlets.size())) {
                    plug.plugIn();
                }
                outlets.add(firmware.relayTo(wiring.apply(line, plug)));
                command.addAll(List.of("--port", plug.name() + "@" + line.baud()));
            }
            command.addAll(List.of("--telemetry", telemetryPty.path() + "@" + TELEMETRY_BAUD));
            command.addAll(scenario.flags());
            command.addAll(idleFlags);
            Player player = new Player(schedule, outlets);
            System.gc(); // Now, and not while messages are timed.
            try (Listener listener = new Listener(telemetryPty);
                    Device device = saboteur.launch(onTarget(command))) {
                Telemetry telemetry = new Telemetry(onCall);
                int statuses = new Run(device, listener, telemetry, saboteur, scenario.limits(), emulatedJvm != null)
                        .play(player, Double.isFinite(scenario.stopS()));
                return telemetry.observations(schedule, statuses, replay(device, rig, scenario));
            }
        } catch (IOException e) {
            throw new DeviceException("the bench failed: " + e.getMessage());
        } catch (Telemetry.ProtocolException e) {
            throw new DeviceException("the processor sent " + e.getMessage());
        }
    }

    private Transcript replay(Device live, Rig rig, Scenario scenario)
            throws DeviceException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString(), "replay", "--json"));
        rig.parts().forEach(part -> command.add(part.toString()));
        Transcript onTarget = replay(live, onTarget(command), scenario);
        return emulatedJvm == null ? onTarget : onTarget.with(replay(live, command, scenario));
    }

    private List<String> onTarget(List<String> command) {
        List<String> words = new ArrayList<>(command);
        if (emulatedJvm != null) {
            words.addAll(0, List.of("sh", "-c", "export JAVA_HOME=\"$0\"; exec \"$@\"", emulatedJvm.toString()));
        }
        return words;
    }

    private static Transcript replay(Device live, List<String> command, Scenario scenario)
            throws DeviceException, IOException, InterruptedException {
        try (Device replay = new Device(command)) {
            double timeoutS =
                    scenario.limits().startTimeoutS() + scenario.world().durationS();
            int exit = replay.awaitExit(Duration.ofMillis(Math.round(timeoutS * 1e3)), "never finished its replay");
            return new Transcript(live.output(), live.messages(), replay.output(), exit);
        }
    }

    private record Run(
            Device device, Listener listener, Telemetry telemetry, Saboteur saboteur, Limits limits, boolean emulated) {
        /** Returns how many statuses came before SIGTERM, which follows the last message at once if it is abrupt. */
        int play(Player player, boolean abrupt) throws DeviceException, IOException, InterruptedException {
            await(() -> telemetry.statusCount() > 0, limits.startTimeoutS(), "never answered");
            if (emulated) {
                device.requireEmulated();
                int warm = telemetry.statusCount() + EMULATOR_WARM_UP_STATUSES;
                await(() -> telemetry.statusCount() >= warm, limits.silenceTimeoutS(), "stopped answering");
            }
            send(player);

            // The next status may have been on its way already. The one after it has seen all the input.
            int settled = telemetry.statusCount() + (abrupt ? 0 : 2);
            await(() -> telemetry.statusCount() >= settled, limits.silenceTimeoutS(), "stopped answering");
            int beforeStop = telemetry.statusCount();
            device.stop(Duration.ofMillis(Math.round(limits.silenceTimeoutS() * 1e3)));
            listener.finish(telemetry::accept);
            return beforeStop;
        }

        private void send(Player player) throws DeviceException, IOException, InterruptedException {
            long originNs = System.nanoTime() + LEAD_IN_NS;
            telemetry.startWorldAt(originNs);
            saboteur.start(device, originNs);
            AtomicBoolean wanted = new AtomicBoolean(true);
            FutureTask<Boolean> sending = new FutureTask<>(() -> {
                player.play(originNs, wanted::get);
                return true;
            });
            Thread sender = new Thread(sending, "sensors");
            sender.start();
            try {
                // Decoding would take a core from what is being timed, so then it waits for the end.
                if (limits.timed() && limits.pace().isChecked()) {
                    while (sender.isAlive()) {
                        sender.join(LOOK_PERIOD_MS);
                        device.requireAlive();
                    }
                    listener.deliver(telemetry::accept);
                }
                await(sending::isDone, limits.silenceTimeoutS(), "stopped answering");
                sending.get();
                saboteur.finish();
            } catch (ExecutionException e) {
                throw new IOException(
                        e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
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
