package whokeyed.hil.scenario;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.PlainLog;

/** A scenario file that was written for the first release must always give the same run. */
class VersionOneTest {
    private static final Path ROOT = Path.of(System.getProperty("whokeyed.root"));
    private static final Path SAMPLE = ROOT.resolve("hil-tests/src/test/resources/formats/scenario-1-every-key.toml");

    /** The first is the file as it was released, and never changes. */
    @ParameterizedTest
    @ValueSource(strings = {"scenario-1.toml", "scenario-1-every-key.toml"})
    void theSampleGivesTheSameFlagsLimitsFaultsAndBytes(String name) throws IOException {
        Scenario scenario = Scenarios.load(SAMPLE.resolveSibling(name).toString());
        assertThat(String.join(" ", scenario.flags()))
                .isEqualTo("--df-sigma 2 --df-site-sigma 0.5 --df-offset 0 --untracked 0.15"
                        + " --df-forward -4 --df-starboard 1.5 --radar-sigma 0.4"
                        + " --level-rate 200 --low 100 --high 500 --sigma 60 --rise-rate 0.5 --fall-rate 0.6"
                        + " --lag 8 --step-us 500");
        assertThat(scenario.limits())
                .isEqualTo(new Limits(
                        111,
                        5e-6,
                        1.05,
                        3,
                        0.0005,
                        0.005,
                        2,
                        1,
                        2,
                        3,
                        4,
                        5,
                        6,
                        7,
                        8,
                        9,
                        10,
                        name.contains("every-key")
                                ? new Limits.Promptness(16, 17, 18, 19, 20, 21)
                                : new Limits.Promptness(NaN, NaN, NaN, NaN, NaN, NaN),
                        new Limits.Pace(11, 12, 13),
                        14,
                        15,
                        true));
        assertThat(scenario.faults())
                .containsExactly(
                        new ScenarioFault(ScenarioFault.Kind.DRIFT, 0, 2, 5, 15_000),
                        new ScenarioFault(ScenarioFault.Kind.CLOCK_JUMP, -1, 6, 6, 60));
        assertThat(scenario.judgedByObserver()).isTrue();
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PlainLog.write(Line.schedule(scenario.lines()), log);
        assertThat(Arrays.hashCode(log.toByteArray())).isEqualTo(-1064632585);
    }

    /** The refusal of an unknown key lists the known ones, so a key that is added must be added to the sample. */
    @ParameterizedTest
    @ValueSource(
            strings = {"", "vessels", "calls", "own_ship", "level", "df", "radar", "radar_2", "ais", "adsb", "limits"})
    void theSampleHasEveryKeyOf(String table) throws IOException {
        String[] known = assertThatThrownBy(() ->
                        Scenarios.parse("x", "version = 1\n" + (table.isEmpty() ? "" : table + ".") + "unknown = 1"))
                .actual()
                .getMessage()
                .replaceFirst(".*use one of ", "")
                .split(", ");
        TomlTable sample = Toml.parse(SAMPLE);
        assertThat((table.isEmpty() ? sample : sample.getTableOrEmpty(table)).keySet())
                .containsExactlyInAnyOrder(known);
    }

    /** The keys are read before the recording is. BoardIT plays such a scenario. */
    @Test
    void everyKeyForARecordingIsKnownButSettingsForSingleChannelsAreRefused() {
        String file =
                ROOT.resolve("src/runtime/src/test/resources/formats/x.toml").toString();
        String text = """
                version = 1
                description = "Recorded."
                recording = "recording-1.wkr"
                duration_s = 60
                baud = 460800
                limits.stall_ms = 20
                """;
        assertThatThrownBy(() -> Scenarios.parse(file, text)).hasMessageContaining("settings for single channels");
    }
}
