package whokeyed.runtime.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whokeyed.runtime.Coast.place;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.Coast;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.settings.Setting;

class SeveralFindersTest {
    /** The first two are in line from the pier. */
    private static final Place NEAR = place(0, 3000);

    private static final Place FAR = place(0, 6000);
    private static final Place ASIDE = place(-4000, 5000);

    private final Coast coast = new Coast()
            .finder("pier", 0, 0)
            .finder("cape", 5000, 1000)
            .finder("west", -6000, 0)
            .vessel(211000001, NEAR, 600)
            .vessel(211000002, FAR, 600)
            .vessel(211000003, ASIDE, 600);

    @BeforeEach
    void giveErrors() {
        coast.log.withUsualFinder();
    }

    private static JsonNode only(Log.Result result) {
        assertThat(result.events("call")).hasSize(1);
        assertThat(result.count(Counter.SATURATIONS)).isZero();
        return result.events("call").get(0);
    }

    private static void assertSure(JsonNode call, String target) {
        assertThat(call.get("target").asText()).isEqualTo(target);
        assertThat(call.get("probability").asDouble()).isGreaterThan(0.9);
    }

    @Test
    void aSecondFinderTellsVesselsInLineApartThoughItStartsLateAndStopsEarly() {
        JsonNode call = only(coast.hear("pier", 1, 6, FAR, 0, "")
                .hear("cape", 3, 2, FAR, 0, "")
                .replay());
        assertSure(call, "ais:211000002");
        assertThat(call.get("finders"))
                .map(part -> part.get("finder").asText() + part.get("bearings"))
                .containsExactly("pier30", "cape10");
        assertThat(call.get("range_m").asDouble()).isCloseTo(6000, within(5.0));
        assertThat(call.get("lat").asDouble()).isCloseTo(FAR.lat(), within(1e-5));
        assertThat(call.get("lon").asDouble()).isCloseTo(FAR.lon(), within(1e-5));
    }

    @Test
    void aFarFindersBearingIsTrueAtItsOwnPlace() {
        coast.log.set(Setting.DF_SITE_SIGMA, 0.1);
        Place caller = place(60_000, 8000);
        coast.finder("far", 60_000, 0).vessel(211000004, caller, 0).vessel(211000005, place(60_105, 8000), 0);
        JsonNode call = only(coast.hear("far", 1, 100, caller, 0, "").replay());
        assertSure(call, "ais:211000004");
        assertThat(Math.IEEEremainder(call.get("bearing_deg").asDouble(), 360)).isCloseTo(0, within(0.4));
    }

    @Test
    void aFinderThatHearsAnotherTransmitterDoesNotDragTheAnswer() {
        coast.hear("pier", 1, 4, NEAR, 0, "").hear("cape", 1, 4, NEAR, 0, "").hear("west", 1, 4, ASIDE, 0, "");
        JsonNode call = only(coast.replay());
        assertSure(call, "ais:211000001");
        assertThat(call.get("finders"))
                .map(part -> part.get("agrees").asBoolean())
                .containsExactly(true, true, false);
        assertThat(call.get("overlap").asBoolean()).isTrue();
    }

    @Test
    void aReplyWithNoPauseIsAnotherCallThoughOneFinderSeesNoStep() {
        assertThat(coast.call(1, 4, NEAR).call(5, 4, FAR).replay().callers())
                .containsExactly("ais:211000001", "ais:211000002");
    }

    @Test
    void anUntrackedCallerIsPlacedWhereTheBearingsCross() {
        Place caller = place(2500, 4500);
        JsonNode call = only(coast.call(1, 4, caller).replay());
        assertSure(call, "null");
        double major = call.at("/ellipse_95/major_m").asDouble();
        assertThat(major).isBetween(call.at("/ellipse_95/minor_m").asDouble(), 400.0);
        assertThat(Math.hypot(
                        111_314 * (call.get("lat").asDouble() - caller.lat()),
                        64_790 * (call.get("lon").asDouble() - caller.lon())))
                .isLessThan(major);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    void onTheBaselineItSaysThatItCannot(double along) {
        Place caller = place(5000 * along, 1000 * along);
        JsonNode call = only(coast.hear("pier", 1, 4, caller, 0, "")
                .hear("cape", 1, 4, caller, 0, "")
                .replay());
        assertThat(call.has("no_fix")).isTrue();
        assertThat(call.has("lat") || call.has("ellipse_95")).isFalse();
    }

    @Test
    void aDelayOverTheNetworkIsLearnedAndKeepsRepliesApart() {
        List<String> callers = new ArrayList<>();
        for (int call = 0; call < 16; call++) {
            double start = call < 8 ? 10 * call : 80 + 5.5 * (call - 8);
            Place caller = call % 2 == 0 ? NEAR : FAR;
            coast.hear("pier", start, 4, caller, 0, "").hear("cape", start + 2, 4, caller, 0, "");
            callers.add("ais:21100000" + (1 + call % 2));
        }
        Log.Result result = coast.replay();
        assertThat(result.callers()).isEqualTo(callers);
        JsonNode last = result.events("call").get(15);
        assertThat(last.get("end").asDouble() - last.get("start").asDouble()).isCloseTo(3.8, within(0.01));
    }

    @Test
    void aFinderThatGoesDeafIsToldOfAndTheOthersCarryOn() {
        for (int call = 0; call < 45; call++) {
            coast.hear("pier", 5 * call, 2, FAR, 0, "")
                    .hear("cape", 5 * call, 2, FAR, 0, "")
                    .hear("west", 5 * call, call < 20 ? 2 : 0, FAR, 0, "");
        }
        Log.Result result = coast.replay();
        assertThat(result.events("health"))
                .map(fault -> fault.get("device").asText() + fault.get("ok"))
                .containsExactly("westfalse");
        JsonNode last = result.events("call").get(44);
        assertSure(last, "ais:211000002");
        assertThat(last.get("degraded").toString()).isEqualTo("[\"bearings\"]");
    }

    @Test
    void aNinthFinderIsCountedAndToldOf() {
        for (int finder = 0; finder < 6; finder++) {
            coast.hear("x" + finder, 1, 2, ASIDE, 0, "");
        }
        Log.Result result = coast.replay();
        assertThat(only(result).get("finders")).hasSize(5);
        assertThat(result.count(Counter.BEARINGS_DROPPED)).isEqualTo(10);
        assertThat(result.messages()).contains("more than 8 finders", "x0, has no [finder] table");
    }

    @Test
    void placedFindersNeedNoStation() {
        Log log = coast.call(1, 4, FAR).written();
        Log bare = new Log().withUsualFinder().raw(new String(log.bytes(), StandardCharsets.ISO_8859_1));
        log.settings().finders().forEach(bare::finder);
        assertSure(only(bare.replay()), "ais:211000002");
    }
}
