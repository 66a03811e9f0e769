package whokeyed.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures one method in a JVM of its own. */
final class Jmh {
    private static final TimeValue ITERATION = TimeValue.milliseconds(100);
    private static final int WARM_UP_ITERATIONS = 14;
    private static final int ITERATIONS = 9;

    /** C1 is done sooner, and what it makes varies less. */
    private static final int C1_WARM_UP_ITERATIONS = 4;

    private static final int C1_ITERATIONS = 5;

    /** JMH allocates about 6 kB itself in each iteration, and its profiler shares that among the operations. */
    static final int ALLOCATION_FLOOR_BYTES = 8000;

    private Jmh() {}

    /** The fastest iteration of {@code method}, which is written as in a {@link BenchmarkRow}. */
    static Cost fork(String method, Jit compiler) throws RunnerException {
        List<String> words = List.of(method.split(" ", -1));
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote("." + words.get(0)) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs(compiler.flags().toArray(String[]::new))
                .warmupIterations(compiler == Jit.C1 ? C1_WARM_UP_ITERATIONS : WARM_UP_ITERATIONS)
                .warmupTime(ITERATION)
                .measurementIterations(compiler == Jit.C1 ? C1_ITERATIONS : ITERATIONS)
                .measurementTime(ITERATION)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        for (String parameter : words.subList(1, words.size())) {
            int equals = parameter.indexOf('=');
            options.param(parameter.substring(0, equals), parameter.substring(equals + 1));
        }
        return Cost.fastest(new Runner(options.build())
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .map(Jmh::cost)
                        .toList());
    }

    private static Cost cost(IterationResult iteration) {
        double bytes = Objects.requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm"), "allocation")
                .getScore();
        boolean seen = bytes * iteration.getMetadata().getAllOps() > ALLOCATION_FLOOR_BYTES;
        return new Cost(iteration.getPrimaryResult().getScore(), seen ? bytes : 0);
    }
}
