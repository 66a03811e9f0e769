package whokeyed.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.replay.LogReplay;

class NmeaEventsTest {
    private static List<String> sentences(Log log) throws IOException {
        List<String> sent = new ArrayList<>();
        Sink plotter = (bytes, length) -> sent.add(new String(bytes, 0, length, StandardCharsets.ISO_8859_1));
        Sink nowhere = (bytes, length) -> {};
        LogReplay replay =
                new LogReplay(log.settings(), new Outputs(nowhere, Style.JSON, nowhere, null, List.of(plotter)));
        replay.play(new ByteArrayInputStream(log.bytes()));
        replay.finish();
        return sent;
    }

    @Test
    void theCallerIsMarkedWhereItIsAndTheMarkGoesWhenNobodyIsNamed() throws IOException {
        Log log = new Log()
                .at(0, "RATTM,7,1.25,263.6,T,,,,,,N,ANNA,T")
                .bearings(1, 263, 265)
                .bearings(3, 10);
        assertThat(sentences(log))
                .containsSubsequence(
                        Log.sentence("%s", "WKTTM,99,1.250,263.6,T,,,,,,N,99% TX ANNA,T,,221321,A"),
                        Log.sentence("%s", "WKTXT,01,01,01,CALL 264.0T 99% radar:7 ANNA"),
                        Log.sentence("%s", "WKTTM,99,,,,,,,,,N,,L,,,A"),
                        Log.sentence("%s", "WKTXT,01,01,01,CALL 10.0T 99% NO TRACKED TARGET"));
    }

    @Test
    void anyNameStaysTextWithinEightyTwoBytes() throws IOException {
        for (int letters = 0; letters < 4; letters++) {
            String name = "x".repeat(letters) + "^2C^2A^24^0D^0A^5C!".repeat(5);
            List<String> sent = sentences(
                    new Log().at(0, "RATTM,7,100,263.6,T,,,,,,N,%s,T", name).bearings(1, 263));
            assertThat(sent)
                    .hasSize(4)
                    .allMatch(s -> s.length() <= 82 && s.matches("\\$[^$!*\\\\\r\n]*\\^2C[^$!*\\\\\r\n]*\\*..\r\n"));
            assertThat(sent.get(0).split(",")).hasSize(16);
        }
    }

    @Test
    void aMarkThatIsSentBackMakesNoGhost() throws IOException {
        Log echoed = new Log()
                .tag(0)
                .raw(sentences(new Log().radar(0, 7, 2, 90).bearings(1, 90)).get(0));
        assertThat(echoed.bearings(1, 90).replay().callers()).containsExactly("null");
    }
}
