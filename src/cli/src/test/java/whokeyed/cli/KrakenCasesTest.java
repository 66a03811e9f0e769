package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small logs of a KrakenSDR: whose heading counts, which rows are doubted, and how slowly they may come. */
class KrakenCasesTest {
    private static final String FOLDER = "src/test/resources/stations/";
    private static final String UNSET = "gives a heading of 0";
    private static final String RADAR = """
            $RATTM,01,1.000,120.0,T,0.0,0.0,T,,,N,CALLER,T,,,A*3F
            $RATTM,02,1.000,30.0,T,0.0,0.0,T,,,N,BYSTANDER,T,,,A*59
            """;

    @TempDir
    private Path folder;

    private static Invocation run(String arguments) {
        String small = arguments.startsWith("replay") ? " --max-calls 1 --channels 1 --max-targets 4" : "";
        return Invocation.of((Object[]) (arguments + small + " --json").split(" "));
    }

    private static List<JsonNode> events(Invocation run, String type) throws IOException {
        return run.json().stream()
                .filter(event -> event.get("type").asText().equals(type))
                .toList();
    }

    private static JsonNode onlyCall(Invocation run) throws IOException {
        List<JsonNode> calls = events(run, "call");
        assertThat(calls).hasSize(1);
        return calls.get(0);
    }

    /** A log of frames, each given as its bearing, confidence and power. */
    private Path log(String before, String placeAndHeading, String... frames) throws IOException {
        StringBuilder log = new StringBuilder(before + RADAR);
        for (int i = 0; i < frames.length; i++) {
            log.append(1_717_243_200_000L + 436 * i + ", " + frames[i] + ", 156800000, UCA, 436, K, " + placeAndHeading
                    + ", 0, GPS, R, R, R, R, 0.50 \n");
        }
        return Files.writeString(folder.resolve("kraken.log"), log);
    }

    @ParameterizedTest
    @CsvSource({
        "kraken-unset-heading.log, CALLER, 120, 8, false",
        "kraken-heading-flag.log --heading 90, CALLER, 120, 8, false",
        "kraken-heading-flag.log, BYSTANDER, 30, 8, true",
        "kraken-recorder.log, CALLER, 120, 4, true"
    })
    void theOneCallIsNamed(String arguments, String name, double bearing, int bearings, boolean told)
            throws IOException {
        Invocation run = run("replay " + FOLDER + arguments);
        JsonNode call = onlyCall(run);
        assertThat(call.get("name").asText()).isEqualTo(name);
        assertThat(call.get("bearing_deg").asDouble()).isCloseTo(bearing, within(0.1));
        assertThat(call.get("bearings").asInt()).isEqualTo(bearings);
        assertThat(run.err().contains(UNSET)).isEqualTo(told);
        assertThat(events(run("decode " + FOLDER + arguments), "bearing"))
                .allMatch(row -> row.get("bearing_deg").asDouble() == bearing);
    }

    @ParameterizedTest
    @CsvSource({"'', 90", "'$HEHDT,90.0,T*16', 200"})
    void aHeadingThatIsSetCountsOnlyWithoutACompass(String compass, String heading) throws IOException {
        Invocation run = run("replay " + log(compass + "\n", "0, 0, " + heading, "30, 5, -40", "30, 5, -40"));
        assertThat(onlyCall(run).get("name").asText()).isEqualTo("CALLER");
        assertThat(run.err()).doesNotContain(UNSET);
    }

    @ParameterizedTest
    @CsvSource({"54.5, 120", "54.6, 40"})
    void aKrakenAtAnotherPlaceTakesNoHeadingFromOwnCompass(String lat, double bearing) throws IOException {
        Path config = Files.writeString(folder.resolve("two.toml"), "lat = 54.5\nlon = 10.5\n[finder.other]\n");
        Path log = log("$HEHDT,90.0,T*16\n", lat + ", 10.5, 10", "30, 5, -40", "30, 5, -40");
        JsonNode call = onlyCall(run("replay " + log + " --config " + config));
        assertThat(call.get("bearing_deg").asDouble()).isCloseTo(bearing, within(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"30, 2.3, -40", "30, 5, -70"})
    void doubtedRowsDoNotOutvoteASoundOne(String doubted) throws IOException {
        JsonNode call = onlyCall(run("replay " + log("", "0, 0, 0", "120, 5, -40", doubted, doubted)));
        assertThat(call.get("name").asText()).isEqualTo("CALLER");
    }

    @Test
    void aCallOfDoubtedRowsIsToldButNotSure() throws IOException {
        JsonNode call = onlyCall(run("replay " + log("", "0, 0, 0", "120, 2.3, -40", "120, 2.3, -40")));
        assertThat(call.get("probability").asDouble()).isLessThan(0.95);
    }

    @Test
    void aRowWithNeitherFigureAndAWeakerCallerAreBelieved() throws IOException {
        Path log = log("", "0, 0, 0", "1, 5, -40", "2, , ", "3, 5, -70", "4, 5, -70", "5, nan, nan");
        assertThat(events(run("decode " + log), "bearing"))
                .map(row -> row.has("sigma_deg"))
                .containsExactly(false, false, true, false, false);
    }
}
