package whokeyed.cli.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.cli.Invocation;

/** {@code locate} on tables as they come from the field. */
class FieldTablesTest {
    private static final Path TABLES = Path.of("src/test/resources/bearings");

    @Test
    void threeBearingsHoldTheTruthAloneAndInSmallerRegionsWhenPooled() throws IOException {
        List<JsonNode> alone = locate(table("three-bearings")).json();
        List<JsonNode> pooled = locate(table("three-bearings"), "--pool-sigma").json();
        assertThat(alone.stream().filter(FieldTablesTest::holdsOrigin)).hasSizeBetween(91, 99);
        assertThat(pooled.stream().filter(FieldTablesTest::holdsOrigin)).hasSizeBetween(91, 99);
        assertThat(sumOfMajorAxes(pooled)).isLessThan(sumOfMajorAxes(alone) / 4);
        assertThat(alone.get(0).at("/notes/0").asText()).contains("1 spare bearing");
    }

    @Test
    void correlatedErrorsWidenTheRegionUnlessASigmaIsGiven() throws IOException {
        JsonNode fix = only(table("correlated-errors"));
        assertThat(holdsOrigin(fix)).isTrue();
        assertThat(fix.at("/notes/0").asText()).contains("correlated");
        // The χ² ellipse of 0.6°, as worked out with SciPy.
        JsonNode given = only(table("correlated-errors"), "--sigma=0.6");
        assertThat(given.at("/ellipse_95/major_m").asDouble()).isCloseTo(3.213, within(0.005));
        assertThat(given.at("/notes/0").asText()).contains("more than --sigma allows");
        assertThat(only(table("correlated-errors"), "--sigma=2").at("/notes/0").asText())
                .contains("takes them as independent");
    }

    @Test
    void aRowWithNoGpsYetIsNamedAndLeftOut() throws IOException {
        Invocation run = locate(table("no-gps-yet"), "--method=robust");
        assertAtTheCaller(run.json().get(0));
        assertThat(run.err()).contains(":2: left out");
        assertThat(only(table("easting-northing") + "2024-05-02,1,0,0,10\n")
                        .get("bearings")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void eachAnimalHasItsFixAndIsDrawn(@TempDir Path folder) throws IOException {
        Path plot = folder.resolve("animals.svg");
        List<JsonNode> fixes = locate(table("two-animals"), "--plot=" + plot).json();
        assertThat(fixes).extracting(fix -> fix.get("id").asText()).containsExactly("A", "B");
        assertAt(fixes.get(0), 300, 400, 20);
        assertAt(fixes.get(1), 700, 500, 20);
        assertThat(plot).content().contains("<svg");
        assertThat(locate(table("two-animals"), "--by=none").json()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tag ID,UTM_X,UTM_Y,Azimuth (deg)",
                "Frequency (MHz),Easting (m),Northing (m),True bearing",
                "indiv,UTME,UTMN,az",
                "GID,x_obs,y_obs,Bearing"
            })
    void headersOfTheFieldAreRead(String header) throws IOException {
        List<JsonNode> fixes =
                locate(table("two-animals").replaceFirst(".*", header)).json();
        assertThat(fixes).hasSize(2);
        assertAt(fixes.get(1), 700, 500, 20);
    }

    @Test
    void aColumnThatMayBeAnIdIsNamedAndCanBeChosen() throws IOException {
        String table = table("two-animals").replace("animal", "Date");
        assertThat(locate(table).err()).contains("Date looks like an id", "--by Date");
        assertThat(locate(table, "--by=date").json()).hasSize(2);
    }

    @Test
    void eastingsAreReadThoughTheTimesAreAClocks() throws IOException {
        assertAt(only(table("easting-northing")), 412305, 6100404, 1);
        Invocation run =
                locate(table("easting-northing").replace("Date", "Time").replace("2024-05-02", "14:05"));
        assertAt(run.json().get(0), 412305, 6100404, 1);
        assertThat(run.err()).contains("at rest");
    }

    @Test
    void degreesReadAsMetresAreRemarkedOn() throws IOException {
        assertThat(locate(table("degrees-as-metres")).err()).contains("look like degrees");
        assertThat(locate(table("correlated-errors")).err()).isEmpty();
    }

    @Test
    void aReversedBearingIsNamedAmongManyOrThree() throws IOException {
        JsonNode result = only(table("back-bearing"));
        assertThat(result.get("advice").asText()).startsWith("if bearing 5 (198°) is reversed");
        assertAtTheCaller(result.get("alternative"));
        assertAtTheCaller(only(table("back-bearing"), "--method=robust"));
        JsonNode ofThree =
                only(table("easting-northing").replace(",297", ",117")).get("alternative");
        assertThat(ofThree.get("premise").asText()).contains("bearing 2");
        assertAt(ofThree, 412305, 6100404, 1);
    }

    @Test
    void aCallerAtRestIsTriedBeforeAManoeuvreIsAdvised() throws IOException {
        JsonNode result = only(table("timed-stationary"));
        assertThat(result.get("advice").asText()).startsWith("if the caller is at rest");
        assertAtTheCaller(result.get("alternative"));
        assertAtTheCaller(
                only(table("timed-stationary").replace(",18.3", ",198.3")).get("alternative"));
        assertThat(only(table("timed-stationary"), "--motion=linear").has("alternative"))
                .isFalse();
    }

    @Test
    void aRegionIsCutAtTheAntimeridian(@TempDir Path folder) throws IOException {
        Path map = folder.resolve("fix.geojson");
        locate(table("dateline"), "--motion=stationary", "--geojson=" + map);
        JsonNode region = new ObjectMapper().readTree(map.toFile()).at("/features/1/geometry");
        assertThat(region.get("type").asText()).isEqualTo("MultiPolygon");
        assertThat(region.get("coordinates")).hasSize(2).allSatisfy(part -> {
            JsonNode ring = part.get(0);
            double edge = Math.copySign(180, ring.at("/0/0").asDouble());
            assertThat(ring.get(0)).isEqualTo(ring.get(ring.size() - 1));
            assertThat(ring)
                    .allMatch(corner -> Math.abs(corner.get(0).asDouble() - edge) < 0.1)
                    .allMatch(corner -> Math.abs(corner.get(0).asDouble()) <= 180)
                    .anyMatch(corner -> corner.get(0).asDouble() == edge);
        });
    }

    private static String table(String name) throws IOException {
        return Files.readString(TABLES.resolve(name + ".csv"));
    }

    private static Invocation locate(String table, String... flags) {
        return Invocation.withInput(
                table,
                Stream.concat(Stream.of("locate", "-", "--json"), Stream.of(flags))
                        .toArray());
    }

    private static JsonNode only(String table, String... flags) throws IOException {
        List<JsonNode> results = locate(table, flags).json();
        assertThat(results).hasSize(1);
        return results.get(0);
    }

    private static void assertAtTheCaller(JsonNode fix) {
        assertThat(fix.get("lat").asDouble()).isCloseTo(47.6199, within(1e-4));
        assertThat(fix.get("lon").asDouble()).isCloseTo(8.53015, within(1e-4));
    }

    private static void assertAt(JsonNode fix, double east, double north, double metres) {
        assertThat(Math.hypot(
                        fix.get("east_m").asDouble() - east, fix.get("north_m").asDouble() - north))
                .isLessThan(metres);
    }

    private static double sumOfMajorAxes(List<JsonNode> fixes) {
        return fixes.stream()
                .mapToDouble(fix -> fix.at("/ellipse_95/major_m").asDouble())
                .sum();
    }

    private static boolean holdsOrigin(JsonNode fix) {
        double east = fix.get("east_m").asDouble();
        double north = fix.get("north_m").asDouble();
        double axis = Math.toRadians(fix.at("/ellipse_95/bearing_deg").asDouble());
        double along = (east * Math.sin(axis) + north * Math.cos(axis))
                / fix.at("/ellipse_95/major_m").asDouble();
        double across = (east * Math.cos(axis) - north * Math.sin(axis))
                / fix.at("/ellipse_95/minor_m").asDouble();
        return Math.hypot(along, across) < 1;
    }
}
