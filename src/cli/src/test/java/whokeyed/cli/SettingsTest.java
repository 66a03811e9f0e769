package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("station.toml"), text);
    }

    @Test
    void aFlagWinsOverTheFileAndTheFileOverTheDefault() throws IOException {
        Path file = config("version = 1\njson = true\ndf_sigma = 9\ndf-site-sigma = 4\n");
        Invocation run = Invocation.withInput("$PWKYB,10,T,\n", "replay", "-", "--config", file, "--df-sigma", 3);
        assertThat(run.json().get(1).get("bearing_sigma_deg").asDouble()).isEqualTo(5);
    }

    @Test
    void aChannelCanHaveAModelOfItsOwn() throws IOException {
        Path file = config("low = 0\nhigh = 100\nsigma = 1\n[channel.1]\nhigh = 20\n");
        Invocation run = Invocation.withInput(
                "$PWKYL,0,0,20,20,20\n$PWKYL,1,0,20,20,20\n", "replay", "-", "--config", file, "--json");
        assertThat(run.json())
                .singleElement()
                .matches(edge -> edge.get("channel").asInt() == 1);
    }

    @Test
    void aConfigurationOfVersionOneStillOpens() throws IOException {
        Path file = Path.of("src/test/resources/formats/configuration-1.toml");
        Invocation run = Invocation.withInput("$PWKYB,10,R,\n", "replay", "-", "--config", file);
        assertThat(run.json().get(1).get("bearing_deg").asDouble()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            df_sigma = 0      | station.toml:2: df_sigma is 0, but must be a number from 0.01 to 90
            df_sigma = "2"    | station.toml:2: df_sigma must be a number
            df_sigma = nan    | station.toml:2: df_sigma is NaN
            max_targets = 1.5 | whole number
            df_sigma 2        | station.toml:2:
            version = 2       | reads version 1
            colour = 2        | station.toml:2: colour is not a known key
            """)
    void aBadLineInTheFileIsNamed(String line, String message) throws IOException {
        Invocation.of("replay", "-", "--config", config("# a station\n" + line)).assertRefused(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replay - --df-sigma two                  | --df-sigma
            replay - --df-sigm 2                     | did you mean --df-sigma
            replay - --smoothing all                 | one of RDS, RS, DS, NS
            replay - --lat 52                        | go together
            replay - --low 5 --high 1 --sigma 1      | low level must be below
            replay - --low 5                         | go together
            replay nothing.log                       | nothing.log: no such file
            replay - --config nothing.toml           | nothing.toml: no such file
            run                                      | --port
            run --port /dev/null@12345               | baud rate
            run --port pom.xml                       | pom.xml: not a serial port
            """)
    void aBadCommandLineGetsOneClearLine(String line, String message) {
        Invocation.of((Object[]) line.split(" ")).assertRefused(message);
    }
}
