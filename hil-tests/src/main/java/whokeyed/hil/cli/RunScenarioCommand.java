package whokeyed.hil.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.View;
import whokeyed.hil.report.RunReport;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.RunOutcome;

@Command(
        name = "run",
        description = {
            "Starts the processor, plays a scenario to it and judges what comes back.",
            "Exits with 0 on pass, 1 on fail or error, and 2 on bad usage."
        },
        footer = {
            "%nExamples:",
            "  whokeyed-hil run smoke",
            "  whokeyed-hil run harbour --view",
            "  whokeyed-hil run turning --report /tmp/turning",
            "  whokeyed-hil run smoke --target board --bench bench.toml"
        })
final class RunScenarioCommand implements Callable<Integer> {

    private static final String ANY_FREE_PORT = "0";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = HarnessMain.SCENARIO_HELP)
    private String scenarioName;

    @Mixin
    private TargetOptions target = new TargetOptions();

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Gets report.json, junit.xml and report.html. Default: ${DEFAULT-VALUE}")
    private Path folder = Path.of("hil-report");

    @Option(names = "--view", description = "Show the run live in a browser. The page's address is printed first.")
    private boolean view;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description = "Where the page is served; it implies --view. Default: a free port on 127.0.0.1")
    private @Nullable String listen;

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean wantsView = view || listen != null;
        target.check(wantsView);
        Scenario scenario = Scenarios.load(scenarioName);
        View page = wantsView ? new View(target.processor(), Objects.requireNonNullElse(listen, ANY_FREE_PORT)) : null;
        if (page == null) {
            return judge(target.stage(scenario, null));
        }
        try (Showing showing = new Showing(page, spec.commandLine().getErr())) {
            TargetOptions.Stage stage = target.stage(scenario, page);
            showing.beforeTheRun(stage.scenario().limits().startTimeoutS());
            int exit = judge(stage);
            showing.afterTheVerdict();
            return exit;
        }
    }

    /** Plays, tells and reports the run, and returns the exit code. */
    private int judge(TargetOptions.Stage stage) throws IOException, InterruptedException {
        RunReport.prepare(folder);
        Scenario scenario = stage.scenario();
        Console console = new Console(spec.commandLine().getOut(), scenario);
        console.introduce();
        Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        long startedNs = System.nanoTime();
        RunOutcome outcome;
        try {
            outcome = stage.run().play(console::call);
        } catch (DeviceException e) {
            outcome = new RunOutcome.Aborted(String.valueOf(e.getMessage()));
        }
        new RunReport(
                        scenario,
                        stage.target(),
                        stage.link(),
                        stage.emulated(),
                        started,
                        (System.nanoTime() - startedNs) / 1e9,
                        outcome)
                .writeTo(folder);
        console.conclude(outcome, folder.resolve(RunReport.PAGE));
        return outcome.causes().isEmpty() ? 0 : 1;
    }
}
