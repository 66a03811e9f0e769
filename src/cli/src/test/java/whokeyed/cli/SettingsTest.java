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
        Path file = config("version = 1\njson = true\ndf_sigma = 9\ndf-site-sigma = 4\ndf_offset = 0\n");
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
    void aKeyGivenTwiceInDifferentSpellingsIsRefused() throws IOException {
        Invocation.of("replay", "-", "--config", config("df_sigma = 2\nDF-Sigma = 3"))
                .assertRefused(":2: DF-Sigma is already given on line 1");
        Invocation.of("replay", "-", "--config", config("[channel.1]\nlow = 2\n[channel.01]\nlow = 3"))
                .assertRefused(":4: channel.01.low is already given on line 2");
    }

    @Test
    void aFileTooLargeOrTooDeepIsRefused() throws IOException {
        Invocation.of("replay", "-", "--config", config("#".repeat(300_000))).assertRefused("over 256 KiB");
        Invocation.of("replay", "-", "--config", config("a = " + "[".repeat(20_000)))
                .assertRefused("too deeply");
    }

    @Test
    void idleHasAKeyWhichAReplayIgnores() throws IOException {
        Path file = config("idle = 'nap'");
        Invocation.of("run", "--port", "-", "--config", file).assertRefused("idle is nap");
        assertThat(Invocation.withInput("$PWKYB,10,T,\n", "replay", "-", "--json", "--config", file)
                        .json())
                .hasSize(2);
    }

    @Test
    void aRelativePathIsNotMovedToTheFilesFolder() throws IOException {
        assertThat(new ConfigFile(config("record = 'day.wkr'").toString()).values("record"))
                .containsExactly("day.wkr");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
    void aFileOpensAsAnyEditorSavesIt(String charset) throws IOException {
        Path file = Files.write(folder.resolve("a.toml"), "# 90° é\rheading\u00A0= 90\r".getBytes(charset));
        Invocation run = Invocation.withInput("$PWKYB,10,R,\n", "replay", "-", "--json", "--config", file);
        assertThat(run.json().get(1).get("bearing_deg").asDouble()).isEqualTo(100);
    }

    @Test
    void aPathInAnUnknownCodePageIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("a.toml"), "record = 'порт'".getBytes("windows-1251"));
        Invocation.of("replay", "-", "--config", file).assertRefused(":1: record", "UTF-8");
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
            df_sigam = 2      | station.toml:2: df_sigam is not a known key; the nearest is df_sigma
            ports = "a"       | the nearest is port
            rate = 2          | _rate
            df.sigma = 2      | the nearest is df_sigma
            radar.lag = 2     | the nearest is lag, which goes above the first [table]
            channel.1.hihg = 2 | the nearest is high
            channel.1.json = true | the nearest is json, which is for all channels
            chanel.1.low = 2  | under a heading such as [channel.0]
            df_sigma = 2,5    | write decimals with a point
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
            run --port - --idle nap                  | --idle is nap, but must be park or spin
            run --port /dev/null@12345               | baud rate
            run --port pom.xml                       | pom.xml: not a serial port
            """)
    void aBadCommandLineGetsOneClearLine(String line, String message) {
        Invocation.of((Object[]) line.split(" ")).assertRefused(message);
    }
}
