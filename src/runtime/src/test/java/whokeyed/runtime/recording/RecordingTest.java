package whokeyed.runtime.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

class RecordingTest {
    private static final Path SAMPLES = Path.of("src/test/resources/formats");
    private static final Settings SETTINGS = new Settings(
            Map.of(
                    Setting.DF_SIGMA,
                    2.0,
                    Setting.LEVEL_RATE,
                    100.0,
                    Setting.LAG,
                    30.0,
                    Setting.CHANNELS,
                    2.0,
                    Setting.CARRIER_CHANNEL,
                    1.0),
            Map.of(1, Map.of(Setting.HUM, 40.0)));

    @TempDir
    Path folder;

    private final StringBuilder messages = new StringBuilder();
    private long[] restored;
    private long[] learned;

    private static Sink into(StringBuilder text) {
        return (bytes, length) -> text.append(new String(bytes, 0, length, ISO_8859_1));
    }

    /** Runs live as the loop would, with late steps, lines cut across reads, a lost port and a jump of the clock. */
    private String record(int seconds, long capBytes) throws IOException {
        StringBuilder out = new StringBuilder();
        SplittableRandom random = new SplittableRandom(16);
        List<String> ports = List.of("a", "b");
        Header header = new Header("test", "run of " + seconds, ports, SETTINGS);
        try (RecordingFiles files = new RecordingFiles(folder.resolve("r.wkr"), header, capBytes, into(messages))) {
            Sink cutInTwo = (bytes, length) -> {
                int cut = random.nextInt(length);
                files.write(bytes, 0, cut);
                files.write(bytes, cut, length - cut);
            };
            Pipeline pipeline =
                    new Pipeline(SETTINGS, ports, new Outputs(into(out), Style.JSON_WITH_SNAPSHOTS, (b, n) -> {}));
            if (restored != null) {
                pipeline.learned().restore(restored);
            }
            Recorder feed = new Recorder(pipeline, cutInTwo, restored);
            feed.label(1_000_000_000_000_000L);
            String waiting = "";
            for (int ms = 0, tick = 0; ms < 1000 * seconds; ms += random.nextInt(1, 8)) {
                feed.step(ms);
                for (; 100 * tick <= ms; tick++) {
                    waiting += traffic(tick, random);
                    byte[] level = Log.sentence(
                                    "PWKYL,0,%d%s", 10 * tick % 65536, (tick % 30 < 10 ? ",1" : ",8").repeat(10))
                            .getBytes(ISO_8859_1);
                    feed.input(1, level, 0, level.length);
                }
                int length = Math.min(waiting.length(), 20);
                if (length > 0) {
                    feed.input(0, waiting.getBytes(ISO_8859_1), 0, length);
                }
                waiting = waiting.substring(length);
                if (random.nextInt(500) == 0) {
                    feed.interrupt(0);
                    feed.label(1_000_000_000_000_000L + random.nextInt());
                }
            }
            feed.finish();
            learned = new long[pipeline.learned().words()];
            pipeline.learned().save(learned);
        }
        return out.toString();
    }

    private static String traffic(int tick, SplittableRandom random) {
        String radar =
                tick % 25 == 0 ? Log.sentence("RATTM,7,2,%.1f,T,,,,,,N,ANNA,T", random.nextGaussian(90, 0.7)) : "";
        return radar + (tick % 30 < 12 ? Log.sentence("PWKYB,%.1f,T,", random.nextGaussian(90, 2)) : "");
    }

    private String replay(UnaryOperator<Settings> adjust, byte[]... parts) throws IOException {
        StringBuilder out = new StringBuilder();
        Playback playback = new Playback(adjust, new Outputs(into(out), Style.JSON_WITH_SNAPSHOTS, into(messages)));
        for (byte[] part : parts) {
            playback.play(new ByteArrayInputStream(part), "r.wkr");
        }
        playback.finish();
        return out.toString();
    }

    private String replay(byte[]... parts) throws IOException {
        return replay(settings -> settings, parts);
    }

    private byte[][] parts() throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files = listing.sorted().toList();
            byte[][] parts = new byte[files.size()][];
            for (int i = 0; i < parts.length; i++) {
                parts[i] = Files.readAllBytes(files.get(i));
            }
            return parts;
        }
    }

    @Test
    void aReplayGivesTheLiveOutputByteForByteAcrossParts() throws IOException {
        String live = record(120, 200_000);
        assertThat(parts().length).isGreaterThan(3);
        assertThat(replay(parts())).isEqualTo(live).contains("\"call\"", "\"edge\"", "ANNA");
        assertThatThrownBy(() -> replay(parts()[1], parts()[0])).hasMessageContaining("out of order");
    }

    @Test
    void aResumedRunReplaysExactlyAndEachPartAloneStartsAsWiseAsTheRunWas() throws IOException {
        record(9, 1 << 20);
        Files.delete(folder.resolve("r.wkr"));
        restored = learned;
        String live = record(60, 200_000);
        assertThat(replay(parts())).isEqualTo(live);
        assertThat(parts().length).isGreaterThan(2);
        int callsBefore = 0;
        for (byte[] part : parts()) {
            int calls = callsLearnedFrom(replay(part));
            assertThat(calls).isGreaterThan(callsBefore);
            callsBefore = calls;
        }
        assertThat(callsLearnedFrom(live)).isEqualTo(3);
    }

    /** As the first finder event has it. */
    private static int callsLearnedFrom(String out) {
        return new Log.Result(out, "", null)
                .events("finder")
                .get(0)
                .get("calls")
                .asInt();
    }

    @Test
    void theHeaderHasALearnedSettingOnlyIfItWasGiven() throws IOException {
        record(1, 1 << 20);
        assertThat(learnedButGiven(parts()[0])).containsExactly(Setting.DF_SIGMA);
        assertThat(learnedButGiven(Files.readAllBytes(SAMPLES.resolve("recording-1.wkr"))))
                .hasSize(5);
    }

    private List<Setting<?>> learnedButGiven(byte[] part) throws IOException {
        List<Setting<?>> given = new ArrayList<>();
        replay(
                recorded -> {
                    given.addAll(recorded.values().keySet());
                    return recorded;
                },
                part);
        return given.stream().filter(Setting::isLearned).toList();
    }

    @Test
    void aSettingCanBeChangedForAReplay() throws IOException {
        String live = record(6, 1 << 20);
        Settings vaguer = new Settings(Map.of(Setting.DF_SIGMA, 9.0));
        assertThat(replay(recorded -> recorded.overriddenBy(vaguer), parts()))
                .isNotEqualTo(live)
                .contains("ANNA");
    }

    @Test
    void aFileCutAnywhereOpensUpToItsLastWholeBlock() throws IOException {
        String live = record(6, 1 << 20);
        byte[] whole = parts()[0];
        long events = 0;
        for (int length = Format.MAGIC.length; length < whole.length; length += 37) {
            List<String> calling = replay(Arrays.copyOf(whole, length))
                    .lines()
                    .filter(line -> line.contains("calling"))
                    .toList();
            assertThat(calling).allMatch(live::contains).hasSizeGreaterThanOrEqualTo((int) events);
            events = calling.size();
        }
        assertThat(events)
                .isEqualTo(live.lines().filter(line -> line.contains("calling")).count());
        assertThat(messages).contains("cut short");
    }

    @Test
    void damageCostsOnlyItsOwnBlockAndIsReported() throws IOException {
        List<String> live = record(30, 1 << 20)
                .lines()
                .filter(line -> line.contains("edge"))
                .toList();
        byte[] file = parts()[0];
        file[file.length / 2] ^= 1;
        assertThat(replay(file)).contains(live.get(0), live.get(live.size() - 1));
        assertThat(messages).contains("lacks 1 blocks");
    }

    @Test
    void anExistingFileIsNeverOverwrittenNorDeletedUnlessItIsAnOldPart() throws IOException {
        Files.writeString(folder.resolve("r.wkr"), "precious");
        record(3, 160_000);
        assertThat(messages).contains("is not overwritten; recording to", "r.wkr.000001");
        record(300, 160_000);
        assertThat(folder.resolve("r.wkr")).hasContent("precious");
        assertThat(folder.resolve("r.wkr.000001")).doesNotExist();
        byte[][] parts = parts();
        assertThat(Arrays.stream(parts).skip(1).mapToInt(part -> part.length).sum())
                .isBetween(120_000, 160_000);
        assertThat(replay(Arrays.copyOfRange(parts, 1, parts.length))).contains("ANNA");
    }

    @Test
    void twoRunsUnderOneNameReplayOneAfterTheOther() throws IOException {
        String live = record(4, 1 << 20) + record(5, 1 << 20);
        assertThat(replay(parts())).isEqualTo(live);
    }

    @Test
    void aRecordingOfVersionOneStillOpensWhole() throws IOException {
        String out = replay(Files.readAllBytes(SAMPLES.resolve("recording-1.wkr")));
        assertThat(out.lines().filter(line -> line.contains("\"call\"")))
                .hasSize(2)
                .allMatch(line -> line.contains("ANNA"));
        assertThat(out.lines().filter(line -> line.contains("\"smoothed\""))).hasSize(3);
        assertThat(messages).contains("\"bad_frames\":0").doesNotContain("r.wkr");
    }

    /**
     * Made from a copy of the sample state file by {@code grep -a -m 200 'TTM\|PWKYB' examples/harbour.log |
     * bin/whokeyed run --port - --state COPY --record FILE}.
     */
    @Test
    void aRecordingOfVersionTwoStillOpensWithItsState() throws IOException {
        String out = replay(Files.readAllBytes(SAMPLES.resolve("recording-2.wkr")));
        assertThat(callsLearnedFrom(out)).isGreaterThan(1);
        assertThat(out).contains("{\"type\":\"call\"");
        assertThat(messages).contains("\"bad_frames\":0").doesNotContain("r.wkr");
    }
}
