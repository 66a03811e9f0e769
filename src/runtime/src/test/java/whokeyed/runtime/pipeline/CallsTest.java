package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;

class CallsTest {
    private final Log log = new Log().radar(0, 1, 2, 90).radar(0, 2, 2, 200);

    private static double time(JsonNode event, String key) {
        return event.get(key).asDouble() - Log.EPOCH;
    }

    /** A clean level stream, beside a finder that points at target 1 during the carrier and at target 2 outside it. */
    private void carrier(int fromMs, int toMs, DoublePredicate on) {
        log.set(Setting.LOW, 0).set(Setting.HIGH, 100).set(Setting.SIGMA, 10);
        levels(fromMs, toMs, on);
    }

    private void levels(int fromMs, int toMs, DoublePredicate on) {
        for (int ms = fromMs; ms < toMs; ms += 10) {
            StringBuilder samples = new StringBuilder();
            for (int i = ms; i < ms + 10; i++) {
                samples.append(on.test(i / 1000.0) ? ",100" : ",0");
            }
            log.at((ms + 9) / 1000.0, "PWKYL,0,%d%s", ms % 65536, samples);
            if (ms % 200 == 100) {
                log.bearings((ms + 9) / 1000.0, on.test((ms + 9) / 1000.0) ? 90 : 200);
            }
        }
    }

    @Test
    void withNoLevelStreamACallLastsWhileBearingsKeepComing() {
        Log.Result result = log.bearings(1, 91, 89)
                .bearings(2.2, 90)
                .bearings(3.201, 200, 201)
                .replay();
        assertThat(result.callers()).containsExactly("radar:1", "radar:2");
        JsonNode first = result.events("call").get(0);
        assertThat(time(first, "start")).isCloseTo(1, within(1e-6));
        assertThat(time(first, "end")).isCloseTo(2.2, within(1e-6));
        assertThat(first.get("bearings").asInt()).isEqualTo(3);
        assertThat(result.events("calling")).hasSize(5);
    }

    @Test
    void theCarrierDecidesWhichBearingsBelongToACall() {
        carrier(0, 5000, t -> t >= 1.003 && t < 3.005);
        Log.Result result = log.replay();
        assertThat(result.callers()).containsExactly("radar:1");
        JsonNode call = result.events("call").get(0);
        assertThat(time(call, "start")).isCloseTo(1.003, within(1e-6));
        assertThat(time(call, "end")).isCloseTo(3.005, within(1e-6));
        assertThat(call.get("bearings").asInt()).isEqualTo(10);
        assertThat(result.events("edge"))
                .extracting(edge -> edge.get("sample").asInt())
                .containsExactly(1003, 3005);
    }

    @Test
    void withNoModelTheFirstCallIsCaughtWholeAndTheLearningIsTold() {
        levels(0, 5000, t -> t >= 1.1 && t < 3.005);
        Log.Result result = log.replay();
        assertThat(result.callers()).containsExactly("radar:1");
        assertThat(result.events("call").get(0).get("bearings").asInt()).isEqualTo(10);
        assertThat(result.events("model"))
                .extracting(model -> model.get("learning").asBoolean())
                .containsExactly(true, false);
        assertThat(result.events("model").get(1).get("high").asDouble()).isEqualTo(100);
    }

    @Test
    void smoothedEdgesComeLateButKeepTheirTimeAndTheirBearings() {
        carrier(0, 3100, t -> t >= 1.003 && t < 3.005);
        Log.Result result = log.set(Setting.LAG, 700).replay();
        assertThat(result.events("edge"))
                .extracting(edge -> edge.get("sample").asInt())
                .containsExactly(1003, 3005);
        assertThat(result.events("edge"))
                .allMatch(edge -> edge.get("estimate").asText().equals("smoothed"));
        JsonNode call = result.events("call").get(0);
        assertThat(time(call, "end")).isCloseTo(3.005, within(1e-6));
        assertThat(call.get("bearings").asInt()).isEqualTo(10);
        assertThat(call.get("estimate").asText()).isEqualTo("smoothed");
    }

    @Test
    void eachOfSixtyFourChannelsLearnsItsOwnModel() {
        for (int ms = 0; ms < 1000; ms++) {
            for (int channel = 0; channel < 64; channel++) {
                log.at(
                        ms / 1000.0,
                        "PWKYL,%d,%d,%d",
                        channel,
                        ms,
                        1000 * channel + (ms < 200 + 10 * channel ? 0 : 1 + channel));
            }
        }
        assertThat(log.replay().events("edge"))
                .hasSize(64)
                .allMatch(edge -> edge.get("sample").asInt()
                        == 200 + 10 * edge.get("channel").asInt());
    }

    @Test
    void whenTheLevelStreamDiesTheBearingsTakeOver() {
        carrier(0, 2000, t -> t >= 1);
        Log.Result result = log.bearings(2.1, 90, 90, 90, 90, 90, 90, 90, 90, 90, 90)
                .bearings(9, 200)
                .replay();
        assertThat(result.callers()).containsExactly("radar:1", "radar:2");
        assertThat(result.events("call").get(0).get("bearings").asInt()).isEqualTo(15);
    }

    @Test
    void aGapIsCountedAndARestartedCounterIsNotTakenForOne() {
        carrier(0, 1000, t -> false);
        carrier(1030, 2000, t -> false);
        Log.Result result = log.at(2.01, "PWKYL,0,0,0,0,0").replay();
        assertThat(result.count(Counter.GAPS)).isEqualTo(1);
        assertThat(result.count(Counter.SAMPLES_LOST)).isEqualTo(30);
        assertThat(result.count(Counter.COUNTER_RESTARTS)).isEqualTo(1);
    }

    @Test
    void aCallerFarFromEveryTargetIsNoneOfThem() {
        JsonNode first = log.bearings(1, 358, 2, 359, 1).replay().events("call").get(0);
        assertThat(first.get("target").isNull()).isTrue();
        assertThat(first.get("probability").asDouble())
                .as("the finder may be askew")
                .isLessThan(0.9);
        JsonNode call = log.withUsualFinder().replay().events("call").get(0);
        assertThat(call.get("target").isNull()).isTrue();
        assertThat(call.get("probability").asDouble()).isGreaterThan(0.999);
        assertThat(call.get("bearing_deg").asDouble()).isZero();
    }

    @Test
    void aRelativeBearingUsesTheHeadingOfItsMomentInATurn() {
        log.at(1, "HEHDT,30.0,T").at(2, "HEHDT,40.0,T").at(2.5, "PWKYB,45.0,R,");
        assertThat(log.replay().events("call").get(0).get("bearing_deg").asDouble())
                .isEqualTo(90);
    }

    @Test
    void whatIsLackingToMakeABearingTrueIsSaidOnce() {
        Log.Result result = log.at(1, "PWKYB,45.0,R,")
                .at(2, "PWKYB,45.0,R,")
                .at(3, "PWKYB,45.0,M,")
                .replay();
        assertThat(result.callers()).isEmpty();
        assertThat(result.messages())
                .containsOnlyOnce("relative bearings, but no heading")
                .containsOnlyOnce("no variation");
        assertThat(log.set(Setting.HEADING, 45)
                        .set(Setting.VARIATION, 45)
                        .replay()
                        .callers())
                .containsExactly("radar:1");
    }

    @Test
    void whenTheTableIsFullTheFarthestTargetGivesWay() {
        log.set(Setting.MAX_TARGETS, 3).radar(0, 3, 9, 300).radar(0, 4, 1, 10).radar(0, 5, 20, 50);
        Log.Result result = log.bearings(1, 10).bearings(3, 300).bearings(5, 50).replay();
        assertThat(result.callers()).containsExactly("radar:4", "null", "null");
        assertThat(result.count(Counter.TARGETS_DROPPED)).isEqualTo(2);
    }

    @Test
    void peopleGetALineForEachCall() {
        log.at(0, "RATTM,01,2,90,T,,,,,,N,ANNA^1B[2J,T").bearings(1, 90, 90);
        assertThat(log.withUsualFinder().replay(Style.TEXT).out().lines())
                .containsExactly(
                        "2023-11-14T22:13:21.000Z  calling  radar:1 ANNA?[2J (99%)  bearing 90.0°  1 bearing in 0.0 s",
                        "2023-11-14T22:13:21.200Z  call     radar:1 ANNA?[2J (99%)  bearing 90.0°  2 bearings in 0.2 s");
    }
}
