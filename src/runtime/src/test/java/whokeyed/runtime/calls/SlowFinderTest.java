package whokeyed.runtime.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

/** With no {@code call_gap}, the silence that ends a call follows the finder's pace. */
class SlowFinderTest {
    private final Log log = new Log().set(Setting.MAX_CALLS, 1);

    private void call(double start, double pace, int bearings) {
        for (int i = 0; i < bearings; i++) {
            log.bearings(start + i * pace, 120);
        }
    }

    private List<Integer> bearingsByCall() {
        return log.replay().events("call").stream()
                .map(call -> call.get("bearings").asInt())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.3, 1.8})
    void oneLostBearingEndsNoCallButTwoDo(double pace) {
        call(0, pace, 3);
        call(4 * pace, pace, 2);
        call(8 * pace, pace, 4);
        assertThat(bearingsByCall()).containsExactly(5, 4);
    }

    @Test
    void aVerySlowPaceIsBelievedOnceItRepeats() {
        call(0, 5, 8);
        assertThat(bearingsByCall()).containsExactly(1, 1, 6);
    }

    @Test
    void aGapThatIsGivenIsUsedAsItIs() {
        log.set(Setting.CALL_GAP, 1);
        call(0, 1.3, 3);
        assertThat(bearingsByCall()).containsExactly(1, 1, 1);
    }

    @Test
    void aFastFindersLoneBearingsStayApart() {
        log.bearings(0, 300);
        call(1.5, 0.2, 10);
        call(5, 1.5, 4);
        assertThat(bearingsByCall()).containsExactly(1, 10, 1, 1, 1, 1);
    }

    @Test
    void aSlowFinderDoesNotRunAFastOnesCallsTogether() {
        for (int tick = 0; tick < 50; tick++) {
            if (tick < 21 || tick > 28) {
                log.bearings(0.2 * tick, 120);
            }
            if (tick % 10 == 0) {
                log.raw("\\" + Log.checked("s:slow") + "\\$" + Log.checked("PWKYB,120.0,T,") + "\r\n");
            }
        }
        assertThat(bearingsByCall()).containsExactly(24, 23);
    }
}
