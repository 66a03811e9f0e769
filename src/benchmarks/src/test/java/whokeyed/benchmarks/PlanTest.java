package whokeyed.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Benchmark;

class PlanTest {
    @Test
    void everyRowHasItsOwnNameAndNamesBenchmarks() throws ClassNotFoundException {
        assertThat(Plan.ROWS).extracting(BenchmarkRow::name).doesNotHaveDuplicates();
        for (BenchmarkRow row : Plan.ROWS) {
            for (String method : row.methods()) {
                List<String> words = List.of(method.split("[. ]"));
                assertThat(Class.forName("whokeyed.benchmarks." + words.get(0)).getMethods())
                        .as(method)
                        .anyMatch(m -> m.getName().equals(words.get(1)) && m.isAnnotationPresent(Benchmark.class));
            }
        }
    }

    @Test
    void theStepIsCompiledWithTheFlagsOfTheLauncher() {
        Path launcher = Path.of(System.getProperty("whokeyed.root"), "src/cli/src/dist/bin/whokeyed");
        assertThat(launcher).content().contains(Jit.RUN.flags());
    }
}
