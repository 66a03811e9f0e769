package whokeyed.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    private static final List<BenchmarkRow> PLAN = List.of(
            BenchmarkRow.comparison("fast", "sample", "A.ours", "A.slow", 3),
            BenchmarkRow.comparison("fast_too", "sample", "A.ours", "A.close", 1.5),
            BenchmarkRow.comparison("shown", "sample", "A.ours", "A.slow", BenchmarkRow.NO_TARGET),
            BenchmarkRow.step("step", "B.step n=2"));
    private static final Map<String, Cost> COSTS = Map.of(
            "A.ours", new Cost(500, 0.001),
            "A.slow", new Cost(2000, 3100),
            "A.close", new Cost(749.5, 0),
            "B.step n=2", new Cost(1_250_000, 0));

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final List<String> measured = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aMissedTargetIsReportedAndOneDisturbedRoundIsNot() {
        Path file = folder.resolve("ratios.json");

        assertThat(run("--json", file.toString())).isZero();

        assertThat(file).hasContent("{\"fast\":4.0,\"fast_too\":1.499,\"shown\":4.0}");
        assertThat(out.toString()).startsWith("JVM: ").contains("\nCPU: ").endsWith("""

                comparison  per     compiler    ours  B/op     peer  B/op  ratio  target
                fast        sample  default   500 ns     0  2.00 us  3100   4.00     3.0     met
                fast_too    sample  default   500 ns     0   750 ns     0   1.49     1.5  MISSED
                shown       sample  default   500 ns     0  2.00 us  3100   4.00

                measurement  per   compiler     time  B/op  a second
                step         step  run       1.25 ms     0       800
                """);
    }

    @Test
    void namesChooseRowsAndASharedMethodIsMeasuredOnce() {
        assertThat(run("--quick", "--compiler", "c1", "fast*")).isZero();
        assertThat(measured).containsExactly("A.ours C1", "A.slow C1", "A.close C1");
    }

    @Test
    void badUsageIsOneLineBeforeAnyMeasuring() {
        assertThat(run("fas")).isEqualTo(2);
        assertThat(run("--compiler", "c3")).isEqualTo(2);
        assertThat(run("--json", folder.toString())).isEqualTo(2);
        assertThat(run("--json", folder.resolve("absent/ratios.json").toString()))
                .isEqualTo(2);

        assertThat(measured).isEmpty();
        assertThat(err.toString()).hasLineCount(4).contains("named fas", "--compiler", "absent/ratios.json");
    }

    private int run(String... args) {
        Rounds.Meter meter = (method, compiler) -> {
            measured.add(method + " " + compiler);
            return measured.size() == 1 ? new Cost(9000, 64) : COSTS.get(method);
        };
        return BenchmarkMain.command(PLAN, meter)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
    }
}
