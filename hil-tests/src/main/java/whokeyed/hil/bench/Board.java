package whokeyed.hil.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import whokeyed.hil.scenario.BenchFile;
import whokeyed.hil.scenario.Fault;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.line.Player;
import whokeyed.sim.line.Terminal;

/** Plays a scenario to a device that the bench does not own, through the bench's own serial ports. */
public final class Board {
    private static final int TELEMETRY_BAUD = 921_600;
    private static final long LEAD_IN_NS = 20_000_000;

    /** The settings come every 2 s, which is 8 statuses. */
    private static final int STATUSES_WITHOUT_SETTINGS = 20;

    /** A running processor writes out its recording four times a second. */
    private static final long RECORDING_LAG_MS = 600;

    private final Scenario scenario;
    private final BenchFile bench;
    private final Path launcher;
    private final List<Cable> cables = new ArrayList<>();
    private final Cable back;

    /** Refuses a scenario that this bench cannot play. The launcher replays the board's recording. */
    public Board(Scenario wanted, BenchFile bench, Path launcher) {
        this.bench = bench;
        this.launcher = launcher;
        for (Fault fault : wanted.faults()) {
            if (!fault.kind().isInMessages()) {
                throw new ScenarioException(
                        "the fault " + fault.kind().word() + " cannot be caused on a board; use --target host");
            }
        }
        if (wanted.sentByFirmware()) {
            throw new ScenarioException("emulated firmware cannot be wired to a board; use --target host");
        }
        List<Line> lines = new ArrayList<>();
        for (Line line : wanted.lines()) {
            Cable cable = cable(line.name(), line.baud());
            cables.add(cable);
            lines.add(new Line(line.name(), cable.baud(), line.messages()));
        }
        back = cable(BenchFile.TELEMETRY, TELEMETRY_BAUD);
        Set<Path> devices = new HashSet<>(Set.of(back.device()));
        for (Cable cable : cables) {
            if (!devices.add(cable.device())) {
                throw new ScenarioException(cable.path() + " is named twice; give each line a port of its own");
            }
        }
        scenario = wanted.withLines(lines);
        try {
            scenario.scheduleWithEchoes();
        } catch (IllegalArgumentException e) {
            throw new ScenarioException(String.valueOf(e.getMessage()));
        }
    }

    private Cable cable(String name, int baud) {
        String text = bench.ports().get(name);
        if (text == null) {
            throw new ScenarioException("--target board needs a port for " + name + "; give --port " + name
                    + "=PATH, or ports." + name + " in a --bench file");
        }
        return Cable.parse(name, text, baud);
    }

    /** "pty" if every port is one, and else "serial". */
    public String link() {
        return back.isPty() && cables.stream().allMatch(Cable::isPty) ? "pty" : "serial";
    }

    /**
     * Runs to the end, telling of each call as it comes.
     *
     * @throws IOException if a port cannot be opened
     */
    public Observations run(Consumer<Attribution> onCall) throws DeviceException, IOException, InterruptedException {
        List<Terminal> terminals = new ArrayList<>();
        try (Controls controls = new Controls(bench, seconds(scenario.limits().startTimeoutS()))) {
            controls.reset(); // Before the ports open, since a board's USB ports go away with it.
            List<Outlet> outlets = new ArrayList<>();
            for (Cable cable : cables) {
                Terminal terminal = Terminal.port(cable.path(), cable.baud());
                terminals.add(terminal);
                outlets.add(cable.isPty() ? new PtyOutlet(terminal) : terminal);
            }
            Terminal replies = Terminal.port(back.path(), back.baud());
            terminals.add(replies);
            try {
                discardBacklog(replies);
                try (Listener listener = new Listener(replies)) {
                    return new Run(controls, listener, new Telemetry(onCall)).play(outlets);
                }
            } catch (IOException e) {
                throw new DeviceException("the bench failed: " + e.getMessage());
            } catch (Telemetry.ProtocolException e) {
                throw new DeviceException("the processor sent " + e.getMessage());
            }
        } finally {
            terminals.forEach(Terminal::close);
        }
    }

    /** What piled up while nobody listened may be hours old. */
    private void discardBacklog(Terminal replies) throws IOException {
        long endNs =
                System.nanoTime() + seconds(scenario.limits().silenceTimeoutS()).toNanos();
        byte[] buffer = new byte[8192];
        boolean more = true;
        while (more && System.nanoTime() - endNs < 0) {
            more = replies.receive(buffer, 100) > 0;
        }
    }

    private static Duration seconds(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1e3));
    }

    /** A pty takes no time, so the player must hold each message back until it is due. */
    private record PtyOutlet(Terminal terminal) implements Outlet {
        @Override
        public void send(byte[] bytes) throws IOException {
            terminal.send(bytes);
        }
    }

    private final class Run {
        private final Controls controls;
        private final Listener listener;
        private final Telemetry telemetry;
        private final Limits limits = scenario.limits();

        Run(Controls controls, Listener listener, Telemetry telemetry) {
            this.controls = controls;
            this.listener = listener;
            this.telemetry = telemetry;
        }

        Observations play(List<Outlet> outlets) throws DeviceException, IOException, InterruptedException {
            controls.start(scenario.flags());
            await(() -> telemetry.statusCount() > 0, limits.startTimeoutS(), "never answered");
            awaitAlive(() -> !telemetry.settings().isEmpty() || telemetry.statusCount() > STATUSES_WITHOUT_SETTINGS);
            requireMatch();
            telemetry.forgetThePast();
            Remote remote = new Remote(back.byteS(), Baseline.count(telemetry.latestStatus(), "frames") > 0);

            List<Delivery> schedule = scenario.scheduleWithEchoes();
            long originNs = System.nanoTime() + LEAD_IN_NS;
            telemetry.startWorldAt(originNs);
            try (Sender sender = new Sender(new Player(schedule, outlets), originNs)) {
                awaitAlive(sender::isDone);
                sender.requireSuccess();
            }
            awaitTheEnd();
            Transcript transcript = Transcript.NONE;
            controls.stop();
            if (!bench.fetch().isEmpty() && !telemetry.results().isEmpty()) {
                Thread.sleep(RECORDING_LAG_MS);
                transcript = replay(telemetry.results());
            }
            return telemetry.observations(scenario, schedule, transcript, remote);
        }

        /** No SIGTERM empties the smoother or ends an open call here, so the board's own timeouts must. */
        private void awaitTheEnd() throws DeviceException, IOException, InterruptedException {
            double quietS = 1.5 + 2 * scenario.longestLevelMessageS();
            int settled = telemetry.statusCount() + 1 + (int) Math.ceil(4 * quietS);
            awaitAlive(() -> telemetry.statusCount() >= settled);
        }

        private void requireMatch() throws DeviceException {
            List<String> differences = new ArrayList<>();
            String version = telemetry.latestStatus().version();
            if (!version.equals(bench.processorVersion())) {
                differences.add("its version is " + version + ", not " + bench.processorVersion());
            }
            if (telemetry.settings().isEmpty()) {
                differences.add("it does not tell its settings");
            } else {
                differences.addAll(SettingsMatch.differences(scenario.flags(), telemetry.settings()));
            }
            if (!differences.isEmpty()) {
                throw new DeviceException("the device does not match the scenario: " + String.join("; ", differences)
                        + ". The scenario's flags are " + String.join(" ", scenario.flags()));
            }
        }

        /** The recording may start long before the run, so only the stretch that was heard is compared. */
        private Transcript replay(List<String> heard) throws DeviceException, IOException, InterruptedException {
            try (Rig rig = new Rig(List.of())) {
                controls.fetch(rig.file(""));
                if (rig.files().isEmpty()) {
                    throw new DeviceException("the fetch command left no file in the folder that it was given as $1");
                }
                List<String> command = new ArrayList<>(List.of(launcher.toString(), "replay", "--json"));
                rig.files().forEach(part -> command.add(part.toString()));
                try (Device replay = new Device(command)) {
                    Status last = telemetry.latestStatus();
                    int exit = replay.awaitExit(
                            seconds(limits.startTimeoutS() + last.timeS(last.step())), "never finished its replay");
                    List<String> replayed = replay.output()
                            .lines()
                            .dropWhile(line -> !line.equals(heard.get(0)))
                            .limit(heard.size())
                            .toList();
                    return new Transcript(String.join("\n", heard), List.of(), String.join("\n", replayed), exit);
                }
            }
        }

        private void awaitAlive(BooleanSupplier condition) throws DeviceException, IOException, InterruptedException {
            await(condition, limits.silenceTimeoutS(), "stopped answering");
        }

        private void await(BooleanSupplier condition, double timeoutS, String complaint)
                throws DeviceException, IOException, InterruptedException {
            long heardNs = System.nanoTime();
            while (!condition.getAsBoolean()) {
                int statuses = telemetry.statusCount();
                listener.deliver(telemetry::accept);
                controls.requireStarted();
                if (telemetry.restarted()) {
                    throw new DeviceException("the device restarted during the run");
                } else if (telemetry.statusCount() > statuses) {
                    heardNs = System.nanoTime();
                } else if (System.nanoTime() - heardNs > timeoutS * 1e9) {
                    throw new DeviceException("the device " + complaint + ": no status on " + back.path() + " for "
                            + timeoutS + " s; check its --telemetry flag, the cable, and the rate of " + back.baud()
                            + " baud");
                }
            }
        }
    }
}
