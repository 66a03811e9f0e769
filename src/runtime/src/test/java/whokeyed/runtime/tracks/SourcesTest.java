package whokeyed.runtime.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Setting;

/** Whose a track is. The station lies at 0° N 0° E. */
class SourcesTest {
    private static final String TTM = "%sTTM,%d,2,%d,T,0,0,T,,,N,%s,T";

    private final Log log = new Log().withUsualFinder().set(Setting.LAT, 0).set(Setting.LON, 0);

    private JsonNode onlyCall() {
        assertThat(log.replay().callers()).hasSize(1);
        return log.replay().events("call").get(0);
    }

    private Log from(String source) {
        return log.raw("\\" + Log.checked("s:" + source) + "\\");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void twoRadarsOnOnePortAreToldApartByTagOrByTalker(boolean tagged) {
        for (int second = 0; second < 3; second++) {
            (tagged ? from("fore") : log).at(second, TTM, "RA", 1, 60, "ALPHA");
            (tagged ? from("aft") : log).at(second, TTM, tagged ? "RA" : "II", 1, 200, "BRAVO");
        }
        Log.Result result = log.bearings(3, 60, 60).bearings(5, 200, 200).replay();
        assertThat(result.callers()).containsExactly("radar:1", "radar2:1");
        assertThat(result.events("call")).map(call -> call.get("name").asText()).containsExactly("ALPHA", "BRAVO");
    }

    @Test
    void andOnTwoPortsByThePort() {
        StringBuilder out = new StringBuilder();
        Outputs outputs = new Outputs(
                (b, n) -> out.append(new String(b, 0, n, StandardCharsets.UTF_8)), Style.TEXT, (b, n) -> {});
        Pipeline pipeline = new Pipeline(log.settings(), List.of("fore", "aft", "finder"), outputs);
        List<String> lines = List.of(
                Log.sentence(TTM, "RA", 1, 60, "ALPHA"),
                Log.sentence(TTM, "RA", 1, 200, "BRAVO"),
                Log.sentence("PWKYB,60,T,"));
        for (int port = 0; port < lines.size(); port++) {
            byte[] line = lines.get(port).getBytes(StandardCharsets.US_ASCII);
            pipeline.input(port, line, 0, line.length);
        }
        pipeline.finish();
        assertThat(out).contains("call     radar:1 ALPHA");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aVesselOnThreeRadarsAndAisIsOneCandidateWheneverItsAisComes(int aisAfter) {
        for (int radar = 0; radar <= 3; radar++) {
            if (radar == aisAfter) {
                log.at(0, "%s", Ais.position(1, 244_123_456, 0, 2 / 60.0, 0, 0));
            }
            if (radar < 3) {
                from("r" + radar).at(0, TTM, "RA", 7 + radar, 90, radar == 1 ? "ANNA" : "");
            }
        }
        log.bearings(1, 90, 90);
        assertThat(onlyCall().get("candidates")).hasSize(1);
        assertThat(onlyCall().get("identities"))
                .map(JsonNode::asText)
                .containsExactly("ais:244123456", "radar:7", "radar2:8", "radar3:9");
        assertThat(onlyCall().get("name").asText()).isEqualTo("ANNA");
    }

    @Test
    void whenTheFirstRadarLosesItTheSecondStandsForIt() {
        log.at(0, TTM, "RA", 1, 90, "").at(0, TTM, "II", 5, 90, "").bearings(1, 90);
        log.at(3, "RATTM,1,2,90,T,,,,,,N,,L").bearings(4, 90);
        assertThat(log.replay().callers()).containsExactly("radar:1", "radar2:5");
        assertThat(log.replay().events("call"))
                .allMatch(call -> call.get("candidates").size() == 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNumberThatIsGivenAwayInMidCallLeavesTheCallerItsName(boolean announced) {
        log.at(0, TTM, "RA", 1, 90, "ANNA").bearings(1, 90, 90, 90);
        if (announced) {
            log.at(1.5, "RATTM,1,2,90,T,,,,,,N,ANNA,L");
        }
        log.at(1.6, TTM, "RA", 1, 270, "BEA").bearings(1.6, 90, 90, 90).bearings(5, 270, 270);
        assertThat(log.bearings(8, 90).replay().events("call"))
                .map(call -> call.path("name").asText())
                .containsExactly("ANNA", "BEA", "");
    }

    @Test
    void aNoisyRadarsPlotsAreNotTakenForOtherVessels() {
        log.set(Setting.RADAR_SIGMA, 5);
        for (int second = 0; second < 6; second++) {
            log.radar(second, 1, 5, second % 2 == 0 ? 85 : 95).bearings(second, 90, 90, 90, 90, 90);
        }
        assertThat(onlyCall().get("candidates")).hasSize(1);
    }

    @Test
    void aSilentAisTrackLendsItsMmsiToNoNewcomerButLeavesItWithItsOwnRadarTrack() {
        Log followed = new Log().withUsualFinder().set(Setting.LAT, 0).set(Setting.LON, 0);
        log.at(0, "%s", Ais.position(1, 244_123_456, 0, 2 / 60.0, 10, 90));
        followed.at(0, "%s", Ais.position(1, 244_123_456, 0, 2 / 60.0, 10, 90));
        for (int second = 0; second <= 180; second += 3) {
            followed.at(second, "RATTM,7,%.4f,90,T,10,90,T,,,N,,T", 2 + second / 360.0);
            if (second > 160) {
                log.at(second, "RATTM,7,%.4f,90,T,10,270,T,,,N,,T", 2.6 - second / 360.0);
            }
        }
        log.bearings(181, 90, 90);
        assertThat(onlyCall().get("target").asText()).isEqualTo("radar:7");
        assertThat(onlyCall().has("identities")).isFalse();
        assertThat(followed.bearings(181, 90, 90).replay().out()).contains("[\"ais:244123456\",\"radar:7\"]");
    }

    @Test
    void ownMmsiMayBeGiven() {
        log.at(0, "%s", Ais.position(18, 211_000_001, 0, 0.0005, 0, 0)).bearings(1, 90, 90);
        assertThat(log.replay().callers()).containsExactly("ais:211000001");
        assertThat(log.set(Setting.OWN_MMSI, 211_000_001).replay().callers()).containsExactly("null");
    }

    @Test
    void ownShipIsNoTargetEvenIfItWasHeardBeforeItsMmsiWasKnown() {
        String own = Ais.position(18, 211_000_001, 0, 0.0005, 0, 0);
        log.at(0, "%s", own).at(1, "%s", own.replace("VDM", "VDO")).at(2, "%s", own);
        log.bearings(3, 90, 90);
        assertThat(onlyCall().get("candidates")).isEmpty();
    }
}
