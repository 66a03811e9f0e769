package whokeyed.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import whokeyed.runtime.pipeline.Pipeline;

/** The mean step, from bytes to JSON, under steady {@link Traffic}. The defaults are ten times the usual load. */
@State(Scope.Thread)
public class StepBenchmark {
    @Param("64")
    int channels;

    @Param("10000")
    int rateHz;

    @Param("256")
    int targets;

    @Param("100")
    int bearings;

    @Param("false")
    boolean learned;

    Pipeline pipeline;
    private Traffic traffic;
    private long step;

    @Setup
    public void start() {
        traffic = new Traffic(channels, rateHz, targets, bearings);
        pipeline = new Pipeline(
                BenchmarkStation.settings(rateHz, learned, targets * 3 / 2),
                List.of("levels", "sentences"),
                BenchmarkStation.OUTPUTS);
    }

    /** A whole call and the pause after it, so that each invocation has the same mix of steps. */
    @Benchmark
    @OperationsPerInvocation(Traffic.CYCLE)
    public void steps() {
        for (int i = 0; i < Traffic.CYCLE; i++, step++) {
            byte[] levels = traffic.levels(step);
            byte[] sentences = traffic.sentences(step);
            pipeline.step(step);
            pipeline.input(0, levels, 0, levels.length);
            pipeline.input(1, sentences, 0, sentences.length);
        }
    }
}
