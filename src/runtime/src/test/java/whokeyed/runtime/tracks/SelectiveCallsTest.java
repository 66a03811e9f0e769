package whokeyed.runtime.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whokeyed.runtime.Coast.place;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.Coast;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;

class SelectiveCallsTest {
    /** Of 211000009, sinking within the minute north-east of 54°33′ N, 10°30′ E. */
    private static final String ALERT = "CDDSC,12,2110000090,12,05,00,0543301030,1200,,,S,";

    private static final Place CASUALTY = new Place(54 + 33.5 / 60, 10 + 30.5 / 60);

    private final Coast coast = new Coast();

    @BeforeEach
    void giveErrors() {
        coast.log.withUsualFinder();
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "150, 5.5", "400, 1"})
    void aSenderIsLikelierByTheStatedRule(double seconds, double odds) {
        Place both = place(0, 3000);
        coast.vessel(211000001, both, 500)
                .vessel(211000002, both, 500)
                .sentence(1, "CDDSC,20,2110000020,00,00,26,,,,,R,");
        Log.Result result = coast.hear("", 1 + seconds, 2, both, 0, "").replay();
        Map<String, Double> candidates = new HashMap<>();
        result.events("call")
                .get(0)
                .get("candidates")
                .forEach(each -> candidates.put(
                        each.get("target").asText(), each.get("probability").asDouble()));
        assertThat(candidates.get("ais:211000002") / candidates.get("ais:211000001"))
                .isCloseTo(odds, within(0.01));
        assertThat(result.events("dsc")).hasSize(1);
        assertThat(result.events("distress")).isEmpty();
    }

    @Test
    void anAlertsPositionIsACandidateWithNoAisForHalfAnHour() {
        coast.vessel(211000001, place(-3000, 0), 2000).sentence(1, ALERT);
        Log.Result result = coast.hear("", 900, 2, CASUALTY, 0, "")
                .hear("", 1900, 2, CASUALTY, 0, "")
                .replay();
        assertThat(result.callers()).containsExactly("ais:211000009", "null");
        assertThat(result.events("call").get(0).get("distress").asBoolean()).isTrue();
    }

    @Test
    void aCasualtyDisplacesTheFarthestTargetOfAFullTable() {
        coast.log.set(Setting.MAX_TARGETS, 1);
        coast.vessel(211000001, place(-300, 0), 120).sentence(1, ALERT);
        assertThat(coast.hear("", 70, 2, CASUALTY, 0, "").replay().callers()).containsExactly("ais:211000009");
    }

    @Test
    void anAlertStandsInSnapshotsUntilItsSenderCancelsIt() {
        coast.sentence(0, ALERT)
                .sentence(5, "CDDSC,16,2110000090,12,10,00,0543301030,1200,2110000090,05,S,")
                .sentence(7, "HEHDT,1,T");
        List<JsonNode> snapshots =
                coast.written().replay(Style.JSON_WITH_SNAPSHOTS).events("snapshot");
        assertThat(snapshots.get(2).at("/alerts/0/nature").asText()).isEqualTo("sinking");
        assertThat(snapshots.get(2).get("targets")).hasSize(1);
        assertThat(snapshots.get(snapshots.size() - 1).get("alerts")).isEmpty();
        assertThat(snapshots.get(snapshots.size() - 1).get("targets")).isEmpty();
    }

    @Test
    void aRelayThatNamesNoCasualtyDoesNotMakeOneOfItsSender() {
        Log.Result result = coast.sentence(0, "CDDSC,16,0021100010,12,12,00,0543101034,1200,,06,S,")
                .replay();
        assertThat(result.events("distress").get(0).get("target").isNull()).isTrue();
        assertThat(result.messages()).contains("an unknown vessel, from ais:002110001 at 54.525");
    }

    @ParameterizedTest
    @CsvSource({"970123456, SART", "972123456, MOB", "974123456, EPIRB", "971123456, ''"})
    void aBeaconIsShownAsSuch(int mmsi, String beacon) {
        coast.vessel(mmsi, CASUALTY, 0).hear("", 1, 2, CASUALTY, 0, "");
        assertThat(coast.replay().events("call").get(0).path("beacon").asText()).isEqualTo(beacon);
    }
}
