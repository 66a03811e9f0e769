package whokeyed.hil.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ComputeTime;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LatencySplit;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.hil.verdict.Truth;
import whokeyed.sim.world.World;

/** A run as it is told to someone watching. */
record Console(PrintWriter out, Scenario scenario) {
    void introduce() {
        World world = scenario.world();
        out.println(scenario.name() + (scenario.description().isEmpty() ? "" : ": " + scenario.description()));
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
                call.target(),
                100 * call.probability(),
                truth,
                call.target().equals(truth) ? "right" : call.startS() < settleS() ? "learning" : "WRONG",
                call.frequencyHz() == 0 ? "" : String.format(Locale.ROOT, "  %.3f MHz", call.frequencyHz() / 1e6));
    }

    private double settleS() {
        return scenario.learning() == null ? 0 : scenario.learning().settleS();
    }

    void conclude(RunOutcome outcome, Path page) {
        out.println();
        if (outcome instanceof RunOutcome.Judged judged) {
            for (Check check : judged.checks()) {
                out.printf(
                        "%-4s  %-25s %-13s %s%n",
                        check.passed() ? "ok" : "FAIL", check.name(), check.measuredText(), check.limitText());
            }
            if (judged.callsNotCompared() != null) {
                out.println("Calls were not compared with the reference, since " + judged.callsNotCompared() + ".");
            }
            out.println();
            if (scenario.hasLevels()) {
                latency("latency", judged.levels().latency());
                LatencySplit split = judged.levels().split();
                if (split != null) {
                    latency(" wire", split.wire());
                    latency(" processor", split.processor());
                }
            }
            if (scenario.recorded() == null) {
                latency("echo floor", judged.levels().floor());
            }
            compute(judged.status().compute());
            if (!scenario.limits().timed()) {
                out.println("These times are emulated, and not judged.");
            }
            out.println();
        }
        outcome.causes().forEach(out::println);
        out.println("verdict: " + outcome.verdict() + "; report: " + page);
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
        out.printf(
                Locale.ROOT,
                "%-10s  p50 %.2f ms, p99 %.2f ms, max %.2f ms%n",
                name,
                us.p50() / 1e3,
                us.p99() / 1e3,
                us.max() / 1e3);
    }
}
