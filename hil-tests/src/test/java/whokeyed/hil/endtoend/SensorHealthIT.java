package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.bench.Bench;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Judge;

class SensorHealthIT {
    @TempDir
    private Path folder;

    /** They mostly wait, so they are played side by side, and latency is left to the tests that run alone. */
    @Test
    @Tag("slow")
    @Timeout(200)
    void overPtysEachFailureIsReportedAndClearedAndNoSureAnswerIsWrong() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            List<Future<List<String>>> runs = new ArrayList<>();
            for (String name : Scenarios.SENSOR_HEALTH) {
                runs.add(pool.submit(() -> causes(Scenarios.load(name).emulated())));
                Thread.sleep(3000); // Five JVMs that start at once starve each other.
            }
            List<String> causes = new ArrayList<>();
            for (Future<List<String>> run : runs) {
                causes.addAll(run.get());
            }
            assertThat(causes).isEmpty();
        } finally {
            pool.shutdownNow();
        }
    }

    private static List<String> causes(Scenario scenario) throws Exception {
        Observations seen = new Bench(Commands.WHOKEYED).run(scenario, call -> {});
        System.out.println("MEASURED " + scenario.name() + ": " + seen.health());
        return Judge.judge(scenario, seen).causes().stream()
                .map(cause -> scenario.name() + ": " + cause)
                .toList();
    }

    /** Seven seeds fail in each of the seven ways. */
    @Test
    void whicheverSensorFailsItIsReportedAndClearedAndSureAnswersStayRight() throws Exception {
        JsonNode total = sweep("failing-sensor", 7);
        assertThat(List.of("faults", "faults_reported", "faults_cleared", "false_alarms"))
                .map(key -> total.required(key).asInt())
                .containsExactly(7, 7, 7, 0);
        assertSureAnswersAreRight(total);
    }

    @Test
    @Tag("slow")
    @ExtendWith(LowPriority.class)
    void aHealthyDayRaisesNoAlarm() throws Exception {
        JsonNode total = sweep("healthy-day", 1);
        assertThat(total.required("false_alarms").asInt()).isZero();
        assertSureAnswersAreRight(total);
    }

    /** A processor that is never sure is never sure and wrong, so a third of its answers must be. */
    private static void assertSureAnswersAreRight(JsonNode total) {
        int sure = total.required("sure").asInt();
        assertThat(sure).isGreaterThan(total.required("calls").asInt() / 3);
        assertThat(total.required("sure_wrong").asInt()).isLessThanOrEqualTo(sure / 20);
    }

    private JsonNode sweep(String name, int seeds) throws Exception {
        Commands.Result result = Commands.run(400, folder, Commands.HIL, "sweep", name, "--seeds=" + seeds);
        assertThat(result.exit()).as(result.err()).isZero();
        System.out.println("MEASURED " + name + ":\n" + result.out());
        return Commands.report(folder);
    }
}
