package whokeyed.runtime.pipeline;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.FrameReader;
import whokeyed.runtime.wire.Frames;

class SmoothedTelemetryTest {
    private final List<Integer> sent = new ArrayList<>();
    private final List<Integer> smoothed = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100})
    void eachPosteriorBearsItsSamplesCounterThroughGapsRestartsAndSilence(int lag) {
        Sink nowhere = (bytes, length) -> {};
        Pipeline pipeline = new Pipeline(
                new Settings(Map.of(Setting.LAG, (double) lag, Setting.LEVEL_RATE, 1000.0)),
                List.of("level"),
                new Outputs(nowhere, Style.JSON, nowhere, new Telemetry(this::read), List.of()));
        send(pipeline, 0, 65_520, 30);
        send(pipeline, 35, 19, 20);
        send(pipeline, 55, 0, 10);
        send(pipeline, 65, 40_000, 10);
        send(pipeline, 5000, 0, 150);
        pipeline.finish();
        assertThat(pipeline.counters().get(Counter.COUNTER_RESTARTS)).isEqualTo(3);
        assertThat(smoothed).isEqualTo(sent);
    }

    private void send(Pipeline pipeline, int firstStep, int firstCounter, int count) {
        for (int i = 0; i < count; i++) {
            int counter = (firstCounter + i) & 0xFFFF;
            byte[] line = Log.sentence("PWKYL,0,%d,%d", counter, 500 + i % 7).getBytes(US_ASCII);
            pipeline.step(firstStep + i);
            pipeline.input(0, line, 0, line.length);
            sent.add(counter);
        }
    }

    private void read(byte[] bytes, int length) {
        FrameReader frame = new FrameReader();
        assertThat(frame.open(bytes, 0, length - 1)).isTrue();
        if (frame.type() == Frames.POSTERIORS && frame.u8() == 0 && frame.u8() == 1) {
            for (int counter = frame.u16(); frame.remaining() > 0; counter++) {
                frame.i32();
                smoothed.add(counter & 0xFFFF);
            }
        }
    }
}
