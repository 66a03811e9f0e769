package whokeyed.runtime.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static whokeyed.runtime.Coast.place;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.Coast;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;

class SeveralChannelsTest {
    private final Coast coast = new Coast();

    @BeforeEach
    void giveErrors() {
        coast.log.withUsualFinder();
    }

    /** One of 36 vessels in a ring. */
    private Place vessel(int number) {
        Place place = place(4000 * Math.sin(Math.toRadians(10 * number)), 4000 * Math.cos(Math.toRadians(10 * number)));
        coast.vessel(211000000 + number, place, 120);
        return place;
    }

    private static long hertz(int index) {
        return 156_025_000 + 25_000L * index;
    }

    private static List<String> calls(Log.Result result) {
        return result.events("call").stream()
                .map(call -> call.path("frequency_hz").asLong() + " "
                        + call.get("target").asText())
                .toList();
    }

    private static String call(int index, int vessel) {
        return hertz(index) + " ais:" + (211000000 + vessel);
    }

    @Test
    void thirtyTwoCallsAtOnceAreEachNamedAndOneMoreIsCounted() {
        for (int index = 0; index < 33; index++) {
            coast.hear("", 1 + index * 0.001, 4, vessel(index), 0, hertz(index));
        }
        Log.Result result = coast.hear("", 10, 4, vessel(35), 0, hertz(40)).replay();
        assertThat(calls(result))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                IntStream.range(0, 32).mapToObj(index -> call(index, index)), Stream.of(call(40, 35)))
                        .toList());
        assertThat(result.count(Counter.BEARINGS_DROPPED)).isEqualTo(20);
        assertThat(result.messages()).contains("more frequencies at once than --max-calls");
    }

    @Test
    void aScannerKeepsItsCallsOpenWhileItListensElsewhere() {
        Place[] callers = {vessel(0), vessel(9), vessel(18), vessel(27)};
        for (int visit = 0; visit < 20; visit++) {
            coast.hear("", 1 + 0.6 * visit, 0.6, callers[visit % 4], 0, hertz(visit % 4));
        }
        assertThat(calls(coast.replay())).containsExactlyInAnyOrder(call(0, 0), call(1, 9), call(2, 18), call(3, 27));
    }

    @Test
    void aScannerThatDwellsOnQuietChannelsIsLearned() {
        coast.hear("", 1, 0.6, vessel(9), 0, hertz(1));
        for (int visit = 0; visit < 20; visit++) {
            coast.hear("", 10 + 2.4 * visit + (visit < 10 ? 0 : 20), 0.6, vessel(0), 0, hertz(0));
        }
        List<JsonNode> calls = coast.replay().events("call");
        assertThat(calls.get(calls.size() - 1).get("bearings").asInt()).isEqualTo(30);
    }

    @Test
    void callsInTurnOnABusyReceiverAreNotRunTogether() {
        coast.hear("", 1, 20, vessel(9), 0, hertz(1))
                .hear("", 2, 3, vessel(0), 0, hertz(0))
                .hear("", 6.5, 3, vessel(0), 0, hertz(0));
        assertThat(calls(coast.replay())).containsExactly(call(0, 0), call(0, 0), call(1, 9));
    }

    @Test
    void callsThatStartTogetherOnManyChannelsAreNotTakenForAScan() {
        for (int call = 0; call < 16; call++) {
            coast.hear("", 1 + 7 * (call / 4) + 0.01 * (call % 4), 5, vessel(9 * (call % 4)), 0, hertz(call % 4));
        }
        assertThat(calls(coast.replay())).hasSize(16);
    }

    @Test
    void underTooMuchWorkCallsAreToldOfOnceASecondAndAllEnd() {
        coast.log.set(Setting.MAX_TARGETS, 2048);
        for (int number = 0; number < 2000; number++) {
            coast.vessel(212000000 + number, place(-9000, number), 0);
        }
        for (int index = 0; index < 16; index++) {
            coast.hear("", 1 + 0.01 * index, 6, vessel(index), 0, hertz(index));
        }
        Log.Result result = coast.replay();
        assertThat(result.events("call"))
                .hasSize(16)
                .allMatch(call -> call.get("bearings").asInt() == 30);
        assertThat(result.events("calling").stream()
                        .collect(Collectors.groupingBy(event -> event.get("frequency_hz"), Collectors.counting()))
                        .values())
                .allSatisfy(updates -> assertThat(updates).isGreaterThanOrEqualTo(6));
        assertThat(result.events("calling")).hasSizeLessThan(16 * 30);
    }

    @Test
    void aFinderThatGivesNoFrequencyCanBeGivenOne() {
        coast.log.finder(new FinderTable("old", Optional.empty(), Map.of(Setting.DF_FREQUENCY, hertz(3))));
        coast.hear("old", 1, 3, vessel(0), 0, "")
                .hear("new", 1, 3, vessel(0), 0, hertz(3))
                .hear("new", 1, 4, vessel(9), 0, hertz(4))
                .hear("bare", 1, 5, vessel(18), 0, "");
        assertThat(calls(coast.replay())).containsExactly(call(3, 0), call(4, 9), "0 ais:211000018");
    }

    @Test
    void eachLevelChannelTimesTheCallsOfItsOwnFrequency() {
        coast.log
                .set(Setting.LEVEL_RATE, 10)
                .set(Setting.LOW, 0)
                .set(Setting.HIGH, 9)
                .set(Setting.SIGMA, 1)
                .channel(0, Map.of(Setting.FREQUENCY, hertz(0)))
                .channel(1, Map.of(Setting.FREQUENCY, hertz(1)));
        for (int tick = 0; tick < 120; tick++) {
            coast.sentence(tick / 10.0, "PWKYL,0," + tick + (tick >= 10 && tick < 60 ? ",9" : ",0"));
            coast.sentence(tick / 10.0, "PWKYL,1," + tick + (tick >= 30 && tick < 100 ? ",9" : ",0"));
        }
        coast.hear("", 2, 2, vessel(0), 0, hertz(0))
                .hear("", 4, 2, vessel(9), 0, hertz(1))
                .hear("", 4, 2, vessel(18), 0, hertz(2));
        Log.Result result = coast.replay();
        assertThat(calls(result)).containsExactly(call(0, 0), call(2, 18), call(1, 9));
        assertThat(result.events("call"))
                .map(call -> Math.round(
                        call.get("end").asDouble() - call.get("start").asDouble()))
                .containsExactly(5L, 2L, 7L);
    }

    @Test
    void aLevelStreamOfUnknownFrequencyTimesNoCallsOnceThereAreTwo() {
        coast.log
                .set(Setting.LEVEL_RATE, 10)
                .set(Setting.LOW, 0)
                .set(Setting.HIGH, 9)
                .set(Setting.SIGMA, 1);
        for (int tick = 0; tick < 200; tick++) {
            coast.sentence(tick / 10.0, "PWKYL,0," + tick + (tick >= 10 && tick < 40 ? ",9" : ",0"));
        }
        Log.Result result = coast.hear("", 1.2, 2, vessel(0), 0, hertz(0))
                .hear("", 6, 2, vessel(9), 0, hertz(1))
                .hear("", 12, 2, vessel(18), 0, hertz(0))
                .replay();
        assertThat(calls(result)).containsExactly(call(0, 0), call(1, 9), call(0, 18));
        assertThat(result.messages()).contains("until --frequency says");
    }

    @Test
    void twoLevelChannelsCannotShareAFrequency() {
        coast.log.channel(0, Map.of(Setting.FREQUENCY, 16)).channel(5, Map.of(Setting.FREQUENCY, 156.8));
        assertThatThrownBy(coast::replay).isInstanceOf(BadInputException.class).hasMessageContaining("level channel 5");
    }
}
