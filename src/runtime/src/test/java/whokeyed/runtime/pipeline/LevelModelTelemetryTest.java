package whokeyed.runtime.pipeline;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.pipeline.ReferenceStation;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Weighing;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.FrameReader;
import whokeyed.runtime.wire.Frames;

class LevelModelTelemetryTest {
    private static final int LAG = 9;

    private final NavigableMap<Integer, Weighing> told = new TreeMap<>();
    private final List<Double> filtered = new ArrayList<>();
    private final List<Double> smoothed = new ArrayList<>();

    @Test
    void theModelThatIsToldGivesThePosteriorsThroughLearningOutliersAndAGap() {
        Sink nowhere = (bytes, length) -> {};
        Pipeline pipeline = new Pipeline(
                new Settings(Map.of(Setting.LAG, (double) LAG, Setting.LEVEL_RATE, 1000.0)),
                List.of("level"),
                new Outputs(nowhere, Style.JSON, nowhere, new Telemetry(this::read), List.of()));
        ReferencePipeline reference = new ReferencePipeline(new ReferenceStation(
                new GivenErrors(3, 1, 0, 0.15), 1, 1000, null, LAG, new ReferenceStation.Finder(0, 0, true, false, 1)));
        SplittableRandom random = new SplittableRandom(1);
        List<Double> wanted = new ArrayList<>();
        for (int counter = 0; counter < 4000; counter += counter == 3000 ? 40 : 1) {
            long sample = Math.round(random.nextGaussian(counter / 70 % 2 * 300, counter % 333 == 332 ? 2000 : 100));
            byte[] line = Log.sentence("PWKYL,0,%d,%d", counter, sample).getBytes(US_ASCII);
            pipeline.step(counter);
            pipeline.input(0, line, 0, line.length);
            Weighing latest = told.lastEntry().getValue();
            Weighing[] weighed = {
                Double.isNaN(latest.evidence()) ? Weighing.of(latest.model(), (double) sample) : latest
            };
            wanted.add(reference.levels(counter / 1e3, 0, counter, weighed)[0]);
        }
        pipeline.finish();
        reference.finish();

        assertThat(told.lastEntry().getValue().model().high()).isCloseTo(300, within(30.0));
        assertThat(told.size()).as("frames, which come only with a change").isBetween(100, 600);
        assertAgree(filtered, wanted);
        assertAgree(smoothed, reference.smoothed(0));
    }

    private static void assertAgree(List<Double> actual, List<Double> wanted) {
        assertThat(actual).hasSameSizeAs(wanted);
        assertThat(IntStream.range(0, actual.size())
                        .mapToDouble(i -> Math.abs(actual.get(i) - wanted.get(i)))
                        .max()
                        .orElseThrow())
                .isLessThan(0x1p-17);
    }

    private void read(byte[] bytes, int length) {
        FrameReader frame = new FrameReader();
        assertThat(frame.open(bytes, 0, length - 1)).isTrue();
        if (frame.type() == Frames.POSTERIORS || frame.type() == Frames.LEVEL_MODEL) {
            assertThat(frame.u8()).isZero();
            boolean flag = frame.u8() == 1;
            int counter = frame.u16();
            if (frame.type() == Frames.LEVEL_MODEL) {
                var model = new TelegraphModel(
                        frame.i64() / 1e9,
                        frame.i64() / 1e9,
                        frame.i64() / 1e9,
                        frame.i64() / 1e9,
                        frame.i64() * 0x1p-59,
                        frame.i64() * 0x1p-59);
                long evidence = frame.i64();
                told.put(counter, new Weighing(model, evidence == Long.MIN_VALUE ? Double.NaN : evidence * 0x1p-40));
            }
            while (frame.remaining() > 0) {
                (flag ? smoothed : filtered).add((double) frame.i32() / Frames.CERTAIN);
            }
        }
    }
}
