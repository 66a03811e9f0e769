package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;

class SnapshotsTest {
    private final Log log = new Log();

    private List<JsonNode> snapshots() {
        return log.replay(Style.JSON_WITH_SNAPSHOTS).events("snapshot");
    }

    private void levelsWithACall() {
        log.set(Setting.LOW, 100).set(Setting.HIGH, 500).set(Setting.SIGMA, 50).set(Setting.LEVEL_RATE, 100);
        log.radar(0, 7, 1, 90);
        for (int tick = 1; tick <= 30; tick++) {
            boolean on = tick > 10 && tick <= 20;
            log.at(tick / 10.0, "PWKYL,0,%d%s", 10 * tick, (on ? ",490,510" : ",90,110").repeat(5));
            if (on) {
                log.bearings(tick / 10.0, 90);
            }
        }
    }

    @Test
    void aTargetIsCarriedForwardAndSeenFromTheAntenna() {
        log.set(Setting.HEADING, 0).set(Setting.DF_STARBOARD, 100);
        log.at(0, "RATTM,7,1,90,T,36,90,T,,,K,ANNA,T").at(2.1, "HEHDT,0,T");
        List<JsonNode> snapshots = snapshots();
        assertThat(snapshots)
                .extracting(snapshot -> snapshot.get("time").decimalValue().doubleValue() - Log.EPOCH)
                .startsWith(0.5, 1.0, 1.5, 2.0)
                .hasSize(5);
        assertThat(snapshots.get(3).get("own")).hasToString("{\"heading_deg\":0.0}");
        assertThat(snapshots.get(3).get("targets"))
                .hasToString("[{\"target\":\"radar:7\",\"name\":\"ANNA\",\"bearing_deg\":90.0,\"range_m\":920,"
                        + "\"course_deg\":90.0,\"speed_m_s\":10.0,\"age_s\":2.0}]");
    }

    @Test
    void aVesselOnBothSensorsIsShownOnceAndALostOneNotAtAll() {
        log.set(Setting.LAT, 52).set(Setting.LON, 4);
        log.at(0, "%s", Ais.position(1, 244_123_456, 52.01, 4, 0, 0));
        log.radar(0.1, 7, 0.6008, 0).radar(0.1, 8, 1, 180).at(0.2, "RATTM,8,,,T,,,,,,N,,L");
        JsonNode snapshot = snapshots().get(0);
        assertThat(snapshot.get("own")).hasToString("{\"lat\":52.0,\"lon\":4.0}");
        assertThat(snapshot.get("targets")).hasSize(1);
        assertThat(snapshot.at("/targets/0/identities")).hasToString("[\"ais:244123456\",\"radar:7\"]");
    }

    @Test
    void theTraceCoversEverySampleOnceWithTheDecision() {
        levelsWithACall();
        List<JsonNode> points = new ArrayList<>();
        snapshots().forEach(snapshot -> snapshot.at("/level/trace").forEach(points::add));
        assertThat(points).hasSize(150);
        assertThat(points.get(75).get(0).asDouble() - Log.EPOCH).isCloseTo(1.52, within(1e-4));
        assertThat(points.get(75).toString()).endsWith(",490,510,1.0,true]");
        assertThat(points.get(149).toString()).endsWith(",90,110,0.0,false]");
    }

    @Test
    void eachKindThatAPortHasCarriedHasItsAge() {
        levelsWithACall();
        List<JsonNode> snapshots = snapshots();
        assertThat(snapshots.get(snapshots.size() - 1).get("sensors"))
                .hasToString("[{\"port\":\"the log\",\"frames\":41,\"bad_frames\":0,"
                        + "\"age_s\":{\"bearings\":1.0,\"levels\":0.0,\"radar\":3.0}}]");
    }

    @Test
    void askingForThemChangesNothingElse() {
        levelsWithACall();
        log.set(Setting.DF_FORWARD, 10);
        Log.Result plain = log.replay();
        Log.Result pictured = log.replay(Style.JSON_WITH_SNAPSHOTS);
        assertThat(plain.callers()).containsExactly("radar:7");
        assertThat(pictured.out().lines().filter(line -> !line.contains("\"snapshot\"")))
                .containsExactlyElementsOf(plain.out().lines().toList());
        assertThat(pictured.messages()).isEqualTo(plain.messages());
    }

    @Test
    void aFullPictureOfTheWorstNamesStillFitsItsLine() {
        log.set(Setting.MAX_TARGETS, 300);
        for (int number = 99_000; number < 99_300; number++) {
            log.at(0, "RATTM,%d,100,359.9,T,999,359.9,T,,,N,%s,T", number, "^01".repeat(50));
        }
        assertThat(snapshots().get(0).get("targets")).hasSize(300);
    }

    @Test
    void aLogThatLeapsByYearsGetsNoSnapshotsForThem() {
        log.radar(0, 7, 1, 90).radar(1e8, 7, 1, 90).radar(1e8 + 1.2, 7, 1, 90);
        assertThat(snapshots()).hasSize(5);
    }
}
