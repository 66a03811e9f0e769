package whokeyed.runtime.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.Samples;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.settings.Setting;

class LogTimeTest {
    private static final String BEARING = Log.sentence("PWKYB,10,T,");

    private final Log log = new Log();

    private static String rmc(String time, String date) {
        return Log.sentence("GPRMC,%s,A,5250.5,N,00542.3,E,0.0,,%s,,,A", time, date);
    }

    private static String ttm(String time) {
        return Log.sentence("RATTM,01,1,10,T,,,,,,N,,T,,%s,A", time);
    }

    private List<String> starts() {
        return log.replay().events("call").stream()
                .map(call -> Instant.ofEpochMilli(Math.round(call.get("start").asDouble() * 1000))
                        .toString())
                .toList();
    }

    @Test
    void aTagInSecondsOrMillisecondsWinsOverTheSentencesOwnTime() {
        log.raw("\\" + Log.checked("s:df,c:1418172113") + "\\" + rmc("120000", "070420") + BEARING);
        log.raw("\\" + Log.checked("c:1418172120250") + "\\" + BEARING);
        assertThat(starts()).containsExactly("2014-12-10T00:41:53Z", "2014-12-10T00:42:00.250Z");
    }

    @Test
    void aTimeOfDayBelongsToTheNearestDay() {
        log.raw(rmc("235958", "290220") + ttm("000001.5") + ttm("235959") + BEARING);
        assertThat(starts()).containsExactly("2020-03-01T00:00:01.500Z");
    }

    @Test
    void learningTheDateLosesNoTrack() {
        log.raw(ttm("115959") + rmc("120000", "070420") + BEARING);
        assertThat(starts()).containsExactly("2020-04-07T12:00:00Z");
        assertThat(log.replay().callers()).containsExactly("radar:1");
    }

    @Test
    void aRadarWithAWrongClockDoesNotMoveTheTime() {
        log.raw(rmc("120000", "070420") + ttm("140000") + BEARING);
        assertThat(starts()).containsExactly("2020-04-07T12:00:00Z");
    }

    @Test
    void anEarlierLogAfterALaterOneStartsAfresh() {
        log.raw(rmc("120000", "070420") + ttm("120000") + BEARING + rmc("120000", "060420") + BEARING);
        assertThat(starts()).containsExactly("2020-04-07T12:00:00Z", "2020-04-06T12:00:00Z");
        assertThat(log.replay().callers()).containsExactly("radar:1", "null");
    }

    @Test
    void zdaGivesTheDayAndGgaAndGllTheTime() {
        log.raw(Log.sentence("GPZDA,195719,16,04,14,-02,00") + BEARING);
        log.raw(Log.sentence("GPGGA,195725,5310.8,N,00525.7,E,1") + BEARING);
        log.raw(Log.sentence("GPGLL,5310.8,N,00525.7,E,195730,A") + BEARING);
        assertThat(starts()).containsExactly("2014-04-16T19:57:19Z", "2014-04-16T19:57:25Z", "2014-04-16T19:57:30Z");
    }

    @Test
    void aKrakenLineBringsItsOwnTimeAndItsRepeatsMakeNoCall() {
        log.raw(Samples.kraken(1_418_172_113_250L, "10", "0, 0", "0").repeat(3));
        log.raw(Samples.kraken(1_418_172_120_000L, "10", "0, 0", "0"));
        assertThat(starts()).containsExactly("2014-12-10T00:41:53.250Z", "2014-12-10T00:42:00Z");
    }

    @Test
    void plotterTextIsTimedByItsRateAndLosesNothingAtTheCountersWrap() {
        log.set(Setting.LEVEL_RATE, 100)
                .set(Setting.LOW, 0)
                .set(Setting.HIGH, 9)
                .set(Setting.SIGMA, 1);
        Log.Result result = log.raw("0\n".repeat(70_000) + "9\n".repeat(9)).replay();
        assertThat(result.events("edge"))
                .singleElement()
                .matches(edge -> edge.get("time").asDouble() == 700);
        assertThat(result.count(Counter.FRAMES)).isEqualTo(70_008);
        assertThat(result.count(Counter.GAPS) + result.count(Counter.COUNTER_RESTARTS))
                .isZero();
    }

    @Test
    void aLogOfSamplesAloneIsTimedByItsCounter() {
        log.set(Setting.LEVEL_RATE, 10).set(Setting.LOW, 0).set(Setting.HIGH, 9).set(Setting.SIGMA, 1);
        log.raw(Log.sentence("PWKYL,0,65534,0,0,0,0") + Log.sentence("PWKYL,0,6,0,9,9,9"));
        assertThat(log.replay().events("edge"))
                .singleElement()
                .matches(edge -> edge.get("time").asDouble() == 0.9);
    }
}
