package whokeyed.runtime.finders;

import static org.assertj.core.api.Assertions.assertThat;
import static whokeyed.runtime.Coast.place;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.Coast;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.recording.Recorder;
import whokeyed.runtime.replay.LogReplay;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Settings;

class SensorModelsTest {
    private final StringBuilder out = new StringBuilder();

    /** Thirty calls among thirty vessels, which each finder hears with its own offset. */
    private static Coast traffic(Map<String, Double> offsets) {
        Coast coast = new Coast();
        SplittableRandom random = new SplittableRandom(3);
        for (int call = 0; call < 30; call++) {
            Place caller = place(random.nextDouble(-8000, 8000), random.nextDouble(-8000, 8000));
            double start = 1 + 4 * call;
            coast.vessel(211000000 + call, caller, 120);
            new TreeMap<>(offsets).forEach((finder, offset) -> coast.hear(finder, start, 2, caller, offset, ""));
        }
        return coast;
    }

    /** Replays a log from some words, or afresh, and returns what it has then learned. */
    private long[] replay(Log log, long[] from) throws IOException {
        out.setLength(0);
        var replay = new LogReplay(
                log.settings(),
                new Outputs(
                        (b, n) -> out.append(new String(b, 0, n, StandardCharsets.UTF_8)), Style.JSON, (b, n) -> {}));
        if (from != null) {
            replay.learned().restore(from);
        }
        replay.play(new ByteArrayInputStream(log.bytes()));
        replay.finish();
        long[] words = new long[replay.learned().words()];
        replay.learned().save(words);
        return words;
    }

    /** By finder, from its last event. */
    private Map<String, Long> told(String key) {
        Map<String, Long> told = new HashMap<>();
        new Log.Result(out.toString(), "", new Counters())
                .events("finder")
                .forEach(event -> told.put(
                        event.get("finder").asText(), Math.round(event.get(key).asDouble())));
        return told;
    }

    @Test
    void eachFinderGetsItsOwnModelBackInAnyOrderAndAnAbsentOneIsKept() throws IOException {
        long[] first = replay(traffic(Map.of("a", 0.0, "b", 6.0, "c", -5.0)).written(), null);
        Coast again = traffic(Map.of("c", -5.0, "d", 0.0));
        again.log.finder(new FinderTable("c", Optional.empty(), Map.of()));
        long[] second = replay(again.written(), first);
        replay(traffic(Map.of("b", 6.0)).written(), second);
        assertThat(told("calls")).isEqualTo(Map.of("a", 30L, "b", 60L, "c", 60L, "d", 30L));
        assertThat(told("offset_deg")).isEqualTo(Map.of("a", 0L, "b", 6L, "c", -5L, "d", 0L));
    }

    @Test
    void aNewFinderTakesTheSlotOfOneThatIsOnlyRemembered() throws IOException {
        long[] eight = replay(
                traffic(IntStream.range(0, 8).boxed().collect(Collectors.toMap(n -> "f" + n, n -> 6.0)))
                        .written(),
                null);
        replay(traffic(Map.of("new", 0.0)).written(), eight);
        assertThat(told("calls")).containsEntry("new", 30L);
        assertThat(told("offset_deg")).containsEntry("new", 0L);
    }

    @Test
    void theStateOfEightFindersFitsInARecording() {
        var pipeline =
                new Pipeline(new Settings(Map.of()), List.of(), new Outputs((b, n) -> {}, Style.JSON, (b, n) -> {}));
        long[] words = new long[pipeline.learned().words()];
        Arrays.fill(words, 1);
        new Recorder(pipeline, (bytes, length) -> out.append(length), words);
        assertThat(Integer.parseInt(out.toString())).isGreaterThan(Long.BYTES * words.length);
    }
}
