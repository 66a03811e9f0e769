package whokeyed.cli.view;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static whokeyed.cli.view.Streams.HEADER;
import static whokeyed.cli.view.Streams.append;
import static whokeyed.cli.view.Streams.row;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LogSearchTest {
    private final Watch watch = new Watch(false, () -> 0);
    private final Path log;
    private final Server server;

    LogSearchTest(@TempDir Path folder) {
        log = folder.resolve("calls.csv");
        server = new Server(Address.parse("0"), watch, log, null);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=&channel=&from=&to=                  | 4 3 2 1
            name=zeeh                                 | 1
            name=%C3%A6r%C3%B8+                       | 3
            name=ais:2441                             | 1
            name=.*                                   | ''
            channel=16                                | 3 1
            channel=Ch+06                             | 4
            channel=156.8                             | 3 1
            channel=121,5+MHz                         | 2
            channel=121500000                         | 2
            from=2024-06-02                           | 4 3
            to=2024-06-01                             | 2 1
            from=2024-06-01T12:00&to=2024-06-01+12:00 | 1
            from=2024-06-02T01:59:59.999%2B02:00      | 4 3 2
            name=ais&channel=16&from=2024-06-02       | 3
            """)
    void callsAreFoundByNameChannelAndTimeInBothFiles(String query, String lengths) throws Exception {
        append(Path.of(log + ".1"), """
                2024-06-01T12:00:03.120Z,1,156800000,16,ais:244123456,ZEEHOND,0.9,1,1,1,1,1,
                2024-06-01T23:59:59.999Z,2,121500000,,icao:3C4A01,DLH1,0.9,1,1,1,1,1,
                """);
        append(log, """
                2024-06-02T00:00:00.000Z,3,156801000,16,ais:219000001,ÆRØ,0.9,1,1,1,1,1,
                2024-06-03T00:00:00.000Z,4,156300000,6,,,0.9,,,,,,radar
                """);
        String csv = Answer.to(server, "GET /log.csv?" + query).body();
        assertThat(csv.lines().skip(1).map(line -> line.split(",", -1)[1]).collect(joining(" ")))
                .isEqualTo(lengths);
        assertThat(search(query).get("calls")).hasSize((int) csv.lines().count() - 1);
    }

    @ParameterizedTest
    @CsvSource({
        "nmae=a, nmae",
        "name=a&name=b, twice",
        "channel=29, marine channel",
        "channel=0.0, marine channel",
        "channel=-16, marine channel",
        "from=01/02/2024, 2024-06-01",
        "to=2024-02-30, 2024-02-30",
        "to=2024-02-01T25:00, 25:00",
        "from=2024-06-02&to=2024-06-01, later"
    })
    void aBadQueryIsRefusedWithItsCause(String query, String words) throws Exception {
        Answer answer = Answer.to(server, "GET /log.csv?" + query);
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body()).contains(words);
    }

    @Test
    void thePageGetsTheNewestAndTheDownloadAll() throws Exception {
        append(log, IntStream.range(0, 2000).mapToObj(Streams::row).collect(joining()));
        JsonNode found = search("");
        assertThat(found.get("calls")).hasSize(LogSearch.MOST_ROWS);
        assertThat(found.at("/calls/0/start").asInt()).isEqualTo(1999);
        assertThat(found.get("more").asBoolean()).isTrue();
        assertThat(search("from=1970-01-01T00:25").get("more").asBoolean())
                .as("exactly the limit")
                .isFalse();
        assertThat(Answer.to(server, "GET /log.csv").body())
                .startsWith(HEADER + row(1999))
                .endsWith(row(0))
                .hasLineCount(2001);
    }

    @Test
    void damagedRowsAreCountedAndATornLastRowWaits() throws Exception {
        String damaged = "\0".repeat(200_000) + "\n" + "x".repeat(9000) + row(2) + row(2, "\"open") + row(2, "a,b")
                + row(2).replace("0.9", "NaN") + row(2).replace("0.9", "") + row(2).replace("01T", "32T")
                + "1970-01-01T00:00:02Z,0.0" + row(2);
        append(log, row(1) + damaged + "\n" + row(3).replace("\n", "\r\n") + row(4).strip() + "rad");
        assertThat(search("").findValues("start")).map(JsonNode::asInt).containsExactly(3, 1);
        assertThat(search("").get("damaged").asInt()).isEqualTo(8);
        append(log, "ar\n");
        assertThat(search("").at("/calls/0/degraded/0").asText()).isEqualTo("radar");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =1+1         | '=1+1
            ` @SUM(A1)`  | ' @SUM(A1)
            -A           | '-A
            007          | '007
            1E5          | '1E5
            'T ZAND      | ''T ZAND
            A;=B         | A;'=B
            3 BROTHERS   | 3 BROTHERS
            """)
    void aNameStaysTextWhetherItIsFromMemoryOrFromALogThatDidNotGuardIt(String name, String cell) throws Exception {
        Streams.feed(watch, Streams.call("call", 1).replace("\"target\"", "\"name\":\"" + name + "\",\"target\""));
        assertThat(search("").get("log").asBoolean()).isFalse();
        assertThat(Answer.to(server, "GET /log.csv").body())
                .isEqualTo(HEADER + "1970-01-01T00:00:01.000Z,0.000,,,radar:0," + cell + ",0.900000,10.00,,,,,\n");
        append(log, row(2, name.startsWith("'") ? cell : name));
        assertThat(search("").get("log").asBoolean()).isTrue();
        assertThat(search("").at("/calls/0/name").asText()).isEqualTo(name);
        assertThat(Answer.to(server, "GET /log.csv").body()).isEqualTo(HEADER + row(2, cell));
    }

    @Test
    void aLogThatCannotBeReadIsNotPassedOffAsEmpty() throws Exception {
        Files.createDirectory(log);
        Answer answer = Answer.to(server, "GET /log.json");
        assertThat(answer.statusCode()).isEqualTo(500);
        assertThat(answer.body()).contains("calls.csv");
    }

    private JsonNode search(String query) throws IOException {
        return new ObjectMapper()
                .readTree(Answer.to(server, "GET /log.json?" + query).body());
    }
}
