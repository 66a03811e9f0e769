package whokeyed.cli.locate;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.cli.Invocation;
import whokeyed.reference.tracking.Place;

/** {@code locate -} on the events of several finders and frequencies. */
class SearchesTest {
    private static final Place CALLER = new Place(0.01, 0.01);
    private static final long CHANNEL_16 = 156_800_000;

    /** These two cross at a right angle, 1569 m from each. */
    private static final String WEST = finder("west", 0, 45.19, 1);

    private static final String EAST = finder("east", 0.02, 314.81, 1);

    @Test
    void callsThatOverlapOnTwoFrequenciesAreEachPlacedByThreeFinders(@TempDir Path folder) throws IOException {
        List<Place> finders = List.of(new Place(54.5, 10.5), new Place(54.5, 10.6), new Place(54.55, 10.42));
        List<Place> callers = List.of(new Place(54.55, 10.53), new Place(54.46, 10.54));
        StringBuilder config = new StringBuilder("lat=54.5\nlon=10.5\ndf_sigma=2\ndf_site_sigma=1\ndf_offset=0\n");
        for (int i = 0; i < finders.size(); i++) {
            config.append("[finder.f" + i + "]\nlat=" + finders.get(i).lat() + "\nlon="
                    + finders.get(i).lon() + "\n");
        }
        SplittableRandom random = new SplittableRandom(4);
        StringBuilder log = new StringBuilder();
        for (int i = 0; i < 6 * 60; i++) {
            double bearing = random.nextGaussian(
                    finders.get(i % 3).offsetTo(callers.get(i % 2)).bearing(), 2);
            log.append(String.format(
                    Locale.ROOT,
                    "\\c:%d,s:f%d\\$PWKYB,%.1f,T,,%d\n",
                    1_700_000_000_000L + 33L * i,
                    i % 3,
                    (bearing + 360) % 360,
                    i % 2 == 0 ? CHANNEL_16 : 121_500_000));
        }
        Path file = Files.writeString(folder.resolve("coast.toml"), config);
        Invocation replay = Invocation.withInput(log.toString(), "replay", "-", "--json", "--config", file);
        List<JsonNode> fixes = locate(replay.out());
        for (int i = 0; i < callers.size(); i++) {
            long hertz = i == 0 ? CHANNEL_16 : 121_500_000;
            JsonNode fix = lastOn(hertz, fixes);
            double majorM =
                    lastOn(hertz, replay.json()).at("/ellipse_95/major_m").asDouble();
            assertThat(fix.get("bearings").asInt()).isEqualTo(3);
            assertThat(missM(fix, callers.get(i))).isLessThan(majorM);
            assertThat(fix.at("/ellipse_95/major_m").asDouble()).isCloseTo(majorM, within(0.1 * majorM));
        }
        assertThat(Invocation.withInput(replay.out(), "locate", "-").out())
                .contains("channel 16: lat", "121.500 MHz: lat");
    }

    @Test
    void eachFinderCountsByItsOwnSigmaUnlessOneIsGivenForAll() throws IOException {
        String call = call("call", 0, 1, CHANNEL_16, WEST, finder("east", 0.02, 314.81, 4));
        double metresADegree = 2.4477 * Math.toRadians(1569);
        JsonNode ellipse = locate(call).get(0).get("ellipse_95");
        assertThat(ellipse.get("minor_m").asDouble()).isCloseTo(metresADegree, within(1.0));
        assertThat(ellipse.get("major_m").asDouble()).isCloseTo(4 * metresADegree, within(1.0));
        assertThat(ellipse.get("bearing_deg").asDouble()).isCloseTo(45, within(1.0));
        assertThat(locate(call, "--sigma=1").get(0).at("/ellipse_95/major_m").asDouble())
                .isCloseTo(metresADegree, within(1.0));
        assertThat(missM(
                        locate(call("call", 0, 1, CHANNEL_16, WEST, EAST, finder("poor", 0.01, 4, 20)))
                                .get(0),
                        CALLER))
                .isLessThan(2);
    }

    @Test
    void aLongCallCountsOnceForEachFinderAtRestAndOneThatDisagreesNotAtAll() throws IOException {
        String astray = finder("astray", 0.01, 90, 1).replace("true", "false");
        String updates = IntStream.range(0, 35)
                .mapToObj(end -> call("calling", 0, end, CHANNEL_16, WEST, EAST, astray))
                .collect(joining());
        List<JsonNode> fixes = locate(updates + call("call", 0, 35, CHANNEL_16, WEST, EAST, astray));
        assertThat(fixes).hasSize(4).allMatch(fix -> fix.get("bearings").asInt() == 2 && missM(fix, CALLER) < 1);
    }

    @Test
    void aMovingFindersBearingIsTakenOnceThoughOthersUpdatesRepeatIt() throws IOException {
        String boat = """
                {"finder":"boat","bearing_deg":0,"bearing_sigma_deg":1,"agrees":true,"lat":%s,"lon":0.01,\
                "latest":{"time":%d,"bearing_deg":%d}}""";
        String events = call("calling", 0, 0, CHANNEL_16, WEST, boat.formatted(0.001, 0, 355))
                + call("calling", 0, 1, CHANNEL_16, WEST, boat.formatted(0.002, 1, 5))
                        .repeat(9);
        assertThat(missM(locate(events).get(0), CALLER)).isLessThan(1);
    }

    @Test
    void manyCallsToFindersAtRestDoNotAverageOutTheirBiases() throws IOException {
        String events = IntStream.range(0, 16)
                .mapToObj(i -> call("call", 10 * i, 10 * i + 1, CHANNEL_16, WEST, EAST))
                .collect(joining());
        List<JsonNode> fixes = locate(events);
        double firstM = fixes.get(0).at("/ellipse_95/major_m").asDouble();
        assertThat(fixes.get(15).at("/ellipse_95/major_m").asDouble()).isCloseTo(firstM, within(0.1 * firstM));
        assertThat(fixes.get(15).at("/notes/0").asText()).contains("one place");
    }

    @Test
    void frequenciesAreJoinedOnlyWhenAskedFor() throws IOException {
        String events = call("call", 0, 1, CHANNEL_16, WEST) + call("call", 5, 6, 156_600_000, EAST);
        assertThat(locate(events))
                .hasSize(2)
                .noneMatch(fix -> fix.get("observable").asBoolean());
        assertThat(locate(events).get(1).get("marine_channel").asInt()).isEqualTo(12);
        assertThat(missM(locate(events, "--any-frequency").get(1), CALLER)).isLessThan(1);
    }

    private static List<JsonNode> locate(String events) throws IOException {
        return locate(events, "--method=robust");
    }

    private static List<JsonNode> locate(String events, String flag) throws IOException {
        return Invocation.withInput(events, "locate", "-", "--json", flag).json();
    }

    private static JsonNode lastOn(long hertz, List<JsonNode> events) {
        return events.stream()
                .filter(event -> event.path("frequency_hz").asLong() == hertz)
                .reduce((a, b) -> b)
                .orElseThrow();
    }

    private static double missM(JsonNode fix, Place truth) {
        return truth.offsetTo(
                        new Place(fix.get("lat").asDouble(), fix.get("lon").asDouble()))
                .length();
    }

    /** One on the equator. */
    private static String finder(String name, double lon, double bearingDeg, int sigmaDeg) {
        return """
                {"finder":"%s","bearing_deg":%s,"bearing_sigma_deg":%d,"agrees":true,"lat":0,"lon":%s}""".formatted(name, bearingDeg, sigmaDeg, lon);
    }

    private static String call(String type, int start, int end, long hertz, String... finders) {
        return """
                {"type":"%s","start":%d,"end":%d,"frequency_hz":%d,"bearing_deg":45,"target":null,"probability":1,"finders":[%s]}
                """.formatted(type, start, end, hertz, String.join(",", finders));
    }
}
