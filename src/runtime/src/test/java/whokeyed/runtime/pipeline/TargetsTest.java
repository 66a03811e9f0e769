package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

/** Own ship lies on the equator, where a minute of longitude is 1855 m due east. */
class TargetsTest {
    private static final int MMSI = 244_123_456;

    private final Log log = new Log();

    private Log fix(double time) {
        return log.at(time, "GPRMC,,A,0000.0,N,00000.0,E,0.0,,,,");
    }

    private Log ais(double time, int mmsi, double minutesEast, double knots) {
        return log.at(time, "%s", Ais.position(1, mmsi, 0, minutesEast / 60, knots, 0));
    }

    private JsonNode onlyCall() {
        assertThat(log.replay().callers()).hasSize(1);
        return log.replay().events("call").get(0);
    }

    @Test
    void aVesselOnRadarAndAisIsOneCandidateWithBothIdentitiesAndItsName() {
        fix(0).radar(0, 7, 2, 90.5);
        for (String fragment : Ais.voyage(MMSI, "ANNA \"B\" <II>")) {
            log.at(0, "%s", fragment);
        }
        ais(1, MMSI, 2, 0).bearings(2, 90, 90, 90);
        JsonNode call = onlyCall();
        assertThat(call.get("candidates")).hasSize(1);
        assertThat(call.get("identities").toString()).isEqualTo("[\"ais:244123456\",\"radar:7\"]");
        assertThat(call.get("name").asText()).isEqualTo("ANNA \"B\" <II>");
        assertThat(call.get("probability").asDouble()).isGreaterThan(0.99);
    }

    @Test
    void vesselsInLineShareTheProbability() {
        fix(0).radar(0, 7, 2, 90);
        ais(0, MMSI, 2.4, 0).bearings(1, 90, 90, 90);
        assertThat(onlyCall().get("candidates"))
                .hasSize(2)
                .allMatch(c -> Math.abs(c.get("probability").asDouble() - 0.5) < 0.05);
    }

    @Test
    void nearVesselsAHundredMetresApartAreNotTakenForOne() {
        fix(0).radar(0, 7, 250 / 1852.0, 110);
        ais(0, MMSI, 250 / 1855.0, 0).bearings(1, 110, 110).bearings(3, 90, 90);
        assertThat(log.replay().callers()).containsExactly("radar:7", "ais:" + MMSI);
    }

    @Test
    void oneRadarTrackIsNotGivenToTwoShipsSideBySide() {
        fix(0).radar(0, 7, 2.003, 90);
        ais(0, MMSI + 1, 2.03, 0);
        ais(0, MMSI, 2, 0).bearings(1, 90);
        assertThat(onlyCall().get("candidates"))
                .hasSize(2)
                .filteredOn(c -> c.has("identities"))
                .singleElement()
                .matches(c -> c.get("target").asText().equals("ais:" + MMSI));
    }

    @Test
    void anAisTrackOutlivesARadarTrackButNotForEver() {
        fix(0).radar(0, 7, 2, 180);
        ais(0, MMSI, 2, 0).bearings(20, 180).bearings(40, 180).bearings(350, 90).bearings(700, 90);
        assertThat(log.replay().callers()).containsExactly("radar:7", "null", "ais:" + MMSI, "null");
    }

    @Test
    void aLostTargetLeavesNoGhostAndItsNumberStartsAfresh() {
        log.at(0, "RATTM,7,2,90,T,,,,,,N,OLD,T")
                .at(2, "RATTM,7,2,90,T,,,,,,N,OLD,L")
                .at(4, "RATTM,7,2,90,T,,,,,,N,OLD,L");
        log.bearings(5, 90)
                .radar(7, 7, 2, 95)
                .bearings(8, 95)
                .radar(10, 7, 4, 300)
                .bearings(11, 300)
                .bearings(13, 95);
        assertThat(log.replay().callers()).containsExactly("null", "radar:7", "radar:7", "null");
        assertThat(log.replay().out()).doesNotContain("OLD");
    }

    @Test
    void aTllBesideItsTtmIsNotASecondMeasurement() {
        Log alone = new Log().at(0, "GPRMC,,A,0000.0,N,00000.0,E,0.0,,,,");
        fix(0);
        for (int scan = 0; scan < 4; scan++) {
            alone.radar(2.5 * scan, 7, 2, 90);
            log.at(2.5 * scan, "RATLL,7,0000.0,N,00001.9965,E,,,T,").radar(2.5 * scan, 7, 2, 90);
        }
        assertThat(log.bearings(9, 95).replay().out())
                .isEqualTo(alone.bearings(9, 95).replay().out())
                .contains("radar:7");
    }

    @Test
    void placesWaitForOwnPositionAndTheUserIsToldWhy() {
        log.at(0, "RATLL,7,0002.0,S,00000.0,E,,,T,").at(0, "%s", Ais.name(2_320_001, "PILOT"));
        log.at(0, "%s", Ais.position(18, 2_320_001, 0, -0.05, 0, 0)).bearings(1, 180);
        fix(3).bearings(4, 180).bearings(6, 270);
        assertThat(log.replay().callers()).containsExactly("null", "radar:7", "ais:002320001");
        assertThat(log.replay().out()).contains("PILOT");
        assertThat(log.replay().messages()).contains("no own position");
    }

    @Test
    void aShipFiftyMilesOffInHighLatitudesIsOnItsGreatCircleBearing() {
        double bearing = new Place(70, 179.5).offsetTo(new Place(70, -178.1)).bearing();
        log.withUsualFinder()
                .set(Setting.LAT, 70)
                .set(Setting.LON, 179.5)
                .set(Setting.DF_SIGMA, 0.05)
                .set(Setting.DF_SITE_SIGMA, 0);
        log.at(0, "%s", Ais.position(1, MMSI, 70, -178.1, 0, 0))
                .bearings(1, bearing)
                .bearings(3, 90);
        assertThat(bearing).isCloseTo(88.87, within(0.01));
        assertThat(log.replay().callers()).containsExactly("ais:" + MMSI, "null");
    }

    @Test
    void aShipIsCarriedOnByItsReportedMotion() {
        fix(0);
        ais(0, MMSI, 0.5, 20).bearings(30, 71.6);
        assertThat(onlyCall().get("target").asText()).isEqualTo("ais:" + MMSI);
    }

    @Test
    void anOffsetAntennaSeesNearTargetsFromWhereItIs() {
        log.withUsualFinder().at(0, "HEHDT,90,T").radar(0, 1, 100 / 1852.0, 0).bearings(0, 349, 349);
        assertThat(log.replay().callers()).containsExactly("null");
        assertThat(log.set(Setting.DF_FORWARD, 20).replay().callers()).containsExactly("radar:1");
    }
}
