package whokeyed.runtime.health;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Style;

/** Radars and AIS receivers, which fall silent both when they die and when they have nothing to report. */
class TrackSourcesTest {
    private final Voyage voyage = new Voyage();

    private void tick(int second) {
        voyage.gps(second, "GP", 0, 0, 0);
    }

    @Test
    void aDeadRadarIsToldOfEachTimeAndNoAnswerIsSureMeanwhile() {
        for (int second = 0; second < 200; second++) {
            tick(second);
            if (second % 2 == 0 && second % 100 <= 20) {
                voyage.scan(second, 4);
            }
            if (second == 15 || second == 35 || second == 70 || second == 110) {
                voyage.call(second, 80);
            }
        }
        assertThat(voyage.health()).containsExactly("30 radar fault", "100 radar ok", "130 radar fault");
        assertThat(voyage.answers()).containsExactly("radar:2!", "radar:2?[radar]", "null?[radar]", "radar:2!");
        assertThat(voyage.calls().get(2).get("probability").asDouble()).isLessThan(0.2);
        Log.Result text = voyage.log.replay(Style.TEXT);
        assertThat(text.out()).contains("; degraded: radar");
        assertThat(text.messages()).contains("the log: fault in radar targets from RA: the sensor has fallen silent");
        assertThat(voyage.log.replay(Style.JSON_WITH_SNAPSHOTS).events("snapshot"))
                .filteredOn(snapshot -> snapshot.get("time").asDouble() == Log.EPOCH + 50)
                .singleElement()
                .matches(snapshot -> snapshot.at("/faults/0/kind").asText().equals("radar"));
    }

    @Test
    void aRadarThatHasLostItsTargetsIsRightlySilent() {
        for (int second = 0; second < 200; second++) {
            tick(second);
            if (second < 20) {
                voyage.scan(second, 3);
            } else if (second < 23) {
                voyage.log.at(second, "RATTM,%d,2,40,T,,,,,,N,,L", second - 19);
            }
        }
        assertThat(voyage.call(200, 80).answers()).containsExactly("null!");
        assertThat(voyage.health()).isEmpty();
    }

    @Test
    void soIsOneWhoseTargetsHaveLeftOneByOneWithoutAWord() {
        for (int second = 0; second < 400; second++) {
            tick(second);
            voyage.scan(second, 4 - second / 60);
        }
        assertThat(voyage.health()).isEmpty();
    }

    @Test
    void aSlowRadarIsSoundFromItsFirstScan() {
        for (int second = 0; second < 200; second++) {
            tick(second);
            voyage.scan(second, second % 15 == 0 ? 4 : 0).scan(second + 0.1, second % 15 == 0 ? 4 : 0);
        }
        assertThat(voyage.health()).isEmpty();
    }

    @Test
    void aRadarWithOneTargetIsGivenAsLongAsItsTrackLasts() {
        for (int second = 0; second < 100; second++) {
            tick(second);
            voyage.scan(second, second <= 20 ? 1 : 0);
        }
        assertThat(voyage.health()).containsExactly("50 radar fault");
    }

    @Test
    void anAisReceiverIsMissedByTheRhythmOfItsOwnVessels() {
        Voyage moored = new Voyage();
        for (int second = 0; second < 1500; second++) {
            tick(second);
            moored.gps(second, "GP", 0, 0, 0).ais(second, second % 180 == 0 && second <= 720 ? 3 : 0);
            voyage.ais(second, second % 10 == 0 && (second <= 100 || second >= 1000) ? 3 : 0);
            if (second == 900 || second == 1100) {
                voyage.call(second, 60);
            }
        }
        assertThat(moored.health()).containsExactly("1260 ais fault");
        assertThat(voyage.health()).containsExactly("130 ais fault", "1000 ais ok");
        assertThat(voyage.answers()).containsExactly("null?[ais]", "ais:244000001!");
    }

    @Test
    void aBreakInALogIsNoFaultButARadarThatDoesNotComeBackIs() {
        for (int second = 0; second < 3000; second += second % 1000 == 20 ? 980 : 1) {
            tick(second);
            voyage.scan(second + 0.5, second < 2000 ? 3 : 0);
        }
        assertThat(voyage.health()).containsExactly("2004 radar fault");
    }

    @Test
    void aCallDoesNotWaitForARadarThatABreakExcuses() {
        voyage.scan(0, 3).scan(2, 3).call(100, 80);
        assertThat(voyage.answers()).containsExactly("null?[radar]");
    }

    @Test
    void nothingIsLearnedOfTheFinderWhileTheRadarIsDown() {
        for (int second = 0; second < 48; second++) {
            voyage.scan(second, second <= 20 ? 4 : 0);
            if (second % 4 == 2 && (second < 20 || second > 30)) {
                voyage.call(second, 80);
            }
        }
        assertThat(voyage.calls()).hasSize(9);
        JsonNode last = voyage.log.replay().events("finder").stream()
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(last.get("calls").asInt()).isEqualTo(5);
    }
}
