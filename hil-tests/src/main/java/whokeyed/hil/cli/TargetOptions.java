package whokeyed.hil.cli;

import java.io.IOException;
import java.nio.file.Path;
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
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.RunOutcome;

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

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            description = "Where the processor runs: host, armhf or arm64 under qemu-user, or board. Default: host")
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

    /** Refuses flags that do not go together. */
    void check(boolean withView) {
        boolean board = target.equals(BOARD);
        if (Architecture.named(target).isEmpty() && !board && !target.equals(HOST)) {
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
        Path processor = processor();
        if (target.equals(BOARD)) {
            Board board = new Board(wanted, boardOptions.bench(), processor);
            return new Stage(wanted, target, board.link(), false, onCall -> Judge.judge(wanted, board.run(onCall)));
        }
        Architecture arm = Architecture.named(target).orElse(null);
        Scenario scenario = arm == null ? wanted : wanted.emulated();
        return new Stage(scenario, target, "pty", arm != null, onCall -> {
            Bench bench = bench(processor, arm);
            return Judge.judge(scenario, (page == null ? bench : bench.showing(page)).run(scenario, onCall));
        });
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
