package whokeyed.benchmarks;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Goes through the rows several times, and takes each method's fastest. Ours and its peer run back to back, and a
 * method's rounds lie far apart, so a spell of noise on the machine spoils one round and not one side.
 */
final class Rounds {
    /** Measures a method once. */
    interface Meter {
        Cost measure(String method, Jit compiler) throws RunnerException;
    }

    private record Job(String method, Jit compiler) {}

    private Rounds() {}

    static List<BenchmarkResult> run(List<BenchmarkRow> rows, Jit chosen, int rounds, Meter meter, PrintWriter progress)
            throws RunnerException {
        Map<Job, List<Cost>> costs = new LinkedHashMap<>();
        for (BenchmarkRow row : rows) {
            row.methods().forEach(method -> costs.put(new Job(method, row.compilerOr(chosen)), new ArrayList<>()));
        }
        int begun = 0;
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<Job, List<Cost>> entry : costs.entrySet()) {
                Job job = entry.getKey();
                progress.println("benchmark: " + ++begun + "/" + rounds * costs.size() + " " + job.method());
                entry.getValue().add(meter.measure(job.method(), job.compiler()));
            }
        }
        List<BenchmarkResult> results = new ArrayList<>();
        for (BenchmarkRow row : rows) {
            Jit compiler = row.compilerOr(chosen);
            List<Cost> fastest = row.methods().stream()
                    .map(method -> Cost.fastest(Objects.requireNonNull(costs.get(new Job(method, compiler)))))
                    .toList();
            results.add(new BenchmarkResult(row, compiler, fastest.get(0), fastest.size() > 1 ? fastest.get(1) : null));
        }
        return results;
    }
}
