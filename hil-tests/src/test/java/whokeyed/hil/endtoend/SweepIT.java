package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import whokeyed.hil.scenario.FinderScenarios;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.hil.sweep.Sweep;

class SweepIT {
    private static final int SEEDS = Integer.getInteger("sweep.seeds", 8);

    // The targets that docs/design/finder.md gives as missed, each held to its figure there so that it gets no worse.
    private static final Map<String, Double> POINTS_BEHIND_IDEAL = Map.of(
            "finder-bent-20",
            2.3,
            "finder-near-8",
            7.4,
            "finder-near-20",
            14.8,
            "finder-knocked-20",
            4.3,
            "finder-one-sided-8",
            2.3);
    private static final Map<String, Double> PERCENT_OF_SURE_WRONG =
            Map.of("finder-shared-20", 5.6, "finder-reversing-20", 5.5);
    private static final Map<String, Integer> BINS_BEYOND_CHANCE = Map.of("finder-smoothed-8", 1);

    @TempDir
    private Path folder;

    @Test
    void aSweepAddsUpItsSeedsAndReportsThem() throws Exception {
        Commands.Result result = Commands.run(
                folder, Commands.HIL, "sweep", "harbour", "--seeds=2", "--first-seed=5", "--after=3", "--json");
        assertThat(result.exit()).as(result.err()).isZero();
        List<JsonNode> lines = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(result.out())
                .readAll();
        assertThat(lines).map(line -> line.path("seed").asInt()).containsExactly(5, 6, 0);
        JsonNode total = lines.get(2);
        for (String key :
                List.of("calls", "calls_right", "calls_right_ideal", "calls_right_nearest", "sure", "sure_wrong")) {
            assertThat(total.required(key).asInt())
                    .isEqualTo(lines.get(0).get(key).asInt()
                            + lines.get(1).get(key).asInt());
        }
        int calls = total.get("calls").asInt();
        assertThat(total.get("calls_right").asInt()).isGreaterThan(calls * 3 / 4);
        assertThat(total.get("mean_probability").asDouble()).isBetween(0.75, 1.0);
        assertThat(total.at("/after/calls").asInt()).isEqualTo(calls - 6);
        assertThat(Commands.report(folder)).isEqualTo(total);
        assertThat(folder.resolve("hil-report/report.html"))
                .content()
                .contains("Reliability diagram", "<circle")
                .doesNotContain("<script", "NaN");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo no room >&2; exit 3 | exited with 3: no room
            exit 0                   | ended before its input did
            cat >log; echo '{"call"'  | printed a call that cannot be read
            """)
    void aProcessorThatFailsEndsTheSweepWithItsCause(String script, String cause) throws Exception {
        Path launcher = Commands.launcher(folder, script);
        Commands.Result result =
                Commands.run(folder, Commands.HIL, "sweep", "finder-plain-8", "--seeds=1", "--launcher", launcher);
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).hasLineCount(1).contains(cause);
    }

    static Set<String> finders() {
        return FinderScenarios.sources().keySet();
    }

    @ParameterizedTest
    @MethodSource("finders")
    @Tag("slow")
    @ExtendWith(LowPriority.class)
    void withNoFlagsTheProcessorLearnsTheFinderAndIsHonestMeanwhile(String name) throws Exception {
        IntFunction<Scenario> bySeed = seed -> Scenarios.parse(name, Scenarios.source(name), OptionalInt.of(seed));
        // In these a seed's calls err together, so that over a few seeds even the ideal observer misses a bin.
        int seeds = name.matches(".*(lasting|talkative).*") ? 3 * SEEDS : SEEDS;
        // A replay this short ends before the optimising compiler has paid for itself.
        Path launcher = Commands.launcher(folder, "JAVA_OPTS=-XX:TieredStopAtLevel=1 exec \"$real\" \"$@\"");
        Sweep sweep = new Sweep(1, Sweep.play(bySeed, 1, seeds, launcher, (calls, seed) -> {}), 100);
        ScoredCalls settled = sweep.settled();
        Scorecard all = sweep.all().processor();
        System.out.printf(
                Locale.ROOT,
                "MEASURED %s: after 100 calls %.1f%% right, ideal %.1f%%, nearest %.1f%%;"
                        + " in all %.1f%% right, %.1f%% stated, %d of %d sure and wrong, %d bins beyond chance%n",
                name,
                100 * settled.processor().shareRight(),
                100 * settled.ideal().shareRight(),
                100 * settled.nearestShareRight(),
                100 * all.shareRight(),
                100 * all.meanProbability(),
                all.sure().wrong(),
                all.sure().calls(),
                all.binsBeyondChance());
        assertSoftly(softly -> {
            softly.assertThat(settled.processor().shareRight())
                    .as("right after 100 calls, against the ideal observer and the nearest bearing")
                    .isGreaterThanOrEqualTo(
                            settled.ideal().shareRight() - POINTS_BEHIND_IDEAL.getOrDefault(name, 2.0) / 100)
                    .isGreaterThanOrEqualTo(settled.nearestShareRight());
            softly.assertThat(all.sure().wrong()).as("sure and wrong").isLessThanOrEqualTo((int)
                    (all.sure().calls() * PERCENT_OF_SURE_WRONG.getOrDefault(name, 5.0) / 100));
            softly.assertThat(all.meanProbability()).as("stated").isCloseTo(all.shareRight(), within(0.03));
            softly.assertThat(all.bins())
                    .filteredOn(bin -> !bin.isWithinChance())
                    .as("bins beyond chance")
                    .hasSizeLessThanOrEqualTo(BINS_BEYOND_CHANCE.getOrDefault(name, 0));
        });
    }
}
