package whokeyed.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code benchmark} command. */
@Command(
        name = "benchmark",
        description = "Times whokeyed beside its floating-point peers, with JMH and its allocation profiler."
                + " A missed target is reported, and is not an error.",
        footer = {"", "Examples:", "  bin/benchmark --json ratios.json", "  bin/benchmark --quick ttm_marineapi 'step*'"
        },
        sortOptions = false)
public final class BenchmarkMain implements Callable<Integer> {
    private static final int ROUNDS = 3;

    private final List<BenchmarkRow> plan;
    private final Rounds.Meter meter;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "What to measure, or all. A final * stands for any ending.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--json", paramLabel = "FILE", description = "Write each comparison's peer time / our time.")
    private @Nullable Path json;

    @Option(
            names = "--compiler",
            paramLabel = "default|run|c1",
            description = "default is the JVM's own choice, which replay and the library get; run is as `whokeyed run`"
                    + " is started, and c1 the quick compiler alone. The whole step is always measured with run.")
    private Jit compiler = Jit.DEFAULT;

    @Option(names = "--quick", description = "One JVM for each method (3 s) instead of the best of " + ROUNDS + ".")
    private boolean quick;

    @Option(names = "--list", description = "Print the names, and measure nothing.")
    private boolean list;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private BenchmarkMain(List<BenchmarkRow> plan, Rounds.Meter meter) {
        this.plan = plan;
        this.meter = meter;
    }

    public static void main(String[] args) {
        System.exit(command(Plan.ROWS, Jmh::fork).execute(args));
    }

    static CommandLine command(List<BenchmarkRow> plan, Rounds.Meter meter) {
        return new CommandLine(new BenchmarkMain(plan, meter))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, args) -> {
                    e.getCommandLine().getErr().println("benchmark: " + e.getMessage() + " (see --help)");
                    return 2;
                });
    }

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        List<BenchmarkRow> rows = chosenRows();
        if (list) {
            rows.forEach(row -> out.println(row.name()));
            return 0;
        }
        if (json != null && !isWritable(json)) {
            throw unwritable();
        }
        List<BenchmarkResult> results;
        try {
            results = Rounds.run(rows, compiler, quick ? 1 : ROUNDS, meter, err);
        } catch (RunnerException e) {
            err.println("benchmark: JMH stopped: " + e.getMessage());
            if (e.getCause() != null) {
                e.getCause().printStackTrace(err);
            }
            err.flush();
            return 1;
        }
        out.print(Machine.describe());
        out.println("Each time is that of the fastest iteration, of 0.1 s or more, for ours and the peer alike.");
        out.println("B/op is 0 when a whole iteration allocates under " + Jmh.ALLOCATION_FLOOR_BYTES
                + " bytes, as JMH does alone.");
        out.print(BenchmarkReport.tables(results));
        out.flush();
        if (json != null) {
            try {
                Files.writeString(json, BenchmarkReport.json(results));
            } catch (IOException e) {
                throw unwritable();
            }
        }
        return 0;
    }

    private List<BenchmarkRow> chosenRows() {
        for (String name : names) {
            if (plan.stream().noneMatch(row -> matches(name, row))) {
                throw new ParameterException(
                        spec.commandLine(), "nothing is named " + name + "; --list gives the names");
            }
        }
        return plan.stream()
                .filter(row -> names.isEmpty() || names.stream().anyMatch(name -> matches(name, row)))
                .toList();
    }

    private static boolean matches(String name, BenchmarkRow row) {
        return name.endsWith("*")
                ? row.name().startsWith(name.substring(0, name.length() - 1))
                : row.name().equals(name);
    }

    /** Leaves the file as it was, so that an interrupted run does not cost the last one's figures. */
    private static boolean isWritable(Path file) {
        if (Files.exists(file)) {
            return Files.isWritable(file) && !Files.isDirectory(file);
        }
        try {
            Files.delete(Files.createFile(file));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private ParameterException unwritable() {
        return new ParameterException(
                spec.commandLine(), "--json: cannot write " + json + "; name a file in a folder that you may write to");
    }
}
