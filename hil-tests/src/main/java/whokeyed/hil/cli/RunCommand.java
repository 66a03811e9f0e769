package whokeyed.hil.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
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
import whokeyed.hil.bench.Board;
import whokeyed.hil.bench.DeviceException;
import whokeyed.hil.report.Report;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.Outcome;

@Command(
        name = "run",
        description = {
            "Starts the processor, plays a scenario to it and judges what comes back.",
            "Exits with 0 on pass, 1 on fail or error, and 2 on bad usage."
        },
        footer = {
            "%nExamples:",
            "  whokeyed-hil run smoke",
            "  whokeyed-hil run turning --report /tmp/turning",
            "  whokeyed-hil run smoke --target board --bench bench.toml"
        })
final class RunCommand implements Callable<Integer> {
    private static final String HOST = "host";
    private static final String BOARD = "board";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = Main.SCENARIO_HELP)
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

    @Option(
            names = "--launcher",
            paramLabel = "FILE",
            defaultValue = "${sys:whokeyed.launcher}",
            description = "The whokeyed command to test. Default: the one built beside this tool.")
    private @Nullable Path launcher;

    @Option(
            names = "--idle",
            paramLabel = "park|spin",
            description = "How the processor waits between steps. Default: its own, which is to park.")
    private @Nullable String idle;

    @Mixin
    private BoardOptions boardOptions = new BoardOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Architecture arm = Architecture.named(target).orElse(null);
        if (arm == null && !target.equals(HOST) && !target.equals(BOARD)) {
            throw new ParameterException(
                    spec.commandLine(), "--target " + target + " is not supported; use host, armhf, arm64 or board");
        }
        if (boardOptions.anyGiven() && !target.equals(BOARD)) {
            throw new ParameterException(spec.commandLine(), "a bench's ports and commands need --target board");
        }
        checkIdle();
        Scenario scenario = arm == null
                ? Scenarios.load(scenarioName)
                : Scenarios.load(scenarioName).emulated();
        if (launcher == null || !Files.isRegularFile(launcher) || !Files.isExecutable(launcher)) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--launcher must name the whokeyed command" + (launcher == null ? "" : ", not " + launcher));
        }
        Board board =
                target.equals(BOARD) ? new Board(scenario, boardOptions.bench(), launcher.toAbsolutePath()) : null;
        Report.prepare(folder);
        Bench bench = new Bench(launcher.toAbsolutePath());
        if (idle != null) {
            bench = bench.idling(idle);
        }
        if (arm != null) {
            bench = bench.emulating(ArmJvm.home(arm, spec.commandLine().getErr()::println));
        }

        Console console = new Console(spec.commandLine().getOut(), scenario);
        console.introduce();
        Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        long startedNs = System.nanoTime();
        Outcome outcome;
        try {
            outcome = Judge.judge(
                    scenario, board != null ? board.run(console::call) : bench.run(scenario, console::call));
        } catch (DeviceException e) {
            outcome = new Outcome.Aborted(String.valueOf(e.getMessage()));
        }
        String link = board == null ? "pty" : board.link();
        new Report(scenario, target, link, arm != null, started, (System.nanoTime() - startedNs) / 1e9, outcome)
                .writeTo(folder);
        console.conclude(outcome, folder.resolve(Report.PAGE));
        return outcome.causes().isEmpty() ? 0 : 1;
    }

    private void checkIdle() {
        if (idle != null && target.equals(BOARD)) {
            throw new ParameterException(
                    spec.commandLine(), "--idle is not for a board; set idle in its configuration");
        }
        if (idle != null && !idle.matches("(?i)park|spin")) {
            throw new ParameterException(spec.commandLine(), "--idle is " + idle + ", but must be park or spin");
        }
    }
}
