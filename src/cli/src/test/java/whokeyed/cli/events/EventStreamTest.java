package whokeyed.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventStreamTest {
    private static final String CALL = "{\"type\":\"call\",\"start\":1,\"end\":2,\"target\":null,\"probability\":0.5}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12:00:01 radar:7 called, 98%                                          | --json
            \\c:1700000000*5F\\$PWKYB,263.4,T,2.0*3B                              | sensor log
            ‰WKR                                                                  | recording
            {"type":"bearing","bearing_deg":263.4}                                | decode
            {"type":"call","start":1,"end                                         | cut short
            {"type":"call","start":"1","end":2,"probability":1}                   | wrong type
            {"type":"call","end":2,"probability":1}                               | missing
            {"type":"call","start":1,"end":2,"probability":1,"candidates":[null]} | wrong type
            {"type":"call","start":1,"end":2,"probability":1,"candidates":[{}]}   | missing
            {"type":"call","start":1e999,"end":2,"probability":1}                 | damaged
            {"start":1e999,"end":2,"probability":1,"type":"call"}                 | damaged
            {"type":"snapshot","time":1,"targets":{"a":1}}                        | wrong type
            {"type":"snapshot","time":1,"level":{"learning":true,"trace":[[1]]}}  | missing
            [{"type":"edge"}]                                                     | JSON array
            {"time":1}                                                            | missing
            """)
    void aLineThatIsNoEventIsNamedForWhatItIs(String line, String hint) throws IOException {
        assertThat(read(line))
                .singleElement()
                .isInstanceOfSatisfying(
                        Event.Unusable.class,
                        bad -> assertThat(bad.complaint()).startsWith("line 1 ").contains(hint));
    }

    @Test
    void theEventAfterALineThatIsTooLongDeepOrWideIsStillRead() throws IOException {
        String start = "{\"type\":\"edge\",\"a\":";
        for (String value : List.of(
                " ".repeat(2_000_000) + "1", "[".repeat(5000) + "]".repeat(5000), "[" + "1,".repeat(300_000) + "1]")) {
            assertThat(read(start + value + "}\n" + CALL))
                    .hasExactlyElementsOfTypes(Event.Unusable.class, Event.Call.class);
        }
    }

    @Test
    void keysInAnyOrderUnknownKeysAndUnknownTypesAreAccepted() throws IOException {
        String sorted = "{\"end\":2,\"new\":[{}],\"probability\":0.5,\"start\":1,\"type\":\"call\"}";
        assertThat(read(sorted + "\n{\"type\":\"weather\"}"))
                .containsExactly(read(CALL).get(0), new Event.Other("weather"));
    }

    @Test
    void linesAreCountedWhateverEndsThem() throws IOException {
        assertThat(read(CALL + "\r\n\n" + CALL + "\roops").get(2).toString()).contains("line 4 ");
    }

    private static List<Event> read(String text) throws IOException {
        List<Event> events = new ArrayList<>();
        EventStream stream = new EventStream(new StringReader(text));
        for (Event event = stream.next(); event != null; event = stream.next()) {
            events.add(event);
        }
        return events;
    }
}
