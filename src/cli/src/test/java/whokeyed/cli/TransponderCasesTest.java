package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small logs of stations that are not ships, and of messages in several parts. */
class TransponderCasesTest {
    private static final String FOLDER = "src/test/resources/stations/";

    @ParameterizedTest
    @CsvSource({"sar-aircraft.log, ais:111211501, true", "coast-station.log, ais:002110001, false"})
    void whatIsNoShipMayBeTheCaller(String log, String caller, boolean hasHeight) throws IOException {
        assertThat(Invocation.of("replay", "--json", FOLDER + log).json())
                .filteredOn(event -> event.get("type").asText().equals("call"))
                .singleElement()
                .satisfies(call -> {
                    assertThat(call.get("target").asText()).isEqualTo(caller);
                    assertThat(call.has("height_m")).isEqualTo(hasHeight);
                });
    }

    @Test
    void partsMayInterleaveOnTheTwoChannels() throws IOException {
        assertThat(Invocation.of("decode", "--json", FOLDER + "ais-interleaved.log")
                        .json())
                .filteredOn(report -> report.has("name"))
                .map(report -> report.get("id").asText())
                .containsExactly("ais:211000001", "ais:211000002");
    }

    @Test
    void decodeShowsAnAircraft(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("log"), """
        MSG,3,1,1,406B90,1,2026/12/21,15:57:31.520,2026/12/21,15:57:31.520,,36000,,,51.14566,7.24430,,,,,,0
        MSG,2,1,1,~00AB12,1,2026/12/21,15:57:32.522,2026/12/21,15:57:32.522,,,0,,51.1,7.2,,,,,,-1
        """);

        assertThat(Invocation.of("decode", log).out())
                .contains(
                        "aircraft  icao:406B90, lat 51.14566, lon 7.2443, height 10972.8 m",
                        "aircraft  icao:~00AB12, lat 51.1, lon 7.2, speed 0.0 m/s, on ground true");
    }
}
