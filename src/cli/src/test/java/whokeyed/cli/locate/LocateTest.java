package whokeyed.cli.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;
import whokeyed.reference.tracking.Place;

class LocateTest {
    private static final String CROSS = "east_m,north_m,bearing_deg\n0,0,45\n2000,0,315\n1000,0,0\n";

    @Test
    void eachIdIsSolvedAloneAndOneWithNoRangeGetsAdviceAndNoPosition() throws IOException {
        String table =
                "ID;East (km);North (km);Bearing\n\"a\"\"b\";0;0;45\n7;0;0;10\n\"a\"\"b\";2;0;315\n7;0;0;10,5\n\"a\"\"b\";1;0;360\n7;0;0;9\n";
        List<JsonNode> fixes = Invocation.withInput(table, "locate", "-", "--sigma", 1, "--json")
                .json();
        assertThat(fixes).extracting(fix -> fix.get("id").asText()).containsExactly("a\"b", "7");
        assertThat(fixes.get(0).get("east_m").asDouble()).isCloseTo(1000, within(0.01));
        assertThat(fixes.get(0).get("north_m").asDouble()).isCloseTo(1000, within(0.01));
        assertThat(fixes.get(1).get("observable").asBoolean()).isFalse();
        assertThat(fixes.get(1).has("east_m")).isFalse();
        assertThat(fixes.get(1).get("advice").asText()).isNotBlank();
    }

    @Test
    void stationsFarApartInHighLatitudesCrossWhereTheCallerIs(@TempDir Path folder) throws IOException {
        Place caller = new Place(70.3, -179.8);
        StringBuilder table = new StringBuilder("lat,lon,bearing_deg\n");
        for (Place station : List.of(new Place(70, 179.2), new Place(70, -179), new Place(70.5, 179.5))) {
            table.append(station.lat() + "," + station.lon() + ","
                    + station.offsetTo(caller).bearing() + "\n");
        }
        Path map = folder.resolve("fix.geojson");
        Path picture = folder.resolve("fix.svg");
        Invocation run = Invocation.withInput(
                table.toString(), "locate", "-", "--sigma", 1, "--json", "--geojson", map, "--plot", picture);
        JsonNode fix = run.json().get(0);
        assertThat(caller.offsetTo(new Place(
                                fix.get("lat").asDouble(), fix.get("lon").asDouble()))
                        .length())
                .isLessThan(3);
        JsonNode features = new ObjectMapper().readTree(map.toFile()).get("features");
        assertThat(features.at("/0/geometry/coordinates/0").asDouble()).isCloseTo(-179.8, within(1e-4));
        assertThat(features.at("/1/geometry/coordinates/0/0")).isEqualTo(features.at("/1/geometry/coordinates/0/72"));
        assertThat(picture).content().contains("<svg");
    }

    @Test
    void aKnownLineIsUsedAndOneThatTheBearingsContradictIsFlagged() throws IOException {
        JsonNode kept = Invocation.withInput(CROSS, "locate", "-", "--sigma", 1, "--line", "0,1000,90", "--json")
                .json()
                .get(0);
        assertThat(kept.get("variance_gain").asDouble()).isGreaterThan(2);
        assertThat(kept.get("contradicted").asBoolean()).isFalse();
        assertThat(Invocation.withInput(CROSS, "locate", "-", "--sigma", 1, "--line", "0,1500,90")
                        .out())
                .contains("contradict");
    }

    @ParameterizedTest
    @CsvSource({"3", "60"})
    void theEventsOfASearchingBoatCloseInOnACallerThatNoRadarSees(int callSeconds) throws IOException {
        Place caller = new Place(53.03, 4.52);
        SplittableRandom random = new SplittableRandom(19);
        StringBuilder log = new StringBuilder();
        for (int tick = 0; tick < 3000; tick++) {
            Place boat = new Place(53, 4.5 + tick / 5.0 * 6 / 67_137);
            String tag = "\\c:" + (1_700_000_000_000L + 200L * tick) + "\\";
            if (tick % 5 == 0) {
                log.append(String.format(
                        Locale.ROOT, "%s$GPRMC,,A,5300.0,N,004%08.5f,E,11.66,90,,,\n", tag, (boat.lon() - 4) * 60));
            }
            if (tick % 300 < 5 * callSeconds) {
                double bearing = random.nextInt(30) == 0
                        ? 200
                        : random.nextGaussian(boat.offsetTo(caller).bearing(), 3);
                log.append(String.format(Locale.ROOT, "%s$PWKYB,%.1f,T,\n", tag, (bearing + 360) % 360));
            }
        }
        // With no target in sight the finder cannot be learned, so its calibration is given.
        String events = Invocation.withInput(
                        log.toString(), "replay", "-", "--json", "--df-sigma=3", "--df-site-sigma=1", "--df-offset=0")
                .out();
        List<JsonNode> fixes =
                Invocation.withInput(events, "locate", "-", "--json").json();
        JsonNode last = fixes.get(fixes.size() - 1);
        assertThat(fixes.get(0).get("observable").asBoolean()).isFalse();
        assertThat(caller.offsetTo(new Place(
                                last.get("lat").asDouble(), last.get("lon").asDouble()))
                        .length())
                .isLessThan(last.at("/ellipse_95/major_m").asDouble());
        assertThat(last.at("/ellipse_95/major_m").asDouble()).isLessThan(300);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --motion linear     | no time_s column
            --motion legs       | --turns
            --sigma 0           | --sigma
            --line 1,2          | three numbers
            --id 9              | no such id
            --geojson x.geojson | lat and lon
            """)
    void flagsThatDoNotSuitTheInputAreRefused(String flags, String message) {
        Invocation.withInput(CROSS, (Object[]) ("locate - " + flags).split(" ")).assertRefused(message);
    }

    @Test
    void aBadTableIsRefusedByItsLineOrMissingColumn() {
        Invocation.withInput("lat,lon,bearing_deg\n53,4,10\n5300.1,4,10\n", "locate", "-")
                .assertRefused(":3", "latitude");
        Invocation.withInput("east_m,north_m,angle\n1,2,3\n", "locate", "-").assertRefused("no column for bearing");
    }
}
