package whokeyed.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.Setting;

class SignalKDeltasTest {
    private static Map<String, JsonNode> values(String delta) throws IOException {
        Map<String, JsonNode> values = new HashMap<>();
        new ObjectMapper()
                .readTree(delta)
                .at("/updates/0/values")
                .forEach(value ->
                        values.put(value.get("path").asText().replace("communication.", ""), value.get("value")));
        return values;
    }

    @Test
    void aCallerIsGivenInSiUnitsAndThenNulled() throws IOException {
        List<String> deltas = new Log()
                .set(Setting.LAT, 52)
                .set(Setting.LON, 5)
                .at(1, "RATTM,7,1,90,T,10,180,T,,,N,A^22B^5C,T")
                .at(1, "PWKYB,90,T,,156800000")
                .written(EventFormat.SIGNAL_K);
        assertThat(deltas).hasSize(3);
        Map<String, JsonNode> first = values(deltas.get(0));
        assertThat(first.get("caller.transmitting").asBoolean()).isTrue();
        assertThat(first.get("caller.target").asText()).isEqualTo("radar:7");
        assertThat(first.get("caller.name").asText()).isEqualTo("A\"B\\");
        assertThat(first.get("caller.bearingTrue").asDouble()).isCloseTo(Math.PI / 2, within(1e-4));
        assertThat(first.get("caller.courseOverGroundTrue").asDouble()).isCloseTo(Math.PI, within(1e-3));
        assertThat(first.get("caller.speedOverGround").asDouble()).isCloseTo(5.14, within(0.02));
        assertThat(first.get("caller.distance").asInt()).isEqualTo(1852);
        assertThat(first.get("caller.frequency").asLong()).isEqualTo(156_800_000);
        assertThat(first.get("caller.position").get("longitude").asDouble()).isCloseTo(5.027, within(1e-3));
        assertThat(values(deltas.get(1)).get("caller.transmitting").asBoolean()).isFalse();

        Map<String, JsonNode> last = values(deltas.get(2));
        assertThat(last).containsOnlyKeys(first.keySet());
        assertThat(last.remove("caller.transmitting").asBoolean()).isFalse();
        assertThat(last.values()).allMatch(JsonNode::isNull);
    }

    @Test
    void anUntrackedCallerHasABearingAndNoPlaceAndASecondHasItsOwnPath() throws IOException {
        List<String> deltas = new Log()
                .set(Setting.LAT, 52)
                .set(Setting.LON, 5)
                .radar(0, 7, 1, 90)
                .at(1, "PWKYB,90,T,,156800000")
                .at(1.1, "PWKYB,180,T,,156300000")
                .written(EventFormat.SIGNAL_K);
        Map<String, JsonNode> second = values(deltas.get(1));
        assertThat(second.get("caller2.bearingTrue").asDouble()).isCloseTo(Math.PI, within(1e-4));
        assertThat(List.of("target", "distance", "position"))
                .allMatch(leaf -> second.get("caller2." + leaf).isNull());
    }
}
