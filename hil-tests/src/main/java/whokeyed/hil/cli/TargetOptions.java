package whokeyed.hil.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import whokeyed.hil.arm.Architecture;
import whokeyed.hil.arm.ArmJvm;
import whokeyed.hil.bench.Bench;
import whokeyed.hil.board.Board;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.View;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioException;
import whokeyed.hil.scenario.ScenarioFault;
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.hil.vm.EmulatedBoard;

/** The flags that say where the processor runs. */
final class TargetOptions {
    /** Plays a scenario to its end and judges it, telling of each call as it comes. */
    interface Run {
        RunOutcome play(Consumer<Attribution> onCall) throws DeviceException, IOException, InterruptedException;
    }

    /**
     * A scenario that is ready to be played on the target.
     *
     * @param link what joins the processor to the bench: pty or serial
     */
    record Stage(Scenario scenario, String target, String link, boolean emulated, Run run) {}

    private static final String HOST = "host";
    private static final String BOARD = "board";
    private static final String VM = "vm";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            description =
                    "Where the processor runs: host, armhf or arm64 under qemu-user, vm (the package on an emulated board), or board. Default: host")
    private String target = HOST;

    @Mixin
    private LauncherOption launcher = new LauncherOption();

    @Option(
            names = "--idle",
            paramLabel = "park|spin",
            description = "How the processor waits between steps. Default: its own, which is to park.")
    private @Nullable String idle;

    @Mixin
    private BoardOptions boardOptions = new BoardOptions();

    @Option(
            names = "--package",
            paramLabel = "FILE",
            description = "For vm: the Debian package to test. Default: the one built beside this tool.")
    private @Nullable Path debianPackage;

    /** Refuses flags that do not go together. */
    void check(boolean withView) {
        boolean board = target.equals(BOARD);
        if (Architecture.named(target).isEmpty() && !List.of(HOST, VM, BOARD).contains(target)) {
            throw badUsage("--target " + target + " is not supported; use host, armhf, arm64, vm or board");
        }
        if (boardOptions.anyGiven() && !board) {
            throw badUsage("a bench's ports and commands need --target board");
        }
        if (debianPackage != null && !target.equals(VM)) {
            throw badUsage("--package needs --target vm");
        }
        if (target.equals(VM) && spec.commandLine().getParseResult().hasMatchedOption("--launcher")) {
            throw badUsage("--launcher is not for --target vm; name a Debian package with --package");
        }
        if (withView && target.equals(VM)) {
            throw badUsage("--view is not for --target vm, whose guest has no network");
        }
        if (idle != null && board) {
            throw badUsage("--idle is not for a board; set idle in its configuration");
        }
        if (idle != null && !idle.matches("(?i)park|spin")) {
            throw badUsage("--idle is " + idle + ", but must be park or spin");
        }
        if (withView && board) {
            throw badUsage("--view is not for a board, whose telemetry has no snapshots; pipe the board's"
                    + " whokeyed run --snapshots into whokeyed view -");
        }
    }

    Path processor() {
        return launcher.path(spec.commandLine());
    }

    /**
     * Fetches nothing and opens nothing yet.
     *
     * @throws ScenarioException if this target cannot play the scenario
     */
    Stage stage(Scenario wanted, @Nullable View page) {
        if (target.equals(VM)) {
            Scenario scenario = wanted.emulated();
            EmulatedBoard board =
                    new EmulatedBoard(scenario, idle, spec.commandLine().getErr()::println);
            Path file = debianPackage();
            return new Stage(scenario, target, "serial", true, onCall -> board.run(file, onCall));
        }
        for (ScenarioFault fault : wanted.faults()) {
            if (fault.kind().needsWholeBoard()) {
                throw new ScenarioException("the fault " + fault.kind().word() + " needs --target vm");
            }
        }
        if (target.equals(BOARD)) {
            Board board = new Board(wanted, boardOptions.bench(), processor());
            return new Stage(wanted, target, board.link(), false, onCall -> Judge.judge(wanted, board.run(onCall)));
        }
        Architecture arm = Architecture.named(target).orElse(null);
        Scenario scenario = arm == null ? wanted : wanted.emulated();
        Path processor = processor();
        return new Stage(scenario, target, "pty", arm != null, onCall -> {
            Bench bench = bench(processor, arm);
            return Judge.judge(scenario, (page == null ? bench : bench.showing(page)).run(scenario, onCall));
        });
    }

    /** The launchers' quick build makes no package, so the checkout's may be of older code than its jars. */
    private Path debianPackage() {
        Path file = debianPackage == null ? Path.of(System.getProperty("whokeyed.package", "")) : debianPackage;
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw badUsage(
                    debianPackage == null
                            ? "--target vm needs the Debian package; build it with mvn package -DskipTests, or give --package"
                            : "--package must name a Debian package that can be read, not " + file);
        }
        File built = new File(System.getProperty("whokeyed.built", ""));
        if (debianPackage == null && built.lastModified() > file.toFile().lastModified()) {
            throw badUsage(file.normalize()
                    + " is older than the last build; renew it with mvn package -DskipTests, or give --package");
        }
        return file.toAbsolutePath();
    }

    private Bench bench(Path processor, @Nullable Architecture arm) throws IOException, InterruptedException {
        Bench bench = idle == null ? new Bench(processor) : new Bench(processor).idling(idle);
        return arm == null
                ? bench
                : bench.emulating(ArmJvm.home(arm, spec.commandLine().getErr()::println));
    }

    private ParameterException badUsage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
