package whokeyed.runtime.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.N2k;
import whokeyed.runtime.N2k.Form;
import whokeyed.runtime.settings.Setting;

/** A ship heads east, with ANNA to the north and BEA to the south. ANNA calls from 6.4 s, and is heard to port. */
class N2kReplayTest {
    private static final long CALL_MS = 6400;

    @Test
    void everyGatewayTimesTheCallWhateverItsTimersZero() {
        for (Form form : Form.values()) {
            long zeroMs = form.name().startsWith("CANBOAT") ? 0 : 481_000;
            assertCall(voyage(form, ms -> ms + zeroMs, true, 10, 10), Log.EPOCH * 1000 + CALL_MS);
        }
    }

    @Test
    void aTimerThatWrapsIsSetOrIsGarbledMovesNoCall() {
        for (LongUnaryOperator timer : List.<LongUnaryOperator>of(
                ms -> ms + 86_397_500, ms -> ms < 3500 ? ms : ms + 40_000_000, ms -> ms == 3400 ? 23_400 : ms)) {
            assertCall(voyage(Form.YACHT_DEVICES, timer, true, 0, 10), Log.EPOCH * 1000 + CALL_MS);
        }
    }

    @Test
    void withNoUtcTheTimerAloneTimesTheLog() {
        assertCall(voyage(Form.IKONVERT, ms -> ms + 481_000, false, 10, 10), CALL_MS);
    }

    @Test
    void aDeviceThatFallsSilentIsNamedByItsAddress() {
        assertThat(voyage(Form.ACTISENSE, ms -> ms, true, 6, 16).events("health"))
                .extracting(event -> event.get("device").asText())
                .containsOnly("@119");
    }

    private static void assertCall(Log.Result result, long startMs) {
        assertThat(result.callers()).containsExactly("ais:244000001");
        JsonNode call = result.events("call").get(0);
        assertThat(Math.round(call.get("start").asDouble() * 1000)).isCloseTo(startMs, within(20L));
    }

    /** The second compass and receiver are wrong, and must not be mixed with the first. They stop after some seconds. */
    private static Log.Result voyage(
            Form form, LongUnaryOperator timer, boolean withUtc, int secondsOfSpares, int seconds) {
        Log log = new Log().withUsualFinder().set(Setting.CHANNELS, 1).set(Setting.MAX_TARGETS, 4);
        for (long ms = 0; ms < seconds * 1000L; ms += 200) {
            long at = timer.applyAsLong(ms);
            if (ms % 1000 == 0) {
                log.raw(withUtc ? N2k.time(ms / 1000.0).in(form, at) : "");
                log.raw(N2k.position(52.5, 5.75).in(form, at) + N2k.motion(0, 0).in(form, at));
                log.raw(N2k.vessel(244_000_001, 52.501, 5.75).from(43).in(form, at));
                log.raw(N2k.vessel(244_000_002, 52.499, 5.75).from(43).in(form, at));
            }
            log.raw(N2k.heading(90).from(3).in(form, at));
            if (ms < secondsOfSpares * 1000L) {
                for (N2k spare : List.of(N2k.heading(270), N2k.position(52.6, 5.75), N2k.motion(500, 0))) {
                    log.raw(spare.from(119).in(form, at));
                }
            }
            log.raw(ms >= CALL_MS && ms < CALL_MS + 1500 ? Log.sentence("PWKYB,%.1f,R,", 270 + ms % 3 * 0.1) : "");
        }
        return log.replay();
    }
}
