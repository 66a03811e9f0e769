package whokeyed.runtime.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.Samples;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Logs whose sources do not agree on the time, and logs that really leap. */
class WrongClockTest {
    private static final long NOON = Instant.parse("2024-06-01T12:00:00Z").getEpochSecond();
    private static final long ROLLOVER = 1024 * 7 * 86_400L;
    private static final String BEARING = Log.sentence("PWKYB,60.0,T,2.0");
    private static final String SHIP = "!AIVDM,1,1,,A,139>Jh@P00Ph;M2O<9r00?v00000,0*2C\r\n";

    private final Log log = new Log();

    enum Wrong {
        SECOND_GPS,
        GPS_OF_THE_SAME_TALKER,
        TAGGED_FINDER,
        KRAKEN,
        TAGGED_RADAR,
        RADAR;

        String line(long second) {
            return switch (this) {
                case SECOND_GPS -> rmc("II", second);
                case GPS_OF_THE_SAME_TALKER -> rmc("GP", second);
                case TAGGED_FINDER -> tag("df", second) + BEARING;
                case KRAKEN -> Samples.kraken((NOON + second) * 1000, "60", "0, 0", "0");
                case TAGGED_RADAR -> tag("radar", second) + Log.sentence("RATTM,01,1,200,T,,,,,,N,,T");
                case RADAR -> Log.sentence("RATTM,01,1,200,T,,,,,,N,,T,,%s,A", utc("HHmmss", second));
            };
        }
    }

    private static String utc(String pattern, long second) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .format(Instant.ofEpochSecond(NOON + second).atOffset(ZoneOffset.UTC));
    }

    private static String rmc(String talker, long second) {
        return Log.sentence(
                "%sRMC,%s,A,5430.0000,N,01030.0000,E,0.0,0.0,%s,,,A",
                talker, utc("HHmmss", second), utc("ddMMyy", second));
    }

    private static String tag(String station, long second) {
        return "\\" + Log.checked("s:" + station + ",c:" + (NOON + second)) + "\\";
    }

    private List<Long> starts() {
        return log.replay().events("call").stream()
                .map(call -> Math.round(call.get("start").asDouble()) - NOON)
                .toList();
    }

    static List<Arguments> wrongClocks() {
        List<Arguments> cases = new ArrayList<>();
        for (Wrong wrong : Wrong.values()) {
            for (long error : new long[] {-ROLLOVER, -7200, -300, -60, 60, 300, 7200, 400 * 86_400L + 5000}) {
                cases.add(Arguments.of(wrong, error, false));
                cases.add(Arguments.of(wrong, error, true));
            }
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("wrongClocks")
    void aWrongClockNeitherSplitsNorStretchesACall(Wrong wrong, long error, boolean speaksFirst) {
        log.raw((speaksFirst ? wrong.line(error) : "") + rmc("GP", 0) + SHIP);
        for (int second = 1; second <= 4; second++) {
            log.raw(rmc("GP", second) + BEARING + wrong.line(second + error) + BEARING);
        }
        Log.Result result = log.replay();
        assertThat(result.callers()).containsExactly("ais:211000001");
        JsonNode call = result.events("call").get(0);
        assertThat(call.get("end").asDouble() - call.get("start").asDouble()).isBetween(3.0, 4.0);
        // Nothing says which of two satellite receivers is right, unless one has rolled over.
        if (error == -ROLLOVER || (wrong != Wrong.SECOND_GPS && wrong != Wrong.GPS_OF_THE_SAME_TALKER)) {
            assertThat(call.get("end").asDouble()).isCloseTo(NOON + 4.0, within(0.01));
        }
    }

    @Test
    void anOffsetClockKeepsTheTimeWhenTheReferenceFallsSilent() {
        log.raw(rmc("GP", 0) + tag("df", 7200) + BEARING + rmc("GP", 1));
        log.raw(tag("df", 7220) + BEARING + tag("df", 9200) + BEARING);
        assertThat(starts()).containsExactly(0L, 20L, 2000L);
    }

    @Test
    void aPauseAsLongAsAnotherClocksErrorIsStillAPause() {
        log.raw(rmc("GP", 0) + tag("df", 120) + BEARING + rmc("GP", 1) + rmc("GP", 121) + tag("df", 241) + BEARING);
        assertThat(starts()).containsExactly(0L, 121L);
    }

    @Test
    void aFinderThatSpeaksFirstAndThenRestsIsStillTimedByTheGps() {
        log.raw(tag("df", -ROLLOVER) + BEARING);
        for (int second = 10; second <= 40; second++) {
            log.raw(rmc("GP", second));
        }
        log.raw(tag("df", 40 - ROLLOVER) + BEARING);
        assertThat(starts().get(1)).isBetween(40L, 41L);
    }

    @ParameterizedTest
    @ValueSource(longs = {-ROLLOVER, -7200, 120, 7200, ROLLOVER / 2})
    void aLogOfOtherEquipmentMayFollowAtAnyTime(long leap) {
        log.raw(rmc("GP", 0) + BEARING + rmc("GP", 5) + rmc("GN", leap) + BEARING + rmc("GN", leap + 5));
        assertThat(starts()).containsExactly(0L, leap);
    }

    @Test
    void aShortLogOfAnotherDayMayStandBetweenTwoParts() {
        log.raw(rmc("GP", 0) + BEARING);
        for (int second = 0; second <= 20; second++) {
            log.raw(rmc("GP", second - 86_400) + (second == 0 ? BEARING : ""));
        }
        log.raw(rmc("GP", 5) + BEARING);
        assertThat(starts()).containsExactly(0L, -86_400L, 5L);
    }

    @Test
    void aLogMayFollowItself() {
        for (int copy = 0; copy < 2; copy++) {
            for (int second = 0; second <= 1200; second += 60) {
                log.raw(rmc("GP", second) + (second == 60 ? BEARING : ""));
            }
        }
        assertThat(starts()).containsExactly(60L, 60L);
    }

    @Test
    void aChannelsOwnRateTimesItsSamples() throws IOException {
        for (int frame = 0; frame < 100; frame++) {
            log.raw(Log.sentence("PWKYL,0,%d%s", 10 * frame, (frame >= 30 && frame < 60 ? ",600" : ",200").repeat(10)));
        }
        Settings settings = new Settings(
                Map.of(Setting.LOW, 200.0, Setting.HIGH, 600.0, Setting.SIGMA, 30.0),
                Map.of(0, Map.of(Setting.LEVEL_RATE, 100.0)));
        var out = new ByteArrayOutputStream();
        var replay = new LogReplay(settings, new Outputs((b, n) -> out.write(b, 0, n), Style.JSON, (b, n) -> {}));
        replay.play(new ByteArrayInputStream(log.bytes()));
        var counters = replay.finish();
        JsonNode call = new Log.Result(out.toString(StandardCharsets.UTF_8), "", counters)
                .events("call")
                .get(0);
        assertThat(call.get("end").asDouble() - call.get("start").asDouble()).isCloseTo(3.0, within(0.02));
    }
}
