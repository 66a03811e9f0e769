package whokeyed.hil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.report.ReportFolder;
import whokeyed.hil.report.SweepJson;
import whokeyed.hil.report.SweepReport;
import whokeyed.hil.report.SweepTable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.hil.sweep.Sweep;

@Command(
        name = "sweep",
        description = {
            "Replays many seeds of a scenario at full speed, and scores the answers against the truth, an ideal"
                    + " observer and the nearest bearing.",
            "Exits with 0 if it ran, 1 if the processor failed, and 2 on bad usage."
        },
        footer = {
            "%nExamples:",
            "  whokeyed-hil sweep finder-askew-20 --seeds 10",
            "  whokeyed-hil sweep crowded --seeds 50 --after 0 --json"
        })
final class SweepCommand implements Callable<Integer> {
    /** Every scored call is held in memory. */
    private static final int MOST_SEEDS = 10_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = HarnessMain.SCENARIO_HELP)
    private String scenarioName;

    @Option(names = "--seeds", paramLabel = "N", required = true, description = "How many seeds to play.")
    private int seeds;

    @Option(names = "--first-seed", paramLabel = "N", description = "Where to begin. Default: the scenario's seed")
    private @Nullable Integer firstSeed;

    @Option(
            names = "--after",
            paramLabel = "N",
            description = "Also score the calls after each seed's first N. Default: ${DEFAULT-VALUE}")
    private int after = 100;

    @Option(names = "--json", description = "Print a JSON object for each seed, and last one for them all.")
    private boolean json;

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Gets report.json and report.html. Default: ${DEFAULT-VALUE}")
    private Path folder = Path.of("hil-report");

    @Mixin
    private LauncherOption launcher = new LauncherOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        require("--seeds", seeds, 1, MOST_SEEDS);
        require("--after", after, 0, Integer.MAX_VALUE);
        String source = Scenarios.source(scenarioName);
        Scenario scenario = Scenarios.parse(scenarioName, source);
        if (scenario.trueModel() == null) {
            throw new ScenarioException(scenarioName + ": a sweep scores the calls of a simulated finder, but "
                    + (scenario.recorded() == null ? "df.fitted is false" : "this is a recording, with no truth"));
        }
        int first = firstSeed == null ? (int) scenario.seed() : firstSeed;
        require("--first-seed", first, 0, Integer.MAX_VALUE - (seeds - 1));
        Path processor = launcher.path(spec.commandLine());
        ReportFolder.prepare(folder);
        SimCommand.tellOfFaultsLeftOut(scenario, spec.commandLine().getErr());
        IntFunction<Scenario> bySeed = seed ->
                seed == scenario.seed() ? scenario : Scenarios.parse(scenarioName, source, OptionalInt.of(seed));
        try {
            Sweep sweep = new Sweep(first, Sweep.play(bySeed, first, seeds, processor, this::tell), after);
            new SweepReport(scenario, sweep).writeTo(folder);
            conclude(scenario, sweep);
            return 0;
        } catch (DeviceException e) {
            HarnessMain.complain(spec.commandLine(), String.valueOf(e.getMessage()));
            return 1;
        }
    }

    private void require(String flag, int value, int min, int max) {
        if (value < min || value > max) {
            throw new ParameterException(
                    spec.commandLine(), flag + " is " + value + ", but must be from " + min + " to " + max);
        }
    }

    private void tell(ScoredCalls calls, int seed) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(SweepJson.seed(seed, calls));
        } else {
            out.println("seed " + seed + ": " + calls.processor().right() + " of "
                    + calls.calls().size() + " right; ideal " + calls.ideal().right() + ", nearest "
                    + calls.nearestRight());
            calls.health().complaints().forEach(complaint -> out.println("  " + complaint));
        }
    }

    private void conclude(Scenario scenario, Sweep sweep) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(SweepJson.total(scenario.name(), sweep));
            return;
        }
        out.println();
        for (List<String> row : SweepTable.rows(sweep)) {
            out.println(String.format("%-25s %-16s %-16s %s", row.toArray()).stripTrailing());
        }
        out.println();
        out.println(SweepTable.counts(sweep));
        out.println("report: " + folder.resolve(ReportFolder.PAGE));
    }
}
