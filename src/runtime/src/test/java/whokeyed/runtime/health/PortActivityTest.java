package whokeyed.runtime.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Settings;

class PortActivityTest {
    private final List<String> said = new ArrayList<>();
    private final Pipeline pipeline = new Pipeline(
            new Settings(Map.of()),
            List.of("gyro", "finder", "spare"),
            new Outputs(
                    (b, n) -> {},
                    Style.JSON,
                    (b, n) -> said.add(new String(b, 0, n - 1, StandardCharsets.UTF_8).replace("whokeyed: ", ""))));

    private void send(int port, String text) {
        pipeline.input(port, text.getBytes(StandardCharsets.US_ASCII), 0, text.length());
    }

    @Test
    void aSampleClockThatDriftsIsToldFromOneThatJitters() {
        for (int frame = 0; frame < 4000; frame++) {
            pipeline.step(frame < 2000 ? frame / 4 * 40 + frame / 700 * 300 : 20_600 + (frame - 2000) * 102 / 10);
            send(0, Log.sentence("PWKYL,0,%d%s", 10 * frame, ",0".repeat(10)));
            assertThat(pipeline.counters().get(Counter.CLOCK_DRIFTS)).isLessThanOrEqualTo(frame < 2000 ? 0 : 1);
        }
        assertThat(said).filteredOn(line -> line.contains("--level-rate")).hasSize(1);
    }

    @Test
    void eachPortsNewsIsToldOnceAndOnlyASteadySensorIsMissed() {
        for (int second = 0; second < 40; second++) {
            pipeline.step(1000L * second);
            send(0, second < 20 || second >= 30 ? Log.sentence("HEHDT,10,T") : "");
            send(1, second < 3 ? Log.sentence("PWKYB,10,T,") + "$PWKYB,10,T,*00\n" : "");
            pipeline.review();
        }
        assertThat(said)
                .map(line -> line.replaceAll("[,;].*", ""))
                .containsExactly(
                        "gyro: hearing own heading",
                        "finder: hearing bearings",
                        "bearings",
                        "finder: a line was refused",
                        "spare: nothing understood yet",
                        "1970-01-01T00:00:22.000Z gyro: fault in own heading from HE: the sensor has fallen silent",
                        "1970-01-01T00:00:30.000Z gyro: own heading from HE: heard again");
        assertThat(pipeline.counters().get(Counter.SILENCES)).isEqualTo(1);
        assertThat(pipeline.counters().get(Counter.BAD_FRAMES)).isEqualTo(3);
    }
}
