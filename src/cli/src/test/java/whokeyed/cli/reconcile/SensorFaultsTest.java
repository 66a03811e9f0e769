package whokeyed.cli.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

/** Faults and time offsets, planted in a simulated boat's record and in real flights. */
class SensorFaultsTest {
    private static final Path CASES = Path.of("src/test/resources/whokeyed/cli/reconcile");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | hold 3 3 0         | yaw is frozen
            1 | hold 3 3 28        | yaw is frozen
            0 | hold 2 2 0         | q is frozen
            0 | times 3 3 -1       | r is reversed
            1 | times 3 3 -1       | yaw is reversed
            0 | swap 1 2           | p holds q, q holds p
            1 | swap 1 2           | roll holds pitch
            0 | times 1 3 57.29578 | degrees taken for radians; see --rate-unit
            1 | times 1 3 0.017453 | radians taken for degrees; see --angle-unit
            0 | times 3 3 1.2      | r reads 1.2
            0 | plus 1 1 0.5       | p is off by +0.51
            2 | times 2 2 -1       | ay is reversed
            2 | times 3 3 -1       | az is reversed
            2 | swap 1 2           | ax holds ay
            2 | times 1 3 0.10197  | --accel-unit
            2 | times 1 1 1.5      | ax reads 1.5
            3 | hold 2 2 0         | ve is frozen
            3 | swap 1 2           | vn holds ve
            3 | times 3 3 -1       | vd is reversed
            3 | times 1 3 1.94384  | --velocity-unit
            3 | times 1 3 1.4      | vn, ve, vd read 1.4
            4 | times 1 1 3.28084  | --height-unit
            4 | hold 1 1 0         | height is frozen
            """)
    void aFaultIsNamed(int file, String fault, String words) throws IOException {
        assertFault(
                run(planted(MotionTable.boat(1, 1).subList(0, file < 2 ? 2 : Math.max(4, file + 1)), file, fault)),
                words);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "whokeyed.study", matches = "true")
    @CsvSource(delimiter = '|', textBlock = """
            1 | hold 3 3 0         | yaw is frozen
            1 | hold 1 1 0         | roll is frozen
            0 | hold 2 2 0         | q is frozen
            0 | times 1 1 -1       | p is reversed
            0 | times 2 2 -1       | q is reversed
            0 | times 3 3 -1       | r is reversed
            1 | times 3 3 -1       | yaw is reversed
            0 | swap 1 2           | p holds q, q holds p
            0 | swap 2 3           | q holds r, r holds q
            0 | times 1 3 57.29578 | degrees taken for radians; see --rate-unit
            0 | times 1 3 0.017453 | radians taken for degrees; see --rate-unit
            1 | times 1 3 0.017453 | --angle-unit
            0 | times 1 3 1.2      | p, q, r read 1.
            0 | times 3 3 0.5      | r reads 0.
            """)
    void aFaultInARealFlightIsNamed(int file, String fault, String words) throws IOException {
        assertFault(run(planted(flight("px4-sample-gyro", "px4-sample-attitude"), file, fault)), words);
        assertFault(run(planted(flight("ardupilot-log171-imu", "ardupilot-log171-att"), file, fault)), words);
    }

    @Test
    void aCompassFrozenThroughSlowTurnsIsNamed() throws IOException {
        Invocation result = Invocation.of("reconcile", CASES.resolve("frozen-compass.csv"));
        assertFault(result, "yaw is frozen at 100.00 deg");
        assertThat(result.out()).contains("0.0 of 75.0 s agree", "disagreement from 0.00 to 75.00 s");
    }

    @Test
    void levelMotionCannotTellAReversedGyroFromAReversedCompass() throws IOException {
        MotionTable level = MotionTable.read(CASES.resolve("frozen-compass.csv"));
        level.rows().forEach(row -> row[6] = 100 + Math.toDegrees(0.3 * Math.cos(row[0] / 6)));
        assertFault(run(List.of(level)), "r is reversed (or the fault is in yaw");
    }

    @Test
    void aSteadyTurnIsSaidToProveNothing() throws IOException {
        MotionTable steady = MotionTable.read(CASES.resolve("frozen-compass.csv"));
        steady.rows().forEach(row -> row[3] = 0.05);
        assertThat(run(List.of(steady)).err()).contains("on r is too steady");
        assertFault(run(List.of(steady), "--max-gyro-bias", 0.01), "r is off by +0.050");
    }

    @Test
    void aLastingErrorWithinThePrecisionIsFlaggedUnlessTheDriftIsWidened() throws IOException {
        List<MotionTable> boat = MotionTable.boat(2, 0.3).subList(0, 2);
        boat.get(0).rows().forEach(row -> row[3] += row[0] > 10 && row[0] < 18 ? 0.03 : 0);
        JsonNode flagged = json(run(boat)).get("flagged");
        assertThat(flagged).hasSize(1);
        assertThat(flagged.at("/0/start_s").asDouble()).isCloseTo(10, within(1.5));
        assertThat(flagged.at("/0/end_s").asDouble()).isCloseTo(18, within(1.5));
        assertThat(json(run(boat, "--gyro-drift", 0.04)).get("flagged")).isEmpty();
    }

    @Test
    void anErrorOfScalePassesWithinItsBound() throws IOException {
        List<MotionTable> boat = MotionTable.boat(3, 1).subList(0, 2);
        assertThat(run(planted(boat, 0, "times 1 3 1.03")).exit()).isZero();
        assertThat(run(planted(boat, 0, "times 1 3 1.1")).exit()).isOne();
        assertThat(run(planted(boat, 0, "times 1 3 1.1"), "--max-scale-error", 0.15)
                        .exit())
                .isZero();
    }

    @Test
    void offsetsAreFoundAndLeaveTheBiasAndTheWrittenTimesAlone() throws IOException {
        List<MotionTable> late = planted(planted(MotionTable.boat(4, 1), 1, "plus 0 0 0.3"), 3, "plus 0 0 -0.7");
        JsonNode result = json(run(late, "--out", folder.resolve("out")));
        assertThat(result.get("reconciled").asBoolean()).isTrue();
        assertThat(result.get("attitude_time_offset_s").asDouble()).isCloseTo(0.3, within(0.015));
        assertThat(result.get("velocity_time_offset_s").asDouble()).isCloseTo(-0.7, within(0.05));
        assertThat(result.at("/gyro_bias_rad_s/0").asDouble()).isCloseTo(0.01, within(5e-4));
        assertThat(Files.readAllLines(folder.resolve("out/attitude.csv")).get(1))
                .startsWith("0.3,");
    }

    @Test
    void anOffsetCanBeGivenAndIsNotGuessedAtRest() throws IOException {
        List<MotionTable> far = planted(MotionTable.boat(5, 1).subList(0, 2), 1, "plus 0 0 1000");
        assertThat(json(run(far, "--time-offset", 1000)).get("gyro_agreed_s").asDouble())
                .isGreaterThan(39);
        JsonNode still = json(run(MotionTable.boat(5, 0).subList(0, 2)));
        assertThat(still.get("attitude_time_offset_status").asText()).isEqualTo("too_little_motion");
        assertThat(still.get("attitude_time_offset_s").isNull()).isTrue();
    }

    @Test
    void rowsOutOfOrderAreSortedButARestartedClockIsRefused() throws IOException {
        Invocation late = Invocation.of("reconcile", CASES.resolve("one-row-late.csv"), "../../examples/attitude.csv");
        assertThat(late.exit()).isZero();
        assertThat(late.err()).contains("sorted the rates");
        List<MotionTable> boat = MotionTable.boat(6, 1).subList(0, 2);
        String ordered = run(boat).out();
        Collections.shuffle(boat.get(0).rows(), new Random(1));
        assertThat(run(boat).out()).isEqualTo(ordered);
        boat.get(1).rows().addAll(MotionTable.boat(7, 1).get(1).rows());
        run(boat).assertRefused("restarts");
    }

    @Test
    @EnabledIfSystemProperty(named = "whokeyed.study", matches = "true")
    void soundRecordsPassAndTheOffsetsSigmaIsHonest() throws IOException {
        Random random = new Random(9);
        int found = 0;
        int held = 0;
        for (int seed = 100; seed < 300; seed++) {
            double offset = 4 * random.nextDouble() - 2;
            double liveliness = new double[] {1, 0.3, 0.1, 0.03, 0}[seed % 5];
            Invocation run = run(planted(MotionTable.boat(seed, liveliness), 1, "plus 0 0 " + offset));
            assertThat(run.exit()).as("seed %d: %s", seed, run.err()).isZero();
            JsonNode result = json(run);
            if (!result.get("attitude_time_offset_s").isNull()) {
                found++;
                double miss = result.get("attitude_time_offset_s").asDouble() - offset;
                held += Math.abs(miss)
                                < 2 * result.get("attitude_time_offset_sigma_s").asDouble()
                        ? 1
                        : 0;
            }
        }
        System.out.println("MEASURED offsets: " + found + " found, " + held + " within two sigma");
        assertThat(found).isGreaterThan(120);
        assertThat(held).isGreaterThan(found * 9 / 10);
    }

    private static void assertFault(Invocation result, String words) {
        assertThat(result.out()).contains(words);
        assertThat(result.out()).contains("disagreement");
        assertThat(result.exit()).isOne();
    }

    private static List<MotionTable> planted(List<MotionTable> tables, int file, String fault) {
        List<MotionTable> planted = new ArrayList<>(tables);
        planted.set(file, tables.get(file).with(fault));
        return planted;
    }

    private static List<MotionTable> flight(String rates, String attitude) throws IOException {
        Path data = Path.of(System.getProperty("whokeyed.data", "absent"), "flight");
        assumeTrue(Files.exists(data), "the public recordings are absent");
        return List.of(
                MotionTable.read(data.resolve(rates + ".csv")),
                MotionTable.read(data.resolve(attitude + ".csv")).from("roll_deg"));
    }

    private static JsonNode json(Invocation result) throws IOException {
        return new ObjectMapper().readTree(result.out());
    }

    private Invocation run(List<MotionTable> tables, Object... flags) throws IOException {
        List<Object> args = new ArrayList<>(List.of("reconcile", "--json"));
        for (int i = 0; i < tables.size(); i++) {
            args.add(tables.get(i).write(folder.resolve(i + ".csv")));
        }
        args.addAll(List.of(flags));
        return Invocation.of(args.toArray());
    }
}
