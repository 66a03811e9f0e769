package whokeyed.hil.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;

class FaultTest {
    private static final String BASE = "version = 1\nduration_s = 3\n";
    private static final List<Message> CLEAN =
            Scenarios.parse("x", BASE).lines().get(0).messages();

    /** The level sensor's messages, with this fault in their second second. */
    private static List<Message> with(String kind) {
        return Scenarios.parse("x", BASE + "[[fault]]\nsensor = 'level'\nkind = '" + kind + "'")
                .lines()
                .get(0)
                .messages();
    }

    @ParameterizedTest
    @CsvSource({"bit_errors, 0", "lost_bytes, -1", "doubled_bytes, 1"})
    void oneMessageInFourIsDamagedWhileTheFaultLasts(String kind, int growth) {
        List<Message> damaged = with(kind);
        assertThat(IntStream.range(0, CLEAN.size())
                        .filter(i -> !Arrays.equals(
                                CLEAN.get(i).bytes(), damaged.get(i).bytes())))
                .hasSize(16)
                .allSatisfy(i -> {
                    assertThat(damaged.get(i).readyS()).isBetween(1.0, 2.0);
                    assertThat(damaged.get(i).reading()).isInstanceOf(SensorReading.Noise.class);
                    assertThat(damaged.get(i).bytes()).hasSize(CLEAN.get(i).bytes().length + growth);
                });
    }

    @Test
    void aDriftingClockKeepsWhatItHasGained() {
        int last = CLEAN.size() - 1;
        assertThat(CLEAN.get(last).readyS() - with("drift").get(last).readyS()).isCloseTo(0.02 / 1.02, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    fault = 3 | x:3: fault must be tables
                    fault = [{kind = "fire"}] | fault.kind must be one of bit_errors,
                    fault = [{kind = "unplug", sensor = "ais"}] | fault.sensor must be one of level, df, radar, own_ship
                    fault = [{kind = "restart", sensor = "df"}] | the only one with a counter
                    fault = [{kind = "full_disk", at_s = 2, for_s = 2}] | fault.for_s must be a number from 0 to 1
                    fault = [{kind = "sigterm", for_s = 1}] | fault.for_s is not a known key
                    fault = [{kind = "full_disk"}, {kind = "full_disk"}] | overlaps an earlier fault
                    """)
    void aBadFaultIsRefusedByName(String toml, String cause) {
        assertThatThrownBy(() -> Scenarios.parse("x", BASE + toml)).hasMessageContaining(cause);
    }
}
