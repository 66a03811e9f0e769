package whokeyed.runtime.loop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.Input;
import whokeyed.runtime.recording.Header;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.recording.Recorder;
import whokeyed.runtime.recording.RecordingFiles;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** A call of 20 bearings from 2 s to 6 s, in which the process stands still from 2.7 s, on a virtual clock. */
class StallTest implements Clock {
    private static final long MS = 1_000_000;
    private static final long STALL_AT_NS = 2700 * MS;
    private static final Settings SETTINGS =
            new Settings(Map.of(Setting.LOW, 200.0, Setting.HIGH, 600.0, Setting.SIGMA, 40.0));

    /** Keeps what a sensor says in each millisecond, and like a tty gives it up in instalments. */
    private final class KernelBuffer implements Input {
        private final LongFunction<String> sensor;
        private final StringBuilder waiting = new StringBuilder();
        private long nextMs;
        private long lastReadNs = -1;

        KernelBuffer(LongFunction<String> sensor) {
            this.sensor = sensor;
        }

        @Override
        public int read(byte[] buffer) {
            nowNs += stallsInRead && nowNs == STALL_AT_NS ? stallNs : 0;
            for (; nextMs <= nowNs / MS; nextMs++) {
                waiting.append(sensor.apply(nextMs));
            }
            int length = nowNs == lastReadNs ? 0 : Math.min(buffer.length, waiting.length());
            lastReadNs = nowNs;
            System.arraycopy(waiting.substring(0, length).getBytes(UTF_8), 0, buffer, 0, length);
            waiting.delete(0, length);
            return length;
        }

        @Override
        public boolean isLost() {
            return unplugged && nowNs >= 7000 * MS && nowNs < 9000 * MS;
        }
    }

    private final ByteArrayOutputStream events = new ByteArrayOutputStream();
    private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
    private long nowNs;
    private long stallNs = 3000 * MS;
    private boolean stallsInRead;
    private boolean unplugged;

    @TempDir
    Path folder;

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public long wallUs() {
        return nowNs / 1000;
    }

    @Override
    public void waitUntil(long deadlineNs) {
        nowNs = Math.max(nowNs, deadlineNs) + (!stallsInRead && deadlineNs == STALL_AT_NS ? stallNs : 0);
    }

    private static String bearings(long ms) {
        return ms >= 2100 && ms < 6000 && ms % 200 == 100 ? Log.sentence("PWKYB,10,T,") : "";
    }

    private static String levels(long ms) {
        String sample = ms > 2000 && ms <= 6000 ? ",600" : ",200";
        return ms % 10 == 0 ? Log.sentence("PWKYL,0," + ms + sample.repeat(10)) : "";
    }

    private static Sink into(ByteArrayOutputStream stream) {
        return (bytes, length) -> stream.write(bytes, 0, length);
    }

    /** Runs for 12 s, and holds the replay of its recording to the same events. */
    private Counters run(List<LongFunction<String>> sensors) throws IOException {
        List<String> names = List.of("a", "b").subList(0, sensors.size());
        Pipeline pipeline = new Pipeline(SETTINGS, names, new Outputs(into(events), Style.JSON, into(messages)));
        Path file = folder.resolve("stall.wkr");
        try (var files = new RecordingFiles(file, new Header("", "run", names, SETTINGS), 1 << 30, into(messages))) {
            Recorder recorder = new Recorder(pipeline, (bytes, length) -> files.write(bytes, 0, length), null);
            List<KernelBuffer> ports = sensors.stream().map(KernelBuffer::new).toList();
            new Loop(pipeline, recorder, ports, List.of(), this, (step, epochUs) -> step < 12_000, new StepTimes())
                    .run();
        }
        ByteArrayOutputStream replayed = new ByteArrayOutputStream();
        Playback playback = new Playback(same -> same, new Outputs(into(replayed), Style.JSON, (bytes, length) -> {}));
        try (InputStream in = Files.newInputStream(file)) {
            playback.play(in, "stall.wkr");
        }
        playback.finish();
        assertThat(replayed.toString(UTF_8)).isEqualTo(events.toString(UTF_8));
        return pipeline.counters();
    }

    private void assertOneWholeCall(Counters counters, String end) {
        assertThat(events.toString(UTF_8).lines().filter(line -> line.contains("\"type\":\"call\"")))
                .singleElement()
                .asString()
                .containsPattern("\"end\":" + end)
                .contains("\"bearings\":20");
        assertThat(counters.get(Counter.OVERRUNS)).isEqualTo(1);
        assertThat(counters.get(Counter.LONGEST_STALL_US)).isEqualTo(stallNs / 1000);
        assertThat(messages.toString(UTF_8)).doesNotContain("silent", "flood");
    }

    @Test
    void bearingsThatWaitedKeepTheirCallOpen() throws IOException {
        assertOneWholeCall(run(List.of(StallTest::bearings)), "5.9");
    }

    @Test
    void aLevelStreamThatWaitedIsNotTakenForSilent() throws IOException {
        assertOneWholeCall(run(List.of(StallTest::bearings, StallTest::levels)), "(5.99|6.00)");
    }

    @Test
    void aStallAmongTheReadsIsNoDifferent() throws IOException {
        stallsInRead = true;
        assertOneWholeCall(run(List.of(StallTest::bearings, StallTest::levels)), "(5.99|6.00)");
    }

    @Test
    void aCallThatEndsInTheStallEndsAtItsTrueTime() throws IOException {
        stallNs = 8000 * MS;
        assertOneWholeCall(run(List.of(ms -> bearings(ms) + levels(ms))), "(5.9|6.0)");
    }

    @Test
    void aFinderThatStoppedEarlyInALongStallMakesOneCall() throws IOException {
        stallNs = 30_000 * MS;
        assertOneWholeCall(run(List.of(StallTest::bearings)), "(5.8|5.9|6.0)");
    }

    @Test
    void aFinderThatStartedLateInALongStallMakesOneCall() throws IOException {
        stallNs = 5000 * MS;
        assertOneWholeCall(run(List.of(ms -> bearings(ms - 5300))), "11.2");
    }

    @Test
    void aFinderThatIsUnpluggedAfterItsCallIsAtFaultUntilItsPortIsBack() throws IOException {
        unplugged = true;
        run(List.of(StallTest::bearings));
        assertThat(events.toString(UTF_8).lines().filter(line -> line.contains("health")))
                .map(line -> line.replaceAll(",\"reason.*|\"|.*time\":", ""))
                .containsExactly("7.000000,source:a,kind:bearings,ok:false", "9.000000,source:a,kind:bearings,ok:true");
    }

    @Test
    void moreThanOneDrainTakesIsReadLaterAndToldAsAFlood() throws IOException {
        String burst = Log.sentence("HEHDT,10.0,T").repeat(40_000);
        stallNs = 100 * MS;
        Counters counters = run(List.of(ms -> ms == 2750 ? burst : ""));
        assertThat(counters.get(Counter.FRAMES)).isEqualTo(40_000);
        assertThat(counters.get(Counter.FLOODS)).isEqualTo(1);
    }
}
