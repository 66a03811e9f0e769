package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small logs of stations that once got a sure and wrong answer. */
class StationCasesTest {
    private static final String FOLDER = "src/test/resources/stations/";
    private static final String LEVELS = " --level-rate 100 --low 200 --high 600 --sigma 30";
    private static final double SURE = 0.95;

    private static Invocation replay(String fileAndFlags) {
        return Invocation.of((Object[]) ("replay --json " + FOLDER + fileAndFlags).split(" "));
    }

    private static List<JsonNode> events(Invocation run, String type) throws IOException {
        return run.json().stream()
                .filter(event -> event.get("type").asText().equals(type))
                .toList();
    }

    private static List<JsonNode> calls(String fileAndFlags) throws IOException {
        return events(replay(fileAndFlags), "call");
    }

    @ParameterizedTest
    @CsvSource({
        "stale-ais.log --lat 0 --lon 0, target, radar:7",
        "two-radars.log, name, ALPHA",
        "number-reused.log, name, ANNA",
        "own-ship-as-vdm.log, target, null",
        "gps-rollover.log, target, ais:211000001",
        "dsc.log, target, ais:211000002"
    })
    void theOneCallIsNamed(String arguments, String key, String caller) throws IOException {
        assertThat(calls(arguments)).singleElement().satisfies(call -> {
            assertThat(call.get(key).asText()).isEqualTo(caller);
            assertThat(call.has("identities")).isFalse();
        });
    }

    @Test
    void aLostFixGivesNoSureName() throws IOException {
        List<JsonNode> calls = calls("gps-lost.log");
        JsonNode last = calls.get(calls.size() - 1);
        assertThat(last.get("probability").asDouble()).isLessThan(0.6);
        assertThat(last.get("degraded").toString()).contains("position");
    }

    @Test
    void aDeadRadarIsToldOfAndLeavesNoCertainty() throws IOException {
        Invocation run = replay("radar-dies.log --config ../../examples/harbour.toml");
        double diedS = events(run, "health").get(0).get("time").asDouble();
        assertThat(events(run, "call"))
                .filteredOn(call -> call.get("start").asDouble() > diedS)
                .isNotEmpty()
                .allSatisfy(call -> {
                    assertThat(call.get("degraded").toString()).contains("radar");
                    assertThat(call.get("probability").asDouble()).isLessThan(SURE);
                });
    }

    @Test
    void callsUnderAStuckLevelAreTimedByTheirBearings() throws IOException {
        Invocation run = replay("stuck-low.log" + LEVELS);
        assertThat(events(run, "call")).hasSize(5);
        assertThat(events(run, "health").get(0).get("kind").asText()).isEqualTo("levels");
    }

    @Test
    void aCallTooShortToEndIsNotBegun() throws IOException {
        Invocation run = replay("short-call.log --shortest-call 1" + LEVELS);
        assertThat(events(run, "edge")).isNotEmpty();
        List<JsonNode> ended =
                events(run, "call").stream().map(call -> call.get("start")).toList();
        assertThat(events(run, "calling")).map(call -> call.get("start")).isSubsetOf(ended);
    }

    @Test
    void aChannelsOwnRateTimesItsCalls() throws IOException {
        JsonNode call = calls("channel-rate.log --config " + FOLDER + "channel-rate.toml")
                .get(0);
        assertThat(call.get("end").asDouble() - call.get("start").asDouble()).isCloseTo(3.0, within(0.05));
    }

    @Test
    void aKrakenOnTwoFrequenciesGivesACallOnEach() throws IOException {
        assertThat(calls("kraken-two-channels.log"))
                .map(call -> call.get("marine_channel") + " " + call.get("name").asText())
                .containsExactlyInAnyOrder("12 ON CH12", "16 ON CH16");
        assertThat(calls("kraken-two-channels.log --follow 16"))
                .singleElement()
                .satisfies(call -> assertThat(call.get("frequency_hz").asLong()).isEqualTo(156_800_000));
    }

    @Test
    void twoFindersThatCannotBeToldApartGiveNoAnswer() throws IOException {
        Invocation run = replay("two-finders.log");
        assertThat(run.err()).contains("to and fro between two directions");
        assertThat(events(run, "call")).singleElement().satisfies(call -> {
            assertThat(call.get("bearing_deg").isNull()).isTrue();
            assertThat(call.get("probability").asDouble()).isLessThan(0.5);
        });
    }

    @Test
    void aDistressAlertIsAnEventAndAMessage() throws IOException {
        Invocation run = replay("dsc.log");
        assertThat(run.err()).contains("DISTRESS ALERT", "ais:211000002");
        assertThat(events(run, "distress"))
                .singleElement()
                .satisfies(alert -> assertThat(alert.get("nature").asText()).isEqualTo("disabled and adrift"));
    }
}
