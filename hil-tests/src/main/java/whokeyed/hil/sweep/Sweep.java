package whokeyed.hil.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.PipedReplay;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.HealthScore;

/**
 * The scored calls of consecutive seeds.
 *
 * @param after how many calls of each seed the processor has to learn from, before {@link #settled} counts them
 */
public record Sweep(int firstSeed, List<ScoredCalls> seeds, int after) {
    /** Each seed in progress holds its whole run in memory, and a JVM. */
    private static final int MOST_AT_ONCE = 8;

    /** Plays the seeds side by side, and tells of each in their order. */
    public static List<ScoredCalls> play(
            IntFunction<Scenario> bySeed, int firstSeed, int count, Path launcher, ObjIntConsumer<ScoredCalls> onSeed)
            throws DeviceException, IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(
                Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors()));
        try {
            List<Future<ScoredCalls>> pending = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                int seed = firstSeed + i;
                pending.add(pool.submit(() -> {
                    Scenario scenario = bySeed.apply(seed);
                    PipedReplay.Reported reported = PipedReplay.run(launcher, scenario);
                    return ScoredCalls.of(scenario, reported.calls(), reported.health());
                }));
            }
            List<ScoredCalls> seeds = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                seeds.add(pending.get(i).get());
                onSeed.accept(seeds.get(i), firstSeed + i);
            }
            return seeds;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof DeviceException cause) {
                throw cause;
            }
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    public ScoredCalls all() {
        return new ScoredCalls(
                from(0),
                seeds.stream().mapToInt(ScoredCalls::imagined).sum(),
                HealthScore.sum(seeds.stream().map(ScoredCalls::health).toList()));
    }

    /** The calls after each seed's first few. Imagined calls and faults have no place in that order, and are left out. */
    public ScoredCalls settled() {
        return new ScoredCalls(from(after), 0, HealthScore.sum(List.of()));
    }

    private List<ScoredCall> from(int first) {
        return seeds.stream().flatMap(seed -> seed.calls().stream().skip(first)).toList();
    }
}
