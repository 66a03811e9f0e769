package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FinderTablesTest {
    private static final String LOG = """
    $RATTM,1,2.0,100.0,T,,,,,,N,ANNA,T
    \\s:pier*47\\$PWKYB,17,R,
    """;

    @TempDir
    Path folder;

    private Invocation replay(String toml) throws IOException {
        Path config = Files.writeString(folder.resolve("c.toml"), toml.replace('~', '\n'));
        return Invocation.withInput(LOG, "replay", "-", "--json", "--config", config);
    }

    @Test
    void aTableOverridesTheDefaultsAtTheTop() throws IOException {
        List<JsonNode> events = replay(
                        "df_offset = 7~heading = 0~df_frequency = 12~[finder.pier]~heading = 90~[finder.cape]~")
                .json();
        assertThat(events)
                .filteredOn(event -> event.get("type").asText().equals("call"))
                .singleElement()
                .satisfies(call -> {
                    assertThat(call.get("bearing_deg").asDouble()).isEqualTo(100);
                    assertThat(call.get("marine_channel").asInt()).isEqualTo(12);
                    assertThat(call.get("finder").asText()).isEqualTo("pier");
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    [finder.pier]~lat = 51        | lat and lon go together
    [finder.pier]~df_sigm = 2     | df_sigma
    [finder.pier]~call_gap = 2    | the whole station
    [finder.pier]~df_sigma = -1   | df_sigma
    [finder.pier]~port = 3        | one port
    [finder."a,b"]                | a finder's name
    [finder.a]~[finder.b]~[finder.c]~[finder.d]~[finder.e]~[finder.f]~[finder.g]~[finder.h]~[finder.i] | the most is 8
    """, quoteCharacter = '`')
    void aBadTableIsRefusedWithItsCause(String toml, String cause) throws IOException {
        replay(toml).assertRefused(cause);
    }
}
