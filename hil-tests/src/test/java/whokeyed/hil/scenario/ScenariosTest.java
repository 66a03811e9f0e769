package whokeyed.hil.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.sim.sensor.Message;

class ScenariosTest {
    private static final String VERSION_ONE = """
            version = 1
            description = "Sk\u00e4rg\u00e5rd"
            duration_s = 4
            [vessels]
            tracked = 2
            range_m = 1000
            [calls]
            first_s = 1
            length_s = [1, 1.5]
            [level]
            sigma = 50
            [limits]
            stall_ms = 20
            """;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileOfVersionOneIsReadAsWindowsSavesIt(String charset, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("mine.toml");
        Files.writeString(file, "\uFEFF" + VERSION_ONE.replace("\n", "\r\n"), Charset.forName(charset));
        Scenario scenario = Scenarios.load(file.toString());
        assertThat(scenario.name()).isEqualTo("mine");
        assertThat(scenario.description()).isEqualTo("Sk\u00e4rg\u00e5rd");
        assertThat(scenario.world().vessels()).hasSize(2);
        assertThat(scenario.world().transmissions()).hasSize(1);
        assertThat(scenario.model().flags()).containsSequence("--sigma", "50");
        assertThat(scenario.limits().stallMs()).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    seed = 1                                      | x.toml: version must be given as 1
                    version = 2                                   | x.toml:1: version must be given as 1
                    version = 1;[df];sigma = 2                    | x.toml:3: df.sigma is not a known key; use one of
                    version = 1;[limit]                           | x.toml:2: limit is not a known key
                    version = 1;df = 3                            | x.toml:2: df must be a table
                    version = 1;duration_s = nan                  | x.toml:2: duration_s must be a number from 1 to 86400
                    version = 1;seed = 1.5                        | x.toml:2: seed must be a whole number
                    version = 1;calls.gap_s = [2, 1]              | x.toml:2: calls.gap_s must be a number or [least, most]
                    version = 1;level.format = "hex"              | x.toml:2: level.format must be "binary" or "text"
                    version = 1;level.high = 0                    | x.toml:2: level.high must be above level.low
                    version = 1;level.baud = 9600                 | x.toml: the level line falls 2 s behind at 9600 baud
                    version = 1;vessels.separation_deg = 91       | x.toml: 4 vessels cannot all be 91.0 degrees apart
                    version = 1;duration_s = 99;level.rate_hz = 1e5 | x.toml:3: level.rate_hz gives over 5000000 samples
                    version = 1;level.final_low = 600             | x.toml: level.final_high must be above level.final_low
                    version = 1;df.fitted = "no"                  | x.toml:2: df.fitted must be true or false
                    version = 1;df.fitted = false;level.fitted = false | x.toml:2: df.fitted and level.fitted are both false
                    version = 1;df.reference = "relative";own_ship.fitted = false | x.toml:2: df.reference is relative
                    version = 1;duration_s = 200;calls = {length_s = 0.001, gap_s = 0} | x.toml:3: calls.length_s gives over
                    version = 1;vessels.ais_only = 1;own_ship.fitted = false | x.toml:3: own_ship.fitted is false, but AIS
                    version = 1;df.forward_m = 5;own_ship.fitted = false | x.toml:3: own_ship.fitted is false, but an offset
                    version = 1;sender = "firmware";level.format = "text" | x.toml:3: level.format must be "binary" for the
                    version = 1;sender = "firmware";duration_s = 200 | x.toml:2: sender holds 150000 samples
                    version = 1;sender = "firmware";[[fault]];kind = "garbage";sensor = "df" | x.toml:2: sender must be
                    version = 1;level.lines = 2                   | x.toml:2: level.lines must be a whole number from 1 to 1
                    version = 1;duration_s = 99;level.channels = 64 | x.toml: level.rate_hz gives over 5000000 samples
                    version = 1;level.channels = 2;level.model = "learned" | x.toml:2: level.channels does not go with
                    version = 1;level.channels = 2;level.echoes = "in_turns" | x.toml:3: level.echoes must be "random"
                    version = 1;df.deviation_deg = [1, 2]         | x.toml:2: df.deviation_deg must be a list of 4 numbers
                    version = 1;vessels.sector_deg = 90           | x.toml:2: vessels.sector_deg must be [from, to]
                    version = 1;calls.untracked_share = 0.2       | x.toml:2: calls.untracked_share needs calls.order
                    version = 1;calls = {order = "random", talkative_share = 0.2} | x.toml:2: calls.talkative_share gives calls
                    version = 1;seed = = 2                        | x.toml:2: not valid TOML
                    """)
    void aMistakeIsNamedWithItsLine(String lines, String message) {
        assertThatThrownBy(() -> Scenarios.parse("x.toml", lines.replace(';', '\n')))
                .isInstanceOf(ScenarioException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aSensorThatIsNotFittedHasNoLineOrFlagsAndLeavesTheOthersAsTheyWere() {
        Scenario whole = Scenarios.parse("x", "version = 1");
        Scenario part = Scenarios.parse("x", "version = 1\nlevel.fitted = false");
        assertThat(String.join(" ", part.flags()))
                .isEqualTo("--df-sigma 3 --df-site-sigma 1 --df-offset 0 --untracked 0.15 --radar-sigma 0.7");
        assertThat(part.lines().get(0).messages())
                .map(Message::reading)
                .isEqualTo(whole.lines().get(1).messages().stream()
                        .map(Message::reading)
                        .toList());
    }

    @Test
    void theProcessorIsToldTheTrueOffsetOrNothingAtAll() {
        String askew = "version = 1\nlevel.fitted = false\ndf.offset_deg = -7\n";
        assertThat(Scenarios.parse("x", askew).flags()).containsSequence("--df-offset", "-7");
        assertThat(Scenarios.parse("x", askew + "df.model = 'learned'").flags()).isEmpty();
        assertThat(Scenarios.load("uncalibrated").flags()).containsExactly("--level-rate", "1024");
    }

    @Test
    void theBuiltInScenariosHoldTheProcessorToItsPromises() {
        for (String name : Scenarios.BUILT_IN) {
            Scenario scenario = Scenarios.load(name);
            assertThat(scenario.limits())
                    .usingRecursiveComparison()
                    .ignoringFields("pace")
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(Scenarios.parse("x", "version = 1").limits());
            assertThat(scenario.limits().snrDb()).isEqualTo(110);
            assertThat(scenario.limits().worstError()).isEqualTo(Math.pow(2, -17));
            assertThat(scenario.world().transmissions()).hasSizeGreaterThanOrEqualTo(3);
        }
    }
}
