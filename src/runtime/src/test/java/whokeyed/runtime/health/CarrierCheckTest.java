package whokeyed.runtime.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.settings.Setting;

/** Calls of three seconds begin at 2 s, 12 s and so on, from two targets in turn. Times are in tenths of a second. */
class CarrierCheckTest {
    private final Voyage voyage = new Voyage();
    private final Random random = new Random(1);
    private boolean learned;

    private static boolean speaks(int tenth) {
        return tenth % 100 >= 20 && tenth % 100 < 50;
    }

    private int noisy(boolean on) {
        return (on ? 600 : 200) + random.nextInt(-50, 50);
    }

    private void play(int tenths, IntUnaryOperator level, IntPredicate finds, IntUnaryOperator bearing) {
        Log log = voyage.log.set(Setting.LEVEL_RATE, 100);
        if (!learned) {
            log.set(Setting.LOW, 200).set(Setting.HIGH, 600).set(Setting.SIGMA, 30);
        }
        for (int tenth = 0; tenth < tenths; tenth++) {
            StringBuilder samples = new StringBuilder();
            for (int i = 0; i < 10; i++) {
                samples.append(',').append(level.applyAsInt(tenth));
            }
            log.at(tenth / 10.0, "PWKYL,0,%d%s", 10 * tenth, samples);
            voyage.scan(tenth / 10.0, tenth % 25 == 0 ? 3 : 0);
            if (tenth % 2 == 0 && finds.test(tenth)) {
                log.bearings(tenth / 10.0, bearing.applyAsInt(tenth));
            }
        }
    }

    private void play(int tenths, IntUnaryOperator level) {
        play(tenths, level, CarrierCheckTest::speaks, tenth -> tenth / 100 % 2 == 0 ? 40 : 80);
    }

    @Test
    void withTheLevelStuckLowEveryCallGoesOnByItsBearings() {
        play(600, tenth -> noisy(speaks(tenth) && (tenth < 100 || tenth > 400)));
        assertThat(voyage.health()).containsExactly("25 levels fault", "41 levels ok");
        assertThat(voyage.answers())
                .containsExactly(
                        "radar:1!", "radar:2![levels]", "radar:1![levels]", "radar:2![levels]", "radar:1!", "radar:2!");
        assertThat(voyage.calls())
                .extracting(call -> Math.round(call.get("start").asDouble()) - Log.EPOCH)
                .containsExactly(2L, 12L, 22L, 32L, 42L, 52L);
        assertThat(voyage.log.replay().count(Counter.BEARINGS_UNUSED)).isZero();
    }

    @Test
    void oneCallThatTheReceiverMissesIsNoFault() {
        play(600, tenth -> noisy(speaks(tenth) && tenth / 100 % 2 == 0));
        assertThat(voyage.health()).isEmpty();
        assertThat(voyage.answers()).containsExactly("radar:1!", "radar:1!", "radar:1!");
    }

    @Test
    void norAreBurstsOfNoiseFromTheFinder() {
        play(600, tenth -> noisy(false), CarrierCheckTest::speaks, tenth -> tenth * 41 % 360);
        assertThat(voyage.health()).isEmpty();
        assertThat(voyage.calls()).isEmpty();
    }

    @Test
    void withTheLevelStuckHighTheCallsAreStillToldApart() {
        play(900, tenth -> noisy(speaks(tenth) || (tenth > 120 && tenth < 680)));
        assertThat(voyage.health()).containsExactly("42 levels fault", "67 levels ok");
        assertThat(voyage.answers())
                .map(answer -> answer.substring(6, 8))
                .containsExactly("1!", "2!", "1!", "2!", "1!", "2!", "1!", "2!", "1!");
        assertThat(voyage.calls())
                .allMatch(call -> call.get("end").asDouble() - call.get("start").asDouble() < 3.5);
    }

    @Test
    void aNoisyLevelThatFreezesIsFoundWithNoCallAtAll() {
        play(600, tenth -> tenth >= 100 && tenth < 500 ? 211 : noisy(false), tenth -> false, tenth -> 0);
        assertThat(voyage.health()).containsExactly("30 levels fault", "50 levels ok");
    }

    /** The freeze is found at 38.5 s or 43.5 s: after a call that it has hidden, or in the middle of a second. */
    @ParameterizedTest
    @CsvSource({"false, 185", "true, 185", "false, 235", "true, 235"})
    void noCallIsLostToAFreezeAndALearnedModelRecoversFromIt(boolean learns, int fromTenth) {
        learned = learns;
        IntPredicate keyed = tenth -> speaks(tenth) && tenth / 100 != 2;
        play(1500, tenth -> tenth >= fromTenth && tenth < 780 ? 0 : noisy(keyed.test(tenth)), keyed, tenth -> 40);
        assertThat(voyage.health()).containsExactly(fromTenth / 10 + 20 + " levels fault", "78 levels ok");
        assertThat(voyage.calls())
                .hasSize(14)
                .allMatch(call -> call.get("bearings").asInt() >= 14);
        assertThat(voyage.calls().subList(7, 14))
                .allMatch(call -> call.get("estimate").asText().equals("filtered"));
    }

    @Test
    void butOneThatIsMutedBetweenCallsIsSound() {
        play(900, tenth -> tenth < 100 && speaks(tenth) ? noisy(true) : 200, tenth -> false, tenth -> 0);
        assertThat(voyage.health()).isEmpty();
    }

    @Test
    void aFinderThatMissesCallAfterCallIsAtFault() {
        play(700, tenth -> noisy(speaks(tenth)), tenth -> speaks(tenth) && (tenth < 100 || tenth > 500), tenth -> 40);
        assertThat(voyage.health()).containsExactly("34 bearings fault", "52 bearings ok");
        assertThat(voyage.answers().subList(4, 7)).containsExactly("null?[bearings]", "radar:1!", "radar:1!");
    }

    @Test
    void soIsOneThatRepeatsOneBearingThroughThemAll() {
        play(900, tenth -> noisy(speaks(tenth)), tenth -> true, tenth -> tenth < 800 ? 40 : 80);
        assertThat(voyage.health()).containsExactly("54 bearings fault", "80 bearings ok");
        assertThat(voyage.answers().subList(7, 9)).containsExactly("radar:1?[bearings]", "radar:2!");
    }

    @Test
    void aCarrierThatIsTooShortForACallIsNeverAnnounced() {
        voyage.log.set(Setting.SHORTEST_CALL, 1);
        play(200, tenth -> noisy(speaks(tenth) && (tenth < 28 || tenth > 100)));
        assertThat(voyage.answers()).containsExactly("radar:2!");
        assertThat(voyage.log.replay().events("calling"))
                .isNotEmpty()
                .allMatch(calling ->
                        calling.get("start").equals(voyage.calls().get(0).get("start")));
    }
}
