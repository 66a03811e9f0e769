package whokeyed.hil.vm;

import static whokeyed.hil.vm.ServiceChecks.holds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import whokeyed.hil.bench.Sender;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault.Kind;
import whokeyed.hil.verdict.Check;

/** Ends the processor by force once the scenario has been played, and checks that it comes back unaided and works. */
final class Crashes {
    /** Four times what a power cut may cost the recording. */
    private static final double SETTLE_S = 2;

    /** The unit's watchdog and its pause before a restart take 40 s at most, whatever the CPU's speed. */
    private static final double RESTART_S = 90;

    private final Scenario scenario;
    private final Guest guest;
    private final GuestWiring wiring;
    private final ServiceChecks service;
    private final HostReplay replay;
    private final Supplier<Playing> playings;
    private final List<Check> checks = new ArrayList<>();
    private Playing current;

    /** {@code played} is that of the process that is running, and {@code playings} gives one for each successor. */
    Crashes(
            Scenario scenario,
            ServiceChecks service,
            HostReplay replay,
            GuestWiring wiring,
            Playing played,
            Supplier<Playing> playings) {
        this.scenario = scenario;
        this.guest = service.guest();
        this.wiring = wiring;
        this.service = service;
        this.replay = replay;
        this.playings = playings;
        current = played;
    }

    /** Causes each in turn, for as long as the service comes back. */
    List<Check> cause(Consumer<String> progress) throws DeviceException, IOException, InterruptedException {
        // The power cut is first, so that the recording is of one process.
        for (Kind kind : List.of(Kind.POWER_CUT, Kind.KILL, Kind.HANG)) {
            if (!scenario.faultsOf(kind).isEmpty()) {
                progress.accept("Causing the fault " + kind.word() + ", and playing the scenario again after it.");
                if (!(kind == Kind.POWER_CUT ? cutPower() : signal(kind))) {
                    break;
                }
                playAgain(kind);
            }
        }
        return checks;
    }

    private boolean signal(Kind kind) throws IOException, InterruptedException {
        String page = guest.run("pid_of whokeyed-view");
        String victim = guest.run("pid_of whokeyed");
        guest.run("[ $2 != 0 ] && kill -s $1 $2", kind == Kind.KILL ? "KILL" : "STOP", victim);
        long struckNs = System.nanoTime();
        boolean told =
                service.pageSays("away") && guest.run("pid_of whokeyed-view").equals(page);
        checks.add(holds(
                kind.word() + "_page_away", told, "the page did not stay up and say that the processor was away"));
        double waitedS = (System.nanoTime() - struckNs) / 1e9;
        double restartS = waitedS + guest.secondsUntil(RESTART_S - waitedS, "started_since " + victim);
        checks.add(Check.atMost(
                kind.word() + "_restart", restartS, RESTART_S, "s", "systemd did not restart the processor"));
        return !Double.isNaN(restartS) && welcome(kind);
    }

    /** The sensors start again, and the power goes while they play, soon after a call. */
    private boolean cutPower() throws DeviceException, IOException, InterruptedException {
        List<String> parts = replay.parts();
        List<String> heard;
        int calls;
        try (Sender sender = current.start()) {
            current.untilCall(sender);
            heard = current.results();
            calls = current.calls();
            current.awaitS(SETTLE_S);
            guest.close();
        }
        wiring.powerOn(guest);
        boolean back = !Double.isNaN(guest.secondsUntil(RESTART_S, "started_since 0"));
        checks.add(holds("power_cut_restart", back, "the service did not start with the board"));
        if (!back || !welcome(Kind.POWER_CUT)) {
            return false;
        }
        PrintedOutput recorded = replay.compare(parts, heard);
        checks.add(holds(
                "power_cut_recording",
                recorded.replayExit() == 0 && recorded.replayed().equals(recorded.output()),
                "the recording does not replay what was reported up to " + SETTLE_S + " s before the cut"));
        checks.add(service.log("power_cut_log", calls));
        if (scenario.hasBearings() && Double.isNaN(scenario.model().dfSigmaDeg())) {
            checks.add(holds("power_cut_state", current.resumed(), "what had been learned was not taken up again"));
        }
        return true;
    }

    /** Waits for the new process, and returns whether it works. */
    private boolean welcome(Kind kind) throws IOException, InterruptedException {
        current = playings.get();
        try {
            current.awaitReady();
        } catch (DeviceException e) {
            checks.add(holds(kind.word() + "_ready", false, String.valueOf(e.getMessage())));
            return false;
        }
        checks.add(holds(
                kind.word() + "_page_back", service.pageSays("connected"), "the page did not find the new processor"));
        return true;
    }

    private void playAgain(Kind kind) throws DeviceException, IOException, InterruptedException {
        current.play(originNs -> {});
        List<String> failed = current.judge(scenario, PrintedOutput.NONE).checks().stream()
                .filter(Check::failed)
                .map(Check::failure)
                .toList();
        checks.add(Check.atMost(
                kind.word() + "_failures_after",
                failed.size(),
                0,
                "",
                "the scenario did not pass when it was played again"
                        + (failed.isEmpty() ? "" : ": " + String.join("; ", failed))));
    }
}
