package whokeyed.hil.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.reference.tracking.Place;
import whokeyed.sim.line.Line;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;

class FinderNetworkTest {
    private static final String BASE = """
            version = 1
            duration_s = 60
            level.fitted = false
            radar.period_s = 60
            calls.first_s = 0
            calls.length_s = 2
            calls.gap_s = 0.5
            df.sigma_deg = 0.01
            df.site_sigma_deg = 0
            """;

    private static Scenario scenario(String keys) {
        return Scenarios.parse("x", BASE + keys.replace(';', '\n'));
    }

    private static String log(Scenario scenario) throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        MultiplexedLog.write(scenario, log);
        return log.toString(StandardCharsets.US_ASCII);
    }

    /** At 70 N, the meridians of places 30 km apart converge by 0.7 degrees. */
    @Test
    void aBearingIsTrueAtTheFindersOwnPlaceOfWhereAisPutsTheCaller() {
        Scenario far = scenario("own_ship.latitude_deg = 70; vessels = {tracked = 0, ais_only = 1, speed_m_s = 0};"
                + "ais.sigma_m = 0; finder.far = {east_m = 30000, north_m = -8000}");
        Map<String, Double> table = far.model().tables().get(0).values();
        SensorReading.AisPosition ais =
                (SensorReading.AisPosition) far.lines().get(2).messages().get(0).reading();
        double trueDeg = new Place(table.get("lat"), table.get("lon"))
                .offsetTo(new Place(ais.latitudeDeg(), ais.longitudeDeg()))
                .bearing();
        assertThat(far.bearings())
                .isNotEmpty()
                .allMatch(
                        bearing -> Math.abs(Math.IEEEremainder(bearing.reading().bearingDeg() - trueDeg, 360)) < 0.1);
    }

    @Test
    void eachFinderHasItsPortOrTagAndTheProcessorIsToldOnlyWhatIsGiven() throws IOException {
        Scenario two = scenario(
                "calls.channels = [16]; finder.a = {offset_deg = 4}; finder.b = {east_m = 0, known_by = 'tag', model = 'learned'}");
        assertThat(two.lines()).map(Line::name).containsExactly("df", "radar", "own_ship", "df_a");
        assertThat(two.flags()).doesNotContain("--df-sigma");
        assertThat(two.model().tablesToml(Map.of("df", "/x", "df_a", "/y@9600")))
                .isEqualTo("""

                [finder.a]
                port = "/y@9600"
                df_sigma = 0.01
                df_site_sigma = 0
                df_offset = 4

                [finder.b]
                lat = 53
                lon = 4.5
                """);
        assertThat(log(two).lines().filter(line -> line.contains("PWKYB")))
                .hasSize(two.bearings().size())
                .allMatch(line -> line.matches("\\\\s:[ab],c:\\d+\\*..\\\\\\$PWKYB,[\\d.]+,T,,156800000\\*.."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            late_s = 0                 | 240 | 240
            late_s = 1.5               | 55  | 65
            late_s = 3                 | 0   | 0
            heard_share = [0.4, 0.6]   | 105 | 135
            missed_call_share = 0.5    | 60  | 180
            """)
    void aFinderHearsLessOfTheCalls(String key, int least, int most) {
        assertThat(scenario("finder.a." + key).bearings().size()).isBetween(least, most);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reflected_call_share", "other_caller_share"})
    void aWrongCallPointsElsewhere(String key) {
        Scenario wrong = scenario("vessels.separation_deg = 30; df." + key + " = 0.5");
        assertThat(wrong.bearings())
                .filteredOn(bearing -> Math.abs(Math.IEEEremainder(
                                bearing.reading().bearingDeg()
                                        - wrong.world()
                                                .bearingDeg(bearing.keyed().caller(), bearing.timeS()),
                                360))
                        > 1)
                .hasSizeBetween(60, 180);
    }

    @Test
    void aScanningFinderHearsOneChannelAtATimeAndADelayKeepsTheOrder() {
        Scenario scanned = scenario("calls.channels = [16, 12, 121.5]; df.dwell_s = 0.5; df.delay_s = [0.2, 0.9]");
        assertThat(scanned.bearings()).allMatch(bearing -> (int) (bearing.timeS() / 0.5) % 3 == bearing.channel());
        assertThat(scanned.bearings()).map(HeardBearing::channel).contains(0, 1, 2);
        assertThat(scanned.lines().get(0).messages())
                .isSortedAccordingTo(Comparator.comparingDouble(Message::readyS))
                .allSatisfy(message -> assertThat(message.readyS()
                                - scanned.truthOf(message.reading()).timeS())
                        .isBetween(0.2, 0.9));
    }

    @Test
    void aLevelChannelHearsTheRadioChannelThatItIsTiedTo() {
        Scenario tied = Scenarios.parse(
                "x",
                "version = 1\ncalls.channels = [16, 12, 6]\nlevel = {channels = 2, rate_hz = 10, samples_per_message = 1, sigma = 1}");
        assertThat(tied.model().tablesToml(Map.of()))
                .isEqualTo("\n[channel.0]\nfrequency = 156800000\n\n[channel.1]\nfrequency = 156600000\n");
        for (Message message : tied.lines().get(0).messages()) {
            SensorReading.Levels levels = (SensorReading.Levels) message.reading();
            assertThat(levels.samples()[0] > 400)
                    .isEqualTo(tied.channels()
                            .get(levels.channel())
                            .world()
                            .transmissionAt(message.readyS())
                            .isPresent());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            finder.a.sigma = 1                                            | finder.a.sigma is not a known key
            finder.a = 1                                                  | finder.a must be a table
            finder."a b" = {}                                             | must be named with
            finder = {a={}, b={}, c={}, d={}, e={}, f={}, g={}, h={}, i={}} | finder.i is one too many
            finder.a = {east_m = 1, reference = "relative"}               | is for a finder on own ship
            finder.a.east_m = 1; own_ship.fitted = false                  | needs own position
            finder.a.east_m = 1; own_ship.speed_m_s = 40                  | must stay within 2000 m
            finder.a = {reflected_call_share = 0.6, other_caller_share = 0.6} | add up to more than 1
            sender = "firmware"; finder.a = {}                            | sender must be
            calls.channels = 16                                           | must be a list
            calls.channels = [16, 156.8]                                  | names a channel twice
            calls.channels = ["x"]                                        | must be up to 32 marine channels
            """)
    void aMistakeIsNamed(String keys, String message) {
        assertThatThrownBy(() -> scenario(keys))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }
}
