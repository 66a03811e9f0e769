package whokeyed.hil.vm;

import static whokeyed.hil.vm.ServiceChecks.holds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.hil.scenario.ScenarioFault.Kind;
import whokeyed.hil.verdict.Check;

/** Pulls adapters, plugs in others, and puts a login console on the UART; and checks what the service makes of it. */
final class PortFaults implements AutoCloseable {
    private static final String GETTY = "serial-getty@" + GuestWiring.UART + ".service";

    private final Scenario scenario;
    private final Guest guest;
    private final GuestWiring wiring;
    private final double patienceS;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<Boolean>> replugs = new ArrayList<>();
    private final Map<ScenarioFault, Double> reopenedS = new ConcurrentHashMap<>();

    PortFaults(Scenario scenario, Guest guest, GuestWiring wiring) {
        this.scenario = scenario;
        this.guest = guest;
        this.wiring = wiring;
        patienceS = scenario.limits().silenceTimeoutS();
    }

    private boolean has(Kind kind) {
        return !scenario.faultsOf(kind).isEmpty();
    }

    private GuestWiring.Connector pulled() {
        return wiring.sensors().get(scenario.faultsOf(Kind.UNPLUG).get(0).line());
    }

    /** Comes before the ports are named and the service is started. */
    void prepare() throws IOException, InterruptedException {
        if (has(Kind.TWINS)) {
            // The shared name in by-id leads to the twin that udev saw last, and is a trap only if that is the
            // service's.
            guest.run("udevadm trigger --settle --action=add " + pulled().device(guest));
        }
        if (has(Kind.LOGIN_CONSOLE)) {
            guest.run("start_getty " + GETTY);
        }
    }

    /** Comes once the service has been started. A login console is then turned off, in the way that it must advise. */
    List<Check> clearConsole() throws IOException, InterruptedException {
        if (!has(Kind.LOGIN_CONSOLE)) {
            return List.of();
        }
        String mend = "systemctl mask --now " + GETTY;
        guest.secondsUntil(
                Playing.START_SLOWDOWN * scenario.limits().startTimeoutS(), "has_spoken_of " + GuestWiring.UART);
        List<Check> checks = List.of(
                holds(
                        "console_named",
                        tellsOfConsole(guest.run("journal"), mend),
                        "the journal does not name the login console and its mend"),
                holds(
                        "console_listed",
                        tellsOfConsole(guest.run("ports_as_service"), mend),
                        "whokeyed ports does not name the login console and its mend"));
        guest.run(mend);
        guest.shutDown();
        wiring.powerOn(guest);
        return checks;
    }

    private static boolean tellsOfConsole(String text, String mend) {
        return text.lines().anyMatch(line -> line.contains("login console") && line.contains(mend));
    }

    /** From now on, each opening of a port is noted. */
    void watchOpens() throws IOException, InterruptedException {
        if (wiring.stranger() != null) {
            guest.run("watch_opens");
        }
    }

    /** Starts every adapter's wait for its moment. */
    void start(long originNs) {
        for (ScenarioFault fault : scenario.faultsOf(Kind.UNPLUG)) {
            replugs.add(threads.submit(() -> replug(fault, originNs)));
        }
    }

    /** Returns whether the service opened the adapter again. */
    private boolean replug(ScenarioFault fault, long originNs) throws IOException, InterruptedException {
        GuestWiring.Connector adapter = wiring.sensors().get(fault.line());
        sleepUntil(originNs, fault.atS() - 1);
        String before = adapter.device(guest);
        sleepUntil(originNs, fault.atS());
        adapter.pull(guest);
        GuestWiring.Connector stranger = wiring.stranger();
        if (has(Kind.RENUMBER) && stranger != null) {
            // The number is free only once the port is closed.
            guest.secondsUntil(patienceS, "! holds " + before);
            stranger.plugIn(guest);
            stranger.device(guest);
        }
        sleepUntil(originNs, fault.untilS());
        adapter.plugIn(guest);
        String after = adapter.device(guest);
        if (has(Kind.RENUMBER) && after.equals(before)) {
            throw new IOException("the adapter came back as " + after + ", and not under another number");
        }
        boolean found = !Double.isNaN(guest.secondsUntil(patienceS, "holds " + after));
        if (found) {
            reopenedS.put(fault, (System.nanoTime() - originNs) / 1e9);
            adapter.goLive();
        }
        return found;
    }

    private static void sleepUntil(long originNs, double worldS) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(originNs + Math.round(worldS * 1e9) - System.nanoTime());
    }

    /** The scenario as it went: an adapter is out until the guest has found it and the service has opened it. */
    Scenario asPlayed() {
        return scenario.withFaults(scenario.faults().stream()
                .map(fault -> new ScenarioFault(
                        fault.kind(),
                        fault.line(),
                        fault.atS(),
                        reopenedS.getOrDefault(fault, fault.untilS()),
                        fault.amount()))
                .toList());
    }

    /** Waits for the faults to end. One that could not be caused spoils the run. */
    List<Check> finish() throws IOException, InterruptedException {
        List<Check> checks = new ArrayList<>();
        int found = 0;
        try {
            for (Future<Boolean> replug : replugs) {
                found += replug.get() ? 1 : 0;
            }
        } catch (ExecutionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
        if (!replugs.isEmpty()) {
            checks.add(Check.atLeast(
                    "adapters_found", found, replugs.size(), "", "an adapter that came back was not opened again"));
        }
        reopenedS.entrySet().stream()
                .mapToDouble(each -> each.getValue() - each.getKey().untilS())
                .max()
                .ifPresent(worstS -> checks.add(Check.atMost(
                                "reopening",
                                worstS,
                                scenario.limits().recoveryS(),
                                "s",
                                "an adapter that came back was slow to be opened")
                        .unless("the board is emulated")));
        GuestWiring.Connector stranger = wiring.stranger();
        if (stranger != null) {
            int opens = Integer.parseInt(guest.run("opens_of " + stranger.device(guest)));
            checks.add(Check.atMost("foreign_opens", opens, 0, "", "a port that is not the service's own was opened"));
        }
        if (has(Kind.TWINS)) {
            boolean advised = guest.run("ports_as_service")
                            .lines()
                            .filter(line ->
                                    line.contains("same serial number") && line.contains("/dev/serial/by-path/"))
                            .count()
                    == 2;
            checks.add(holds("twins_advised", advised, "whokeyed ports does not advise a by-path name for each twin"));
        }
        return checks;
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
