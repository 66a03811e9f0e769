package whokeyed.runtime.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

/** What AIS says besides where a vessel is. */
class TranspondersTest {
    private static final int OWN = 244_000_009;

    private final Log log = new Log();

    /** The ship is 600 m to the north, and its radio 250 m to the east of its GPS antenna. */
    @ParameterizedTest
    @CsvSource({
        "5, 244000001, 280, true",
        "19, 244000001, 280, true",
        "24, 244000001, 280, true",
        "24, 982440001, 280, false",
        "5, 244000001, 12, false",
        "5, 244000001, 0, false"
    })
    void aLargeShipCloseByIsNotRuledOut(int type, int mmsi, int toBow, boolean possible) {
        log.set(Setting.LAT, 0).set(Setting.LON, 0).withUsualFinder();
        log.at(0, Ais.size(type, mmsi, toBow, 0, 5, 5)).at(0, Ais.position(1, mmsi, 0.00543, 0, 0, 90));
        log.bearings(1, 22, 23, 22, 23, 22, 23, 22, 23, 22, 23);

        Log.Result result = log.replay();
        assertThat(result.events("call").get(0).at("/candidates/0/probability").asDouble() > 0.1)
                .isEqualTo(possible);
    }

    @ParameterizedTest
    @CsvSource({"'HEHDT,50,T', 60", "'HCHDG,50,,,2,E', 62", "'', 110"})
    void ownTransponderGivesTheHeadingUnlessACompassDoes(String compass, double bearing) {
        for (int second = 0; second < 6; second++) {
            log.at(second, Ais.own(OWN, 53, 4, 100));
            if (!compass.isEmpty()) {
                log.at(second + 0.2, compass);
            }
            log.at(second + 0.4, Ais.own(OWN, 53, 4, 100));
            if (second > 1) {
                log.at(second + 0.5, "PWKYB,10,R,");
            }
        }

        assertThat(log.replay().events("call"))
                .isNotEmpty()
                .allMatch(call -> call.get("bearing_deg").asDouble() == bearing);
    }

    @Test
    void aTransponderWithNoCompassGivesNoHeading() {
        assertThat(log.at(0, Ais.own(OWN, 53, 4, 511))
                        .at(1, "PWKYB,10,R,")
                        .replay()
                        .callers())
                .isEmpty();
    }
}
