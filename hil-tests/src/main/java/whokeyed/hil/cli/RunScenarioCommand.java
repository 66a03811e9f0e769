package whokeyed.hil.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.View;
import whokeyed.hil.report.Comparison;
import whokeyed.hil.report.ReportFolder;
import whokeyed.hil.report.RunReport;
import whokeyed.hil.report.SavedReport;
import whokeyed.hil.report.SuiteReport;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.RunOutcome;

@Command(
        name = "run",
        description = {
            "Starts the processor, plays a scenario to it and judges what comes back.",
            "Several scenarios each get a folder in the report, under one summary.",
            "Exits with 0 on pass, 1 on fail or error, and 2 on bad usage."
        },
        footer = {
            "%nExamples:",
            "  whokeyed-hil run smoke",
            "  whokeyed-hil run harbour --view",
            "  whokeyed-hil run turning --report /tmp/turning",
            "  whokeyed-hil run smoke unplug --compare hil-report",
            "  whokeyed-hil run all",
            "  whokeyed-hil run smoke --target board --bench bench.toml"
        })
final class RunScenarioCommand implements Callable<Integer> {
    private static final String ANY_FREE_PORT = "0";
    private static final String ALL = "all";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", arity = "0..*", description = HarnessMain.SCENARIO_HELP)
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--all",
            description = "Play every built-in scenario that the target can, but for the long ones that are meant for"
                    + " sweep. The word all does the same.")
    private boolean all;

    @Mixin
    private TargetOptions target = new TargetOptions();

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Gets report.json, junit.xml and report.html. Default: ${DEFAULT-VALUE}")
    private Path folder = Path.of("hil-report");

    @Option(
            names = "--compare",
            paramLabel = "EARLIER",
            description = "Name what got worse since this report, a folder or its report.json. It may be the one about"
                    + " to be overwritten. The exit code stays that of the verdict.")
    private @Nullable Path compare;

    @Option(names = "--view", description = "Show the run live in a browser. The page's address is printed first.")
    private boolean view;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description = "Where the page is served; it implies --view. Default: a free port on 127.0.0.1")
    private @Nullable String listen;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> named = names.stream().filter(name -> !meansAll(name)).toList();
        boolean every = all || named.size() < names.size();
        boolean several = every || named.size() > 1;
        boolean wantsView = view || listen != null;
        if (named.isEmpty() && !every) {
            throw new ParameterException(spec.commandLine(), "give a SCENARIO, several, or --all");
        }
        if (several && wantsView) {
            throw new ParameterException(spec.commandLine(), "--view and --listen show one scenario, not several");
        }
        target.check(wantsView);
        SavedReport earlier = compare == null ? null : SavedReport.read(compare);
        boolean passed = several ? runSeveral(named, every, earlier) : runOne(named.get(0), wantsView, earlier);
        return passed ? 0 : 1;
    }

    /** A scenario's file may have that name, as it could before the word had a meaning. */
    private static boolean meansAll(String name) {
        return name.equals(ALL) && !Files.isRegularFile(Path.of(ALL));
    }

    private boolean runOne(String name, boolean wantsView, @Nullable SavedReport earlier)
            throws IOException, InterruptedException {
        String source = Scenarios.source(name);
        Scenario scenario = Scenarios.parse(name, source);
        if (!wantsView) {
            return reportAlone(target.stage(scenario, null), source, earlier);
        }
        View page = new View(target.processor(), Objects.requireNonNullElse(listen, ANY_FREE_PORT));
        try (Showing showing = new Showing(page, spec.commandLine().getErr())) {
            TargetOptions.Stage stage = target.stage(scenario, page);
            showing.beforeTheRun(stage.scenario().limits().startTimeoutS());
            boolean passed = reportAlone(stage, source, earlier);
            showing.afterTheVerdict();
            return passed;
        }
    }

    private boolean reportAlone(TargetOptions.Stage stage, String source, @Nullable SavedReport earlier)
            throws IOException, InterruptedException {
        prepare(earlier);
        Console console = new Console(spec.commandLine().getOut(), stage.scenario());
        RunReport report = play(stage, stage.run(), source, console);
        console.conclude(report, report.writeTo(folder, earlier), folder.resolve(ReportFolder.PAGE));
        return report.outcome().causes().isEmpty();
    }

    private boolean runSeveral(List<String> named, boolean every, @Nullable SavedReport earlier)
            throws IOException, InterruptedException {
        Playlist playlist = Playlist.of(named, every, scenario -> target.stage(scenario, null));
        prepare(earlier);
        for (Playlist.Item item : playlist.items()) {
            // A skipped scenario gets no folder, but its earlier report must not pass for this run's.
            if (item.skipped() == null || Files.isDirectory(folder.resolve(item.name()))) {
                ReportFolder.prepare(folder.resolve(item.name()));
            }
        }
        SuiteConsole console = new SuiteConsole(spec.commandLine().getOut(), playlist);
        console.introduce(every);
        SuiteReport suite = new SuiteReport(folder, now());
        for (Playlist.Item item : playlist.items()) {
            if (item.skipped() == null) {
                console.next(item);
                playInto(suite, item);
            } else {
                suite.skip(item.name(), item.skipped());
            }
        }
        Comparison comparison = suite.write(earlier);
        console.conclude(suite, comparison, folder.resolve(ReportFolder.PAGE));
        return suite.passed();
    }

    private void playInto(SuiteReport suite, Playlist.Item item) throws IOException, InterruptedException {
        TargetOptions.Stage stage;
        try {
            stage = target.stage(Scenarios.parse(item.argument(), item.source()), null);
        } catch (ScenarioException | ParameterException e) {
            // It could be staged at the start, so a recording, a port or the launcher has gone since.
            HarnessMain.complain(spec.commandLine(), String.valueOf(e.getMessage()));
            suite.unplayable(item.name(), String.valueOf(e.getMessage()));
            return;
        }
        System.gc(); // Else what earlier runs left would be collected during this one, and stop the bench.
        Console console = new Console(spec.commandLine().getOut(), stage.scenario());
        RunReport report = play(stage, contained(stage.run()), item.source(), console);
        suite.add(item.name(), report);
        console.conclude(report, null, folder.resolve(item.name()).resolve(ReportFolder.PAGE));
    }

    /** What would end the command for a lone scenario is only that scenario's error among several. */
    private static TargetOptions.Run contained(TargetOptions.Run run) {
        return onCall -> {
            try {
                return run.play(onCall);
            } catch (IOException | ScenarioException e) {
                return new RunOutcome.Aborted(HarnessMain.explain(e));
            } catch (RuntimeException e) {
                return new RunOutcome.Aborted("the harness failed: " + e);
            }
        };
    }

    private void prepare(@Nullable SavedReport earlier) throws IOException {
        if (earlier != null) {
            earlier.keepIn(folder);
        }
        ReportFolder.prepare(folder);
    }

    private static RunReport play(TargetOptions.Stage stage, TargetOptions.Run run, String source, Console console)
            throws IOException, InterruptedException {
        console.introduce();
        Instant started = now();
        long startedNs = System.nanoTime();
        RunOutcome outcome;
        try {
            outcome = run.play(console::call);
        } catch (DeviceException e) {
            outcome = new RunOutcome.Aborted(String.valueOf(e.getMessage()));
        }
        double elapsedS = (System.nanoTime() - startedNs) / 1e9;
        return new RunReport(
                stage.scenario(), source, stage.target(), stage.link(), stage.emulated(), started, elapsedS, outcome);
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.SECONDS);
    }
}
