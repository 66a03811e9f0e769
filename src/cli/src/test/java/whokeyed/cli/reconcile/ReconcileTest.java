package whokeyed.cli.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.cli.Invocation;

/** The simulated body turns about the vertical while it loops, through the zenith and through north. */
class ReconcileTest {
    private static final double LOOP = 0.5;
    private static final double TURN = 0.7;
    private static final double[] BIAS = {0.2, -0.03, 0.01};
    private static final String RATES = "time_s,p_rad_s,q_rad_s,r_rad_s";
    private static final String ATTITUDE = "time_s,roll_deg,pitch_deg,yaw_deg";

    @TempDir
    Path folder;

    @Test
    void aBiasBeyondThePrecisionIsFoundThroughLoopsAndNoise() throws IOException {
        Random random = new Random(1);
        Path noisy = table(
                "a.csv",
                ATTITUDE,
                13,
                t -> Arrays.stream(attitude(t))
                        .map(a -> a + random.nextGaussian())
                        .toArray());
        JsonNode result = run(rates(), noisy);
        assertNear(result.get("gyro_bias_rad_s"), BIAS, 0.002);
        assertThat(result.get("flagged")).isEmpty();
        assertThat(result.get("attitude_residual_before_deg").asDouble()).isGreaterThan(2);
        assertThat(result.get("attitude_residual_after_deg").asDouble()).isLessThan(0.02);
    }

    @Test
    void theCorrectedRecordNeedsNoCorrection() throws IOException {
        run(rates(), table("a.csv", ATTITUDE, 10, ReconcileTest::attitude), "--out", folder);
        JsonNode again = run(folder.resolve("rates.csv"), folder.resolve("attitude.csv"));
        assertNear(again.get("gyro_bias_rad_s"), new double[3], 1e-5);
        assertThat(again.get("attitude_residual_before_deg").asDouble()).isLessThan(0.001);
        Invocation.of("reconcile", folder.resolve("rates.csv"), folder.resolve("attitude.csv"), "--out", folder)
                .assertRefused("overwrite");
    }

    @Test
    void aHeadingJumpAndAGapAreFlaggedAndLeaveTheBiasAlone() throws IOException {
        Path faulty = table("a.csv", ATTITUDE, 10, t -> {
            double[] angles = attitude(t);
            angles[2] += t > 7.45 ? 90 : 0;
            return t > 12 && t < 14 ? new double[] {Double.NaN, Double.NaN, Double.NaN} : angles;
        });
        JsonNode result = run(rates(), faulty);
        assertNear(result.get("gyro_bias_rad_s"), BIAS, 1e-4);
        assertThat(result.get("flagged")).hasSize(2);
        assertThat(kindsAt(result, 7.45)).containsExactly("disagreement");
        assertThat(kindsAt(result, 13)).containsExactly("gap");
    }

    @Test
    void accelerometerBiasComesFromVelocityAndHeightAtTheirOwnRates() throws IOException {
        // The body sinks with an acceleration of sin t.
        Path force = table("f.csv", "time_s,ax_m_s2,ay_m_s2,az_m_s2", 50, t -> {
            double down = Math.sin(t) - 9.80665;
            return new double[] {0.1 - down * Math.sin(LOOP * t), -0.2, 0.3 + down * Math.cos(LOOP * t)};
        });
        Path velocity = table("v.csv", "time_s,vn_m_s,ve_m_s,vd_m_s", 5, t -> new double[] {3, 4, -Math.cos(t)});
        Path height = table("h.csv", "time_s,height_ft", 7, t -> new double[] {(900 + Math.sin(t)) / 0.3048});
        Path angles = table("a.csv", ATTITUDE, 25, ReconcileTest::attitude);
        JsonNode result = run(rates(), angles, force, velocity, height);
        assertNear(result.get("accel_bias_m_s2"), new double[] {0.1, -0.2, 0.3}, 0.002);
        assertThat(result.get("velocity_residual_after_m_s").asDouble()).isLessThan(0.001);
        assertThat(result.get("height_residual_after_m").asDouble()).isLessThan(0.001);
        assertThat(run(rates(), angles, force, height).at("/accel_bias_m_s2/2").asDouble())
                .isCloseTo(0.3, within(0.01));
    }

    @Test
    void theWrongUnitFailsTheCheckAndAFlagMendsIt() throws IOException {
        Path degrees = table(
                "d.csv",
                "time,p,q,r",
                50,
                t -> Arrays.stream(rate(t)).map(Math::toDegrees).toArray());
        Path angles = table("a.csv", ATTITUDE, 10, ReconcileTest::attitude);
        Invocation wrong = Invocation.of("reconcile", degrees, angles);
        assertThat(wrong.exit()).isEqualTo(1);
        assertThat(wrong.err()).contains("--rate-unit", "disagrees");
        assertNear(run(degrees, angles, "--rate-unit", "deg/s").get("gyro_bias_rad_s"), BIAS, 1e-4);
    }

    @Test
    void samplesTooFarApartForTheMotionDoNotPassAsReconciled() throws IOException {
        Random random = new Random(2);
        DoubleFunction<double[]> erratic = t -> random.doubles(3, -1, 1).toArray();
        Path rates = table("r.csv", RATES, 10, erratic);
        Path angles = table("a.csv", ATTITUDE, 3, erratic);
        for (Path file : List.of(rates, angles)) {
            Files.writeString(file, Files.readString(file).replaceAll("(?m)^([0-9.]+),", "$1e3,"));
        }
        assertThat(Invocation.of("reconcile", rates, angles).exit()).isEqualTo(1);
    }

    @Test
    void aTimeWrittenAsMinusZeroIsZero() throws IOException {
        Path angles = table("a.csv", ATTITUDE, 10, ReconcileTest::attitude);
        JsonNode plain = run(rates(), angles);
        Files.writeString(angles, Files.readString(angles).replace("\n0.0,", "\n-0.0,"));

        assertThat(run(rates(), angles)).isEqualTo(plain);
    }

    @Test
    void badInputIsRefusedWithItsCause() throws IOException {
        Path rates = rates();
        Invocation.of("reconcile", rates, "--out", rates).assertRefused("name a folder");
        Invocation.of("reconcile", rates, rates).assertRefused("roll_deg");
        Invocation.of("reconcile", rates, "--gyro-precision", "0").assertRefused("--gyro-precision");
        Invocation.withInput(ATTITUDE + "\n90,0,0,0\n91,0,0,0\n", "reconcile", rates, "-")
                .assertRefused("clocks");
    }

    @Test
    void aBiasPlantedInThePx4LogIsRecovered() throws IOException {
        Path gyro = flight("px4-sample-gyro.csv");
        Path angles = flight("px4-sample-attitude.csv");
        double[] planted = {0.02, -0.05, 0.01};
        List<String> lines = new ArrayList<>(Files.readAllLines(gyro));
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",", -1);
            for (int axis = 0; axis < 3; axis++) {
                cells[axis + 1] = String.valueOf(Double.parseDouble(cells[axis + 1]) + planted[axis]);
            }
            lines.set(i, String.join(",", cells));
        }
        JsonNode found =
                run(Files.write(folder.resolve("g.csv"), lines), angles).get("gyro_bias_rad_s");
        System.out.println("MEASURED PX4 bias with " + Arrays.toString(planted) + " planted: " + found);
        assertNear(found, new double[] {planted[0] - 0.0012, planted[1] - 0.0020, planted[2] - 0.0027}, 0.001);
    }

    @Test
    void theArduPilotFlightReconcilesButForItsGapAndTumble() throws IOException {
        JsonNode result = run(flight("ardupilot-log171-imu.csv"), flight("ardupilot-log171-att.csv"));
        System.out.println("MEASURED ArduPilot " + result);
        assertThat(result.get("gyro_agreed_s").asDouble()).isGreaterThan(0.9 * 242);
        assertThat(kindsAt(result, 73.5)).containsExactly("gap");
        assertThat(kindsAt(result, 239.5)).containsExactly("disagreement");
    }

    private static double[] rate(double t) {
        return new double[] {BIAS[0] - TURN * Math.sin(LOOP * t), BIAS[1] + LOOP, BIAS[2] + TURN * Math.cos(LOOP * t)};
    }

    private static double[] attitude(double t) {
        double flip = Math.cos(LOOP * t) < 0 ? 180 : 0;
        return new double[] {
            flip, Math.toDegrees(Math.asin(Math.sin(LOOP * t))), (Math.toDegrees(TURN * t) + flip) % 360
        };
    }

    private Path rates() throws IOException {
        return table("r.csv", RATES, 50, ReconcileTest::rate);
    }

    private Path table(String name, String header, int hertz, DoubleFunction<double[]> row) throws IOException {
        List<String> lines = new ArrayList<>(List.of(header));
        for (int i = 0; i <= 20 * hertz; i++) {
            double t = (double) i / hertz;
            lines.add(t + Arrays.stream(row.apply(t)).mapToObj(v -> "," + v).collect(Collectors.joining()));
        }
        return Files.write(folder.resolve(name), lines);
    }

    private static Path flight(String name) {
        Path file = Path.of(System.getProperty("whokeyed.data", "absent"), "flight", name);
        assumeTrue(Files.exists(file), "the public recordings are absent");
        return file;
    }

    private static JsonNode run(Object... args) throws IOException {
        List<Object> all = new ArrayList<>(List.of("reconcile", "--json"));
        all.addAll(List.of(args));
        return Invocation.of(all.toArray()).json().get(0);
    }

    private static List<String> kindsAt(JsonNode result, double time) {
        List<String> kinds = new ArrayList<>();
        for (JsonNode flag : result.get("flagged")) {
            if (flag.get("start_s").asDouble() <= time
                    && time <= flag.get("end_s").asDouble()) {
                kinds.add(flag.get("kind").asText());
            }
        }
        return kinds;
    }

    private static void assertNear(JsonNode found, double[] expected, double tolerance) {
        assertThat(new double[] {
                    found.get(0).asDouble(),
                    found.get(1).asDouble(),
                    found.get(2).asDouble()
                })
                .containsExactly(expected, within(tolerance));
    }
}
