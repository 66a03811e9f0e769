package whokeyed.hil.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import whokeyed.hil.bench.HostProbe;
import whokeyed.hil.bench.Sender;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.process.Device;
import whokeyed.hil.process.ScratchFolder;
import whokeyed.hil.scenario.BenchFile;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.hil.telemetry.Listener;
import whokeyed.hil.telemetry.ProtocolException;
import whokeyed.hil.telemetry.TelemetryDecoder;
import whokeyed.hil.telemetry.TelemetryEvents;
import whokeyed.hil.telemetry.TelemetryWatchdog;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.Player;
import whokeyed.sim.line.TtyEnd;

/** Plays a scenario to a device that the bench does not own, through the bench's own serial ports. */
public final class Board {
    private static final int STATUSES_PER_S = 4;

    /** The settings come every 2 s, which is 8 statuses. */
    private static final int STATUSES_WITHOUT_SETTINGS = 20;

    /** A running processor writes out its recording four times a second. */
    private static final long RECORDING_LAG_MS = 600;

    private final Scenario scenario;
    private final BenchFile bench;
    private final Path launcher;
    private final Cabling cabling;

    /** Refuses a scenario that this bench cannot play. The launcher replays the board's recording. */
    public Board(Scenario wanted, BenchFile bench, Path launcher) {
        this.bench = bench;
        this.launcher = launcher;
        for (ScenarioFault fault : wanted.faults()) {
            if (!fault.kind().isInMessages()) {
                throw new ScenarioException(
                        "the fault " + fault.kind().word() + " cannot be caused on a board; use --target host");
            }
        }
        if (wanted.sentByFirmware()) {
            throw new ScenarioException("emulated firmware cannot be wired to a board; use --target host");
        }
        if (!wanted.model().tables().isEmpty()) {
            throw new ScenarioException(
                    "a board cannot be given the tables of finders or level channels; use --target host");
        }
        cabling = Cabling.of(wanted.lines(), bench);
        scenario = wanted.withLines(cabling.atItsRates(wanted.lines()));
        try {
            scenario.scheduleWithEchoes();
        } catch (IllegalArgumentException e) {
            throw new ScenarioException(String.valueOf(e.getMessage()));
        }
    }

    /** "pty" if every port is one, and else "serial". */
    public String link() {
        return cabling.isAllPtys() ? "pty" : "serial";
    }

    /**
     * Runs to the end, telling of each call as it comes.
     *
     * @throws IOException if a port cannot be opened
     */
    public Observations run(Consumer<Attribution> onCall) throws DeviceException, IOException, InterruptedException {
        List<TtyEnd> terminals = new ArrayList<>();
        try (Controls controls = new Controls(bench, scenario.limits().startTimeoutS())) {
            controls.reset(); // Before the ports open, since a board's USB ports go away with it.
            List<Outlet> outlets = new ArrayList<>();
            for (Cable cable : cabling.sensors()) {
                TtyEnd terminal = TtyEnd.port(cable.path(), cable.baud());
                terminals.add(terminal);
                outlets.add(cable.isPty() ? new PtyOutlet(terminal) : terminal);
            }
            TtyEnd replies = TtyEnd.port(cabling.back().path(), cabling.back().baud());
            terminals.add(replies);
            try {
                discardBacklog(replies);
                try (Listener listener = new Listener(replies)) {
                    return new Run(controls, new TelemetryEvents(onCall)).play(outlets, listener);
                }
            } catch (IOException e) {
                throw new DeviceException("the bench failed: " + e.getMessage());
            } catch (ProtocolException e) {
                throw new DeviceException(String.valueOf(e.getMessage()));
            }
        } finally {
            terminals.forEach(TtyEnd::close);
        }
    }

    /** What piled up while nobody listened may be hours old. */
    private void discardBacklog(TtyEnd replies) throws IOException {
        long endNs = System.nanoTime() + Math.round(scenario.limits().silenceTimeoutS() * 1e9);
        byte[] buffer = new byte[8192];
        boolean more = true;
        while (more && System.nanoTime() - endNs < 0) {
            more = replies.receive(buffer, 100) > 0;
        }
    }

    /** A pty takes no time, so the player must hold each message back until it is due. */
    private record PtyOutlet(TtyEnd terminal) implements Outlet {
        @Override
        public void send(byte[] bytes) throws IOException {
            terminal.send(bytes);
        }
    }

    private final class Run implements TelemetryWatchdog.Subject {
        private final Controls controls;
        private final TelemetryEvents events;

        Run(Controls controls, TelemetryEvents events) {
            this.controls = controls;
            this.events = events;
        }

        Observations play(List<Outlet> outlets, Listener listener)
                throws DeviceException, IOException, InterruptedException {
            TelemetryDecoder telemetry = new TelemetryDecoder(events);
            TelemetryWatchdog watch = new TelemetryWatchdog(listener, telemetry, events, scenario.limits(), this);
            controls.start(scenario.flags());
            watch.untilFirstStatus();
            watch.until(() -> !events.settings().isEmpty() || events.statusCount() > STATUSES_WITHOUT_SETTINGS);
            requireMatch();
            telemetry.forgetThePast();
            Remote remote = new Remote(
                    cabling.back().byteS(),
                    events.latestStatus().counter("frames") > 0,
                    events.settings().path("resumed").asBoolean(),
                    SettingsMatch.learned(events.settings()));

            List<Delivery> schedule = scenario.scheduleWithEchoes();
            Player player = new Player(schedule, outlets);
            try (HostProbe probe = new HostProbe(scenario.model().stepUs(), listener::hasHeard);
                    Sender sender = new Sender(player)) {
                events.startWorldAt(sender.originNs());
                watch.until(sender::isDone);
                sender.requireSuccess();
                // No SIGTERM empties the smoother or ends an open call here, so the board's own timeouts must.
                double quietS = 1.5 + 2 * scenario.longestLevelMessageS();
                watch.untilMoreStatuses(1 + (int) Math.ceil(STATUSES_PER_S * quietS));
                telemetry.timedBy(probe.finish(player));
            }
            PrintedOutput transcript = PrintedOutput.NONE;
            controls.stop();
            if (!bench.fetch().isEmpty() && !events.results().isEmpty()) {
                Thread.sleep(RECORDING_LAG_MS);
                transcript = replay(events.results());
            }
            return telemetry.observations(scenario, schedule, transcript, remote);
        }

        private void requireMatch() throws DeviceException {
            List<String> differences = new ArrayList<>();
            String version = events.latestStatus().version();
            if (!version.equals(bench.processorVersion())) {
                differences.add("its version is " + version + ", not " + bench.processorVersion());
            }
            if (events.settings().isEmpty()) {
                differences.add("it does not tell its settings");
            } else {
                differences.addAll(SettingsMatch.differences(scenario, events.settings()));
            }
            if (!differences.isEmpty()) {
                throw new DeviceException("the device does not match the scenario: " + String.join("; ", differences)
                        + ". The scenario's flags are " + String.join(" ", scenario.flags()));
            }
        }

        /** The recording may start long before the run, so only the stretch that was heard is compared. */
        private PrintedOutput replay(List<String> heard) throws DeviceException, IOException, InterruptedException {
            try (ScratchFolder scratch = new ScratchFolder(List.of())) {
                controls.fetch(scratch.file(""));
                if (scratch.files().isEmpty()) {
                    throw new DeviceException("the fetch command left no file in the folder that it was given as $1");
                }
                List<String> command = new ArrayList<>(List.of(launcher.toString(), "replay", "--json"));
                scratch.files().forEach(part -> command.add(part.toString()));
                try (Device replay = new Device(command)) {
                    ProcessorStatus last = events.latestStatus();
                    int exit = replay.awaitExit(
                            scenario.limits().startTimeoutS() + last.timeS(last.step()), "never finished its replay");
                    List<String> replayed = replay.output()
                            .lines()
                            .dropWhile(line -> !line.equals(heard.get(0)))
                            .limit(heard.size())
                            .toList();
                    return new PrintedOutput(String.join("\n", heard), List.of(), String.join("\n", replayed), exit);
                }
            }
        }

        @Override
        public void requireAlive() throws DeviceException, InterruptedException {
            controls.requireStarted();
            if (events.restarted()) {
                throw new DeviceException("the device restarted during the run");
            }
        }

        @Override
        public DeviceException silent(String complaint, double timeoutS) {
            Cable back = cabling.back();
            return new DeviceException("the device " + complaint + ": no status on " + back.path() + " for " + timeoutS
                    + " s; check its --telemetry flag, the cable, and the rate of " + back.baud() + " baud");
        }
    }
}
