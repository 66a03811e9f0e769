package whokeyed.hil.vm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.arm.Host;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.ScratchFolder;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.hil.scenario.ScenarioFault.Kind;
import whokeyed.hil.telemetry.Listener;
import whokeyed.hil.telemetry.ProtocolException;
import whokeyed.hil.telemetry.TelemetryDecoder;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.sim.line.Line;

/** Installs the Debian package on an emulated board, starts the service as a user would, and plays a scenario to it. */
public final class EmulatedBoard {
    private final Scenario scenario;
    private final @Nullable String idle;
    private final Consumer<String> progress;

    /** Refuses a scenario that the guest cannot play. Progress is told a line at a time. */
    public EmulatedBoard(Scenario scenario, @Nullable String idle, Consumer<String> progress) {
        this.scenario = scenario;
        this.idle = idle;
        this.progress = progress;
        for (ScenarioFault fault : scenario.faults()) {
            Kind kind = fault.kind();
            if (!kind.isInMessages() && !kind.needsWholeBoard() && kind != Kind.UNPLUG && kind != Kind.SERVICE) {
                throw new ScenarioException(
                        "the fault " + kind.word() + " cannot be caused in the guest; use --target host");
            }
        }
        if (scenario.sentByFirmware()) {
            throw new ScenarioException("emulated firmware cannot be wired to the guest; use --target host");
        }
        int unplugs = scenario.faultsOf(Kind.UNPLUG).size();
        int strangers = scenario.faultsOf(Kind.RENUMBER, Kind.TWINS).size();
        if (strangers > 1 || (strangers == 1 && unplugs != 1)) {
            throw new ScenarioException(
                    "the faults renumber and twins each need exactly one unplug, and a scenario of their own");
        }
        if (unplugs > 0
                && !scenario.faultsOf(Kind.LOGIN_CONSOLE, Kind.POWER_CUT, Kind.KILL, Kind.HANG)
                        .isEmpty()) {
            throw new ScenarioException(
                    "an adapter that is unplugged is named by its number, which does not outlast a restart;"
                            + " give login_console, power_cut, kill and hang a scenario of their own");
        }
        GuestWiring.requireRoom(scenario);
    }

    /**
     * Runs to the end, telling of each call as it comes. No process and no change to the guest is left behind.
     *
     * @throws IOException if the guest cannot be built
     */
    public RunOutcome run(Path debianPackage, Consumer<Attribution> onCall)
            throws DeviceException, IOException, InterruptedException {
        BootedGuest booted = BootedGuest.obtain(new Host(System.getenv()), progress);
        try (ScratchFolder scratch = new ScratchFolder(List.of());
                GuestWiring wiring = new GuestWiring(scenario);
                Listener listener = new Listener(wiring.telemetryEnd());
                Guest guest =
                        booted.copy(scratch, wiring.devices(), scenario.limits().startTimeoutS());
                PortFaults faults = new PortFaults(scenario, guest, wiring)) {
            progress.accept("Installing " + debianPackage.getFileName()
                    + " on an emulated arm64 board, and starting the service.");
            guest.hand(debianPackage);
            guest.resume(booted.memory());
            wiring.plugIn(guest);
            faults.prepare();
            guest.run("install_package \"$@\"", Long.toString(Files.size(debianPackage)), configuration(guest, wiring));
            faults.watchOpens();
            // A station's installation is on its disk long before the first power cut.
            guest.run("systemctl enable --now whokeyed; sync");
            return play(
                    new HostReplay(guest, debianPackage, scenario.limits().startTimeoutS()),
                    wiring,
                    listener,
                    faults,
                    onCall);
        } catch (IOException e) {
            throw new DeviceException("the emulated board failed: " + e.getMessage());
        } catch (ProtocolException e) {
            throw new DeviceException(String.valueOf(e.getMessage()));
        }
    }

    /** An adapter that will be pulled is named by its number, which is the harder case. */
    private String configuration(Guest guest, GuestWiring wiring) throws IOException, InterruptedException {
        Map<String, String> ports = new LinkedHashMap<>();
        for (Line line : scenario.lines()) {
            GuestWiring.Connector port = wiring.sensors().get(ports.size());
            String name = GuestWiring.isPulled(scenario, ports.size()) ? port.device(guest) : port.stableName();
            ports.put(line.name(), name + "@" + line.baud());
        }
        return ServiceConfiguration.toml(scenario, ports, wiring.telemetryName() + "@" + TelemetryDecoder.BAUD, idle);
    }

    private RunOutcome play(
            HostReplay replay, GuestWiring wiring, Listener listener, PortFaults faults, Consumer<Attribution> onCall)
            throws DeviceException, IOException, InterruptedException {
        Guest guest = replay.guest();
        ServiceChecks service = new ServiceChecks(guest, scenario.limits().startTimeoutS());
        List<Check> checks = new ArrayList<>(faults.clearConsole());
        Playing playing = new Playing(scenario, guest, wiring, listener, onCall);
        playing.awaitReady();
        progress.accept("The processor is up.");
        checks.add(service.page());
        checks.add(service.sandboxes());

        double cpuS = guest.cpuS();
        long startNs = System.nanoTime();
        playing.play(faults::start);
        double cores = (guest.cpuS() - cpuS) / ((System.nanoTime() - startNs) / 1e9);
        progress.accept(String.format(
                Locale.ROOT, "The emulator took %.2f of the host's cores while the scenario played.", cores));

        checks.addAll(faults.finish());
        checks.add(service.journal(playing.calls()));
        checks.add(service.log("log_amiss", playing.calls()));
        RunOutcome.Judged judged = playing.judge(faults.asPlayed(), replay.compare(replay.parts(), playing.results()));
        checks.addAll(new Crashes(
                        scenario,
                        service,
                        replay,
                        wiring,
                        playing,
                        () -> new Playing(scenario, guest, wiring, listener, call -> {}))
                .cause(progress));
        checks.add(service.stop());
        return judged.withChecks(checks);
    }
}
