package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import whokeyed.hil.bench.Bench;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.ProcessorSettings;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.LevelResults;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.world.Antenna;

class RealRecordingIT {
    private static final Path RECORDING = Path.of(System.getProperty("whokeyed.data"), "two-level/deepchannel-10.csv");
    private static final int RATE_HZ = 10_000;
    private static final int SPEED_UP = 4;
    private static final int FRAME_SAMPLES = 200;

    /** The recording has six decimals, so its values are whole in millionths. */
    private static final double SCALE = 1e6;

    @Test
    @Timeout(60)
    void anIonChannelRecordingSentOverAPtyIsFilteredWithFewErrors() throws Exception {
        assumeTrue(Files.exists(RECORDING), "the public recordings are absent");
        List<String[]> rows = Files.readAllLines(RECORDING).stream()
                .map(row -> row.split(","))
                .toList();
        Scenario scenario = scenario(rows.stream()
                .mapToInt(row -> (int) Math.round(Double.parseDouble(row[1]) * SCALE))
                .toArray());

        Observations seen = new Bench(Commands.WHOKEYED).run(scenario, call -> {});

        LevelResults levels = Judge.judge(scenario, seen).levels();
        assertThat(levels.samplesLost()).isZero();
        assertThat(levels.snrDb()).isGreaterThanOrEqualTo(110);
        assertThat(levels.worstError()).isLessThanOrEqualTo(0x1p-17);
        double[] high = seen.posteriors().stream()
                .flatMapToDouble(block -> Arrays.stream(block.probabilities()))
                .toArray();
        long wrong = IntStream.range(0, rows.size())
                .filter(i -> high[i] > 0.5 != rows.get(i)[2].strip().equals("1"))
                .count();
        System.out.printf(
                "MEASURED %d of %d samples wrong; %.1f dB against the reference%n", wrong, high.length, levels.snrDb());
        assertThat(100.0 * wrong / rows.size()).isLessThanOrEqualTo(0.13);
    }

    private static Scenario scenario(int[] samples) {
        List<Message> frames = new ArrayList<>();
        for (int first = 0; first < samples.length; first += FRAME_SAMPLES) {
            int end = Math.min(samples.length, first + FRAME_SAMPLES);
            frames.add(LevelSensor.Format.BINARY.message(
                    (double) end / RATE_HZ / SPEED_UP, 0, first, Arrays.copyOfRange(samples, first, end)));
        }
        Scenario empty = Scenarios.parse("empty", "version = 1\nduration_s = 2\nvessels.tracked = 0");
        ProcessorSettings model = new ProcessorSettings(
                3,
                1,
                0,
                0.15,
                Antenna.AT_RADAR,
                1,
                RATE_HZ,
                new ProcessorSettings.Levels(-2.693 * SCALE, -1.467 * SCALE, 0.241 * SCALE, 107, 1762),
                0,
                ProcessorSettings.USUAL_STEP_US,
                List.of());
        List<Line> lines = List.of(new Line("level", 2_000_000, frames));
        return new Scenario(
                "deepchannel-10",
                "",
                1,
                empty.world(),
                lines,
                model,
                null,
                null,
                false,
                false,
                List.of(),
                empty.limits(),
                null);
    }
}
