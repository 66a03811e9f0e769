package whokeyed.cli.view;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static whokeyed.cli.view.Streams.append;
import static whokeyed.cli.view.Streams.call;
import static whokeyed.cli.view.Streams.feed;
import static whokeyed.cli.view.Streams.on;
import static whokeyed.cli.view.Streams.parsed;
import static whokeyed.cli.view.Streams.row;
import static whokeyed.cli.view.Streams.snapshot;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFollowerTest {
    private final Watch watch = new Watch(false, () -> 0);
    private final List<String> notes = new ArrayList<>();
    private final Path log;
    private final Path older;
    private final LogFollower follower;

    LogFollowerTest(@TempDir Path folder) {
        log = folder.resolve("calls.csv");
        older = folder.resolve("calls.csv.1");
        follower = new LogFollower(log, watch, notes::add);
    }

    @Test
    void aRowBecomesARecentCallWithNoPicture() throws IOException {
        assertThat(look().get("status").has("log")).isFalse();
        append(
                log,
                "2024-06-01T12:00:03.120Z,2.400,156800000,16,ais:1,\"'=A,\"\"B\",0.987,263.4,0.8,1852,52.84,5.7,radar ais\n");
        assertThat(look().at("/status/log").asBoolean()).isTrue();
        assertThat(look().at("/calls/0")).hasToString("""
                {"id":1,"logged":true,"call":{"type":"call","start":1.71724320312E9,"end":1.71724320552E9,\
                "frequency_hz":156800000,"marine_channel":16,"bearing_deg":263.4,"bearing_sigma_deg":0.8,\
                "target":"ais:1","name":"=A,\\"B","probability":0.987,"lat":52.84,"lon":5.7,"range_m":1852.0,\
                "finders":[],"candidates":[],"degraded":["radar","ais"]}}""");
        assertThat(parsed(watch.scene(1).orElseThrow().body()).get("picture").isNull())
                .isTrue();
    }

    @Test
    void eachCallIsListedOnceWhetherItsRowOrItsEventComesFirstOrAlone() throws IOException {
        append(older, row(1));
        append(log, row(2));
        assertThat(starts()).containsExactly(2, 1);
        feed(watch, call("call", 3).replace("\"start\":3", "\"start\":3.000999") + call("call", 5));
        append(log, row(3) + row(4));
        assertThat(starts()).containsExactly(5, 4, 3, 2, 1);
        append(log, row(5) + row(6));
        long id = look().at("/calls/0/id").asLong();
        feed(watch, snapshot(6, 1) + call("call", 6) + on(156_800_000, call("call", 6)));
        assertThat(starts()).containsExactly(6, 6, 5, 4, 3, 2, 1);
        assertThat(look().at("/calls/1").has("logged")).isFalse();
        assertThat(parsed(watch.scene(id).orElseThrow().body()).at("/picture/targets"))
                .hasSize(1);
    }

    @Test
    void theNewestAreKeptAfterALongAbsenceAndAfterTheClockIsSetBack() throws IOException {
        feed(watch, call("call", 1000));
        append(log, rows(1000, 1300));
        assertThat(starts()).hasSize(CallHistory.MOST_CALLS).startsWith(1299).endsWith(1200);
        append(log, row(7));
        feed(watch, call("call", 8));
        assertThat(starts()).startsWith(8, 7, 1299).endsWith(1202);
    }

    @Test
    void aLogThatCannotBeReadIsToldOfOnceAndReadWhenItCanBe() throws IOException {
        Files.createDirectory(log);
        assertThat(starts()).isEmpty();
        assertThat(starts()).isEmpty();
        Files.delete(log);
        append(log, row(1));
        assertThat(starts()).containsExactly(1);
        assertThat(notes).singleElement().asString().contains("calls.csv", "not a regular file");
    }

    @Test
    void aRotationInMidReadNeitherHidesNorRepeatsARow() throws IOException {
        append(older, rows(0, 2000));
        append(log, rows(2000, 4000));
        try (CallCursor cursor = new CallCursor(log)) {
            int expected = 4000;
            for (LoggedCall row = cursor.next(); row != null; row = cursor.next()) {
                assertThat(row.call().start()).isEqualTo(--expected);
                if (expected % 1000 == 999) {
                    Files.move(log, older, REPLACE_EXISTING);
                    append(log, row(9999));
                }
            }
            assertThat(expected).isZero();
            assertThat(cursor.damaged()).isZero();
        }
    }

    private static String rows(int from, int until) {
        return IntStream.range(from, until).mapToObj(Streams::row).collect(joining());
    }

    private JsonNode look() throws IOException {
        follower.look();
        return parsed(watch.state(0, 0));
    }

    private List<Integer> starts() throws IOException {
        return look().get("calls").findValues("start").stream()
                .map(JsonNode::asInt)
                .toList();
    }
}
