package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.Samples;
import whokeyed.runtime.output.Style;

/** Faults that other projects have met, and that only the whole pipeline can show. */
class FieldFaultsTest {
    private final Log log = new Log();

    @Test
    void bearingsAndPlotsEitherSideOfNorthComeToNorth() {
        log.radar(0, 1, 1, 359.7).radar(0, 2, 1, 180).radar(2, 1, 1, 0.3).radar(4, 1, 1, 359.9);
        JsonNode call = log.bearings(4, 358, 2, 359, 1).replay().events("call").get(0);
        assertThat(Math.IEEEremainder(call.get("bearing_deg").asDouble(), 360)).isCloseTo(0, within(0.2));
        assertThat(call.get("target").asText()).isEqualTo("radar:1");
    }

    @Test
    void aLineOverEightyTwoBytesIsReadAndItsNameStaysText() {
        String name = "<b>\"A\" [2] \\ & 'B'</b>";
        log.at(0, "RATTM,01,1.000000000,10.000000000,T,0.000000,0.000000,T,24751376.1,0.-6,N,%s,T,,,A", name);
        log.bearings(0, 10, 10);
        assertThat(log.replay().events("call").get(0).findValuesAsText("name")).contains(name);
        assertThat(log.replay(Style.TEXT).out()).contains(name);
    }

    @Test
    void anAgreloBearingIsMadeTrueByACompassOnItsPort() {
        Log.Result result = log.at(0, "HCHDG,350,2,W,3,E").raw("%020/7\r").replay();
        assertThat(result.events("call").get(0).get("bearing_deg").asDouble()).isEqualTo(11);
    }

    @Test
    void aKrakensPositionPlacesAisTargets() {
        log.at(0, "%s", Ais.position(1, 244123456, 52.52, 5.75, 0, 0));
        log.raw(Samples.kraken(Log.EPOCH * 1000 + 100, "350", "52.5, 5.75", "10"));
        assertThat(log.replay().callers()).containsExactly("ais:244123456");
    }
}
