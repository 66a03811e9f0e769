package whokeyed.hil.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.report.CallMark;
import whokeyed.hil.report.Comparison;
import whokeyed.hil.report.HealthText;
import whokeyed.hil.report.InjectedFault;
import whokeyed.hil.report.RunReport;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LatencySplit;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.hil.verdict.Truth;
import whokeyed.sim.world.World;

/** A run as it is told to someone watching. */
record Console(PrintWriter out, Scenario scenario) {
    private record Moment(double timeS, String text) {}

    /** Text from a scenario, a sensor or a saved report must not steer the terminal, or begin a line of its own. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    static void compare(PrintWriter out, @Nullable Comparison comparison) {
        if (comparison != null) {
            comparison.lines().forEach(line -> out.println(printable(line)));
        }
    }

    void introduce() {
        World world = scenario.world();
        out.println(
                printable(scenario.name() + (scenario.description().isEmpty() ? "" : ": " + scenario.description())));
        InjectedFault.of(scenario)
                .forEach(fault -> out.println("Fault to inject: " + fault.what() + ", " + fault.when() + "."));
        if (scenario.recorded() != null) {
            out.printf(Locale.ROOT, "%.0f s of recorded input, with no truth to judge calls by.%n", world.durationS());
            return;
        }
        out.printf(
                Locale.ROOT,
                "%d vessels and %d calls in %.0f s, from simulated sensors.%n",
                world.vessels().size(),
                world.transmissions().size(),
                world.durationS());
        if (scenario.hasBearings()) {
            if (scenario.judgedByObserver()) {
                out.println("A wrong name fails the run only if an ideal observer finds it implausible.");
            }
            if (settleS() > 0) {
                out.printf(Locale.ROOT, "The processor is learning, so calls are judged from %.1f s on.%n", settleS());
            }
            out.println();
            out.println("   from      to  whokeyed says          truth");
        }
    }

    /** Whether a call that differs from the truth is excused is known only at the end, so the timeline says that. */
    void call(Attribution call) {
        if (!scenario.hasBearings()) {
            return;
        }
        String truth = Truth.behind(call, scenario)
                .map(keyed -> Truth.answer(keyed, call))
                .orElse("no call");
        out.printf(
                Locale.ROOT,
                "%5.1f s %5.1f s  %-13s %5.1f%%   %-13s %s%s%n",
                call.startS(),
                call.endS(),
                printable(call.target()),
                100 * call.probability(),
                truth,
                call.target().equals(truth)
                        ? "right"
                        : call.startS() < settleS() ? "learning" : "differs; judged below",
                call.frequencyHz() == 0 ? "" : String.format(Locale.ROOT, "  %.3f MHz", call.frequencyHz() / 1e6));
    }

    private double settleS() {
        return scenario.learning() == null ? 0 : scenario.learning().settleS();
    }

    void conclude(RunReport report, @Nullable Comparison comparison, Path page) {
        out.println();
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            timeline(judged);
            checks(judged);
            delays(judged);
        }
        out.println(printable("Tested: " + report.tested()));
        compare(out, comparison);
        report.notJudgedLines().forEach(line -> out.println(printable(line)));
        report.outcome().causes().forEach(cause -> out.println(printable(cause)));
        out.println("verdict: " + report.outcome().verdict() + report.reservation() + "; report: " + page);
    }

    /** Right calls have had their rows already. */
    private void timeline(RunOutcome.Judged judged) {
        List<Moment> moments = new ArrayList<>();
        for (InjectedFault fault : InjectedFault.of(scenario)) {
            boolean lasts = fault.untilS() > fault.fromS();
            moments.add(new Moment(fault.fromS(), "fault   " + fault.what() + (lasts ? " begins" : "")));
            if (lasts) {
                moments.add(new Moment(fault.untilS(), "fault   " + fault.what() + " ends"));
            }
        }
        for (ReportedHealth event : judged.health()) {
            moments.add(
                    new Moment(event.timeS(), "health  " + HealthText.subject(event) + ": " + HealthText.state(event)));
        }
        judged.calls().stream()
                .filter(call -> !call.isRight())
                .forEach(call -> moments.add(new Moment(call.startS(), "call    " + notRight(call))));
        if (!moments.isEmpty()) {
            out.println("Timeline of faults, health, and the calls that were not right:");
            moments.sort(Comparator.comparingDouble(Moment::timeS));
            moments.forEach(moment -> out.printf(Locale.ROOT, "%5.1f s  %s%n", moment.timeS, printable(moment.text)));
            out.println();
        }
    }

    private static String notRight(CallResult call) {
        return "said " + (call.device() == null ? "nothing" : call.device().target()) + ", truth "
                + Objects.requireNonNullElse(call.truth(), "no call") + ": " + CallMark.text(call);
    }

    private void checks(RunOutcome.Judged judged) {
        for (Check check : judged.checks()) {
            out.printf(
                    "%-4s  %-25s %-13s %s%s%n",
                    check.passed() ? "ok" : check.failed() ? "FAIL" : "--",
                    check.name(),
                    check.measuredText(),
                    check.limitText(),
                    check.notJudged() == null ? "" : "; not judged");
        }
        if (judged.callsNotCompared() != null) {
            out.println("Calls were not compared with the reference, since " + judged.callsNotCompared() + ".");
        }
        out.println();
    }

    private void delays(RunOutcome.Judged judged) {
        latency("latency", judged.levels().latency());
        LatencySplit split = judged.levels().split();
        if (split != null) {
            latency(" wire", split.wire());
            latency(" processor", split.processor());
        }
        latency("echo floor", judged.levels().floor());
        latency("bench late", judged.benchLateness());
        latency("host late", judged.hostLateness());
        compute(judged.status().compute());
        latency("key-down to the right name", judged.keyDownToName());
        latency("key-up to the call        ", judged.keyUpToCall());
        out.println();
    }

    private void compute(ComputeTime us) {
        if (us.count() > 0) {
            out.printf(
                    Locale.ROOT,
                    "step        p50 %.1f us, p99 %.1f us, p99.9 %.1f us, max %.1f us%n",
                    us.p50(),
                    us.p99(),
                    us.p999(),
                    us.max());
        }
    }

    private void latency(String name, Latency us) {
        if (us.count() == 0) {
            return;
        }
        out.printf(
                Locale.ROOT,
                "%-10s  p50 %.2f ms, p99 %.2f ms, max %.2f ms%n",
                name,
                us.p50() / 1e3,
                us.p99() / 1e3,
                us.max() / 1e3);
    }
}
