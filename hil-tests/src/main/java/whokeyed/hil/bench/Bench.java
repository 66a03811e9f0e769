package whokeyed.hil.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.process.Device;
import whokeyed.hil.process.ScratchFolder;
import whokeyed.hil.process.View;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.telemetry.Listener;
import whokeyed.hil.telemetry.ProtocolException;
import whokeyed.hil.telemetry.TelemetryDecoder;
import whokeyed.hil.telemetry.TelemetryEvents;
import whokeyed.hil.telemetry.TelemetryWatchdog;
import whokeyed.sim.firmware.Firmware;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.Player;
import whokeyed.sim.line.Plug;
import whokeyed.sim.line.TtyEnd;

/** Wires a processor on this machine to a scenario's sensors by ptys, and plays the scenario. */
public final class Bench {
    private static final long LOOK_PERIOD_MS = 250;

    /** Three seconds, in which the emulator translates the loop and the JVM compiles it. */
    private static final int EMULATOR_WARM_UP_STATUSES = 12;

    private final Path launcher;
    private final BiFunction<Line, Outlet, Outlet> wiring;
    private final @Nullable Path emulatedJvm;
    private final List<String> idleFlags;
    private final @Nullable View view;

    /** A bench for the {@code whokeyed} command at this path. */
    public Bench(Path launcher) {
        this(launcher, (line, outlet) -> outlet);
    }

    /** The same, with something between each sensor and its pty, such as a fault. */
    public Bench(Path launcher, BiFunction<Line, Outlet, Outlet> wiring) {
        this(launcher, wiring, null, List.of(), null);
    }

    private Bench(
            Path launcher,
            BiFunction<Line, Outlet, Outlet> wiring,
            @Nullable Path emulatedJvm,
            List<String> idleFlags,
            @Nullable View view) {
        this.launcher = launcher;
        this.wiring = wiring;
        this.emulatedJvm = emulatedJvm;
        this.idleFlags = idleFlags;
        this.view = view;
    }

    /** This bench with the processor on a JVM under qemu. Its recording is replayed there and on the host. */
    public Bench emulating(Path javaHome) {
        return new Bench(launcher, wiring, javaHome, idleFlags, view);
    }

    /** This bench with a processor that waits for its steps in this way: park or spin. */
    public Bench idling(String idle) {
        return new Bench(launcher, wiring, emulatedJvm, List.of("--idle", idle), view);
    }

    /** This bench with a processor that adds snapshots to its output, live and in the replay, for this view. */
    public Bench showing(View page) {
        return new Bench(launcher, wiring, emulatedJvm, idleFlags, page);
    }

    /** Runs to the end, telling of each call as it comes. Every wait has a timeout, and no process is left behind. */
    public Observations run(Scenario scenario, Consumer<Attribution> onCall)
            throws DeviceException, InterruptedException {
        List<Delivery> schedule = scenario.scheduleWithEchoes();
        try (Firmware firmware = Firmware.boot(scenario.sentByFirmware() ? scenario.lines() : List.of());
                ScratchFolder scratch = new ScratchFolder(scenario.lines());
                TtyEnd telemetryPty = TtyEnd.pty();
                FaultInjector injector = new FaultInjector(scenario, scratch)) {
            List<Outlet> outlets = new ArrayList<>();
            for (Line line : scenario.lines()) {
                Plug plug = scratch.plug(outlets.size());
                if (!injector.isLate(outlets.size())) {
                    plug.plugIn();
                }
                outlets.add(firmware.relayTo(wiring.apply(line, plug)));
            }
            List<String> command = runCommand(scenario, scratch, telemetryPty);
            Player player = new Player(schedule, outlets);
            System.gc(); // Now, and not while messages are timed.
            try (Listener listener = new Listener(telemetryPty);
                    HostProbe probe = new HostProbe(scenario.model().stepUs(), listener::hasHeard);
                    Device device = injector.launch(
                            onTarget(command), view == null ? OutputStream.nullOutputStream() : view.events())) {
                TelemetryEvents events = new TelemetryEvents(onCall);
                TelemetryDecoder telemetry = new TelemetryDecoder(events);
                TelemetryWatchdog watch = new TelemetryWatchdog(listener, telemetry, events, scenario.limits(), device);
                awaitReady(watch, device);
                send(player, watch, device, injector);
                // The next status may have been on its way already. The one after it has seen all the input.
                watch.untilMoreStatuses(Double.isFinite(scenario.stopS()) ? 0 : 2);
                int statuses = events.statusCount();
                device.stop(scenario.limits().silenceTimeoutS());
                telemetry.timedBy(probe.finish(player));
                listener.finish(telemetry::accept);
                return telemetry.observations(schedule, statuses, replay(device, scratch, scenario));
            }
        } catch (IOException e) {
            throw new DeviceException("the bench failed: " + e.getMessage());
        } catch (ProtocolException e) {
            throw new DeviceException(String.valueOf(e.getMessage()));
        }
    }

    private List<String> runCommand(Scenario scenario, ScratchFolder scratch, TtyEnd telemetryPty) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                launcher.toString(),
                "run",
                styleFlag(),
                "--record",
                scratch.recording().toString()));
        Map<String, String> ports = new LinkedHashMap<>();
        for (Line line : scenario.lines()) {
            ports.put(line.name(), scratch.plug(ports.size()).name() + "@" + line.baud());
        }
        ports.values().forEach(port -> command.addAll(List.of("--port", port)));
        command.addAll(List.of("--telemetry", telemetryPty.path() + "@" + TelemetryDecoder.BAUD));
        command.addAll(scenario.arguments(scratch.configuration(), ports));
        command.addAll(idleFlags);
        return command;
    }

    private void awaitReady(TelemetryWatchdog watch, Device device)
            throws DeviceException, IOException, InterruptedException {
        watch.untilFirstStatus();
        if (emulatedJvm != null) {
            device.requireEmulated();
            watch.untilMoreStatuses(EMULATOR_WARM_UP_STATUSES);
        }
    }

    private static void send(Player player, TelemetryWatchdog watch, Device device, FaultInjector injector)
            throws DeviceException, IOException, InterruptedException {
        try (Sender sender = new Sender(player)) {
            watch.events().startWorldAt(sender.originNs());
            injector.start(device, sender.originNs());
            // Decoding would take a core from what is being timed, so then it waits for the end.
            if (watch.limits().timed() && watch.limits().pace().isChecked()) {
                while (!sender.isDone()) {
                    Thread.sleep(LOOK_PERIOD_MS);
                    device.requireAlive();
                }
                watch.listener().deliver(watch.telemetry()::accept);
            }
            watch.until(sender::isDone);
            sender.requireSuccess();
            injector.finish();
        }
    }

    private PrintedOutput replay(Device live, ScratchFolder scratch, Scenario scenario)
            throws DeviceException, IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString(), "replay", styleFlag()));
        scratch.parts().forEach(part -> command.add(part.toString()));
        PrintedOutput onTarget = replay(live, onTarget(command), scenario);
        return emulatedJvm == null ? onTarget : onTarget.with(replay(live, command, scenario));
    }

    private String styleFlag() {
        return view == null ? "--json" : "--snapshots";
    }

    private List<String> onTarget(List<String> command) {
        List<String> words = new ArrayList<>(command);
        if (emulatedJvm != null) {
            words.addAll(0, List.of("sh", "-c", "export JAVA_HOME=\"$0\"; exec \"$@\"", emulatedJvm.toString()));
        }
        return words;
    }

    private static PrintedOutput replay(Device live, List<String> command, Scenario scenario)
            throws DeviceException, IOException, InterruptedException {
        try (Device replay = new Device(command)) {
            double timeoutS =
                    scenario.limits().startTimeoutS() + scenario.world().durationS();
            int exit = replay.awaitExit(timeoutS, "never finished its replay");
            return new PrintedOutput(live.output(), live.messages(), replay.output(), exit);
        }
    }
}
