package whokeyed.hil.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.arm.Architecture;
import whokeyed.hil.arm.ArmJvm;
import whokeyed.hil.bench.Bench;
import whokeyed.hil.board.Board;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.process.View;
import whokeyed.hil.report.RunReport;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Judge;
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
    private static final String HOST = "host";
    private static final String BOARD = "board";
    private static final String PTY = "pty";
    private static final String ANY_FREE_PORT = "0";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = HarnessMain.SCENARIO_HELP)
    private String scenarioName;

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            description = "Where the processor runs: host, armhf or arm64 under qemu-user, or board. Default: host")
    private String target = HOST;

    @Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Gets report.json, junit.xml and report.html. Default: ${DEFAULT-VALUE}")
    private Path folder = Path.of("hil-report");

    @Mixin
    private LauncherOption launcher = new LauncherOption();

    @Option(
            names = "--idle",
            paramLabel = "park|spin",
            description = "How the processor waits between steps. Default: its own, which is to park.")
    private @Nullable String idle;

    @Option(names = "--view", description = "Show the run live in a browser. The page's address is printed first.")
    private boolean view;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description = "Where the page is served; it implies --view. Default: a free port on 127.0.0.1")
    private @Nullable String listen;

    @Mixin
    private BoardOptions boardOptions = new BoardOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Architecture arm = Architecture.named(target).orElse(null);
        checkFlags(arm != null);
        Scenario scenario = arm == null
                ? Scenarios.load(scenarioName)
                : Scenarios.load(scenarioName).emulated();
        Path processor = launcher.path(spec.commandLine());
        if (target.equals(BOARD)) {
            Board board = new Board(scenario, boardOptions.bench(), processor);
            RunReport.prepare(folder);
            return judge(scenario, board::run, board.link());
        }
        RunReport.prepare(folder);
        Bench bench = bench(processor, arm);
        if (!wantsView()) {
            return judge(scenario, onCall -> bench.run(scenario, onCall), PTY);
        }
        View page = new View(processor, Objects.requireNonNullElse(listen, ANY_FREE_PORT));
        try (Showing showing = new Showing(page, spec.commandLine().getErr())) {
            showing.beforeTheRun(scenario.limits().startTimeoutS());
            int exit = judge(scenario, onCall -> bench.showing(page).run(scenario, onCall), PTY);
            showing.afterTheVerdict();
            return exit;
        }
    }

    private interface Run {
        Observations play(Consumer<Attribution> onCall) throws DeviceException, IOException, InterruptedException;
    }

    /** Plays, tells and reports the run, and returns the exit code. */
    private int judge(Scenario scenario, Run run, String link) throws IOException, InterruptedException {
        Console console = new Console(spec.commandLine().getOut(), scenario);
        console.introduce();
        Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        long startedNs = System.nanoTime();
        RunOutcome outcome;
        try {
            outcome = Judge.judge(scenario, run.play(console::call));
        } catch (DeviceException e) {
            outcome = new RunOutcome.Aborted(String.valueOf(e.getMessage()));
        }
        boolean emulated = Architecture.named(target).isPresent();
        new RunReport(scenario, target, link, emulated, started, (System.nanoTime() - startedNs) / 1e9, outcome)
                .writeTo(folder);
        console.conclude(outcome, folder.resolve(RunReport.PAGE));
        return outcome.causes().isEmpty() ? 0 : 1;
    }

    private Bench bench(Path processor, @Nullable Architecture arm) throws IOException, InterruptedException {
        Bench bench = idle == null ? new Bench(processor) : new Bench(processor).idling(idle);
        return arm == null
                ? bench
                : bench.emulating(ArmJvm.home(arm, spec.commandLine().getErr()::println));
    }

    private boolean wantsView() {
        return view || listen != null;
    }

    private void checkFlags(boolean emulated) {
        boolean board = target.equals(BOARD);
        if (!emulated && !board && !target.equals(HOST)) {
            throw badUsage("--target " + target + " is not supported; use host, armhf, arm64 or board");
        }
        if (boardOptions.anyGiven() && !board) {
            throw badUsage("a bench's ports and commands need --target board");
        }
        if (idle != null && board) {
            throw badUsage("--idle is not for a board; set idle in its configuration");
        }
        if (idle != null && !idle.matches("(?i)park|spin")) {
            throw badUsage("--idle is " + idle + ", but must be park or spin");
        }
        if (wantsView() && board) {
            throw badUsage("--view is not for a board, whose telemetry has no snapshots; pipe the board's"
                    + " whokeyed run --snapshots into whokeyed view -");
        }
    }

    private ParameterException badUsage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
