package whokeyed.runtime.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static whokeyed.runtime.Coast.place;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.Coast;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** With many calls at once work is put off from step to step, and a replay must still do it in the same order. */
class CrowdedRecordingTest {
    private static final List<String> PORTS = List.of("traffic", "cape");

    @Test
    void findersTablesAndWorkThatWasPutOffReplayAlikeThoughTheLoopWasLate(@TempDir Path folder) throws IOException {
        Settings settings = new Settings(
                Map.of(Setting.LAT, Coast.LAT, Setting.LON, Coast.LON),
                Map.of(),
                List.of(new FinderTable(
                        "the cape",
                        Optional.of("cape"),
                        Map.of(Setting.LAT, place(0, 5000).lat(), Setting.LON, Coast.LON, Setting.DF_SIGMA, 2.0))));
        var live = new ByteArrayOutputStream();
        Sink quiet = (bytes, length) -> {};
        Path file = folder.resolve("r.wkr");
        try (RecordingFiles files =
                new RecordingFiles(file, new Header("test", "run", PORTS, settings), 1 << 30, quiet)) {
            var pipeline = new Pipeline(settings, PORTS, new Outputs((b, n) -> live.write(b, 0, n), Style.JSON, quiet));
            play(new Recorder(pipeline, (b, n) -> files.write(b, 0, n), null));
        }
        var replayed = new ByteArrayOutputStream();
        var playback =
                new Playback(recorded -> recorded, new Outputs((b, n) -> replayed.write(b, 0, n), Style.JSON, quiet));
        try (InputStream in = Files.newInputStream(file)) {
            playback.play(in, "r.wkr");
        }
        playback.finish();
        String out = live.toString(StandardCharsets.UTF_8);
        assertThat(new Log.Result(out, "", new Counters()).events("call"))
                .hasSize(40)
                .allMatch(call -> call.get("finders").size() == 2);
        assertThat(out)
                .contains("\"finder\":\"the cape\"", "\"given\":[\"df_sigma\"]")
                .isEqualTo(replayed.toString(StandardCharsets.UTF_8));
    }

    /** Two calls on each of 20 frequencies, all at once, among 200 vessels. */
    private static void play(Feed feed) {
        SplittableRandom random = new SplittableRandom(4);
        feed.label(1_000_000_000_000_000L);
        for (int ms = 0, tick = 0; ms < 7000; ms += random.nextInt(1, 5)) {
            feed.step(ms);
            for (; 200 * tick <= ms; tick++) {
                for (int n = 0; n < 200 && tick == 0; n++) {
                    send(
                            feed,
                            0,
                            Log.sentence(
                                    "RATTM,%d,%.2f,%.1f,T,,,,,,N,,T",
                                    n, random.nextDouble(1, 5), random.nextDouble(360)));
                }
                for (int n = 0; n < 40 && tick % 20 < 8; n++) {
                    send(
                            feed,
                            n % 2,
                            Log.sentence(
                                    "PWKYB,%.1f,T,,%d",
                                    random.nextGaussian(30 + n + 20 * (n % 2), 2), 156_025_000 + 25_000 * (n / 2)));
                }
            }
        }
        feed.finish();
    }

    private static void send(Feed feed, int port, String sentence) {
        feed.input(port, sentence.getBytes(StandardCharsets.ISO_8859_1), 0, sentence.length());
    }
}
