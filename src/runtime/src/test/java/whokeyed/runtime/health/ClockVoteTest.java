package whokeyed.runtime.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Settings;

class ClockVoteTest {
    /** Each port has a GPS receiver with a date, which after five seconds are all right. */
    @ParameterizedTest
    @CsvSource({
        "010624 161004,        1",
        "161004 010624,        0",
        "010624 170144 010624, 1",
        "010624 020624 010624, ''",
    })
    void theSourceWhoseDateIsOutvotedIsAtFaultUntilItAgrees(String dates, String wrongPort) {
        String[] byPort = dates.split(" ");
        List<String> said = new ArrayList<>();
        Pipeline pipeline = new Pipeline(
                new Settings(Map.of()),
                List.of("0", "1", "2"),
                new Outputs((b, n) -> {}, Style.JSON, (b, n) -> said.add(new String(b, 0, n, StandardCharsets.UTF_8))));
        for (int second = 0; second < 10; second++) {
            pipeline.step(1000L * second);
            for (int port = 0; port < byPort.length; port++) {
                byte[] line = Log.sentence(
                                "GPRMC,12000%d,A,5430.0,N,01030.0,E,0,0,%s,,",
                                second, second < 5 ? byPort[port] : "010624")
                        .getBytes(StandardCharsets.US_ASCII);
                pipeline.input(port, line, 0, line.length);
            }
        }
        List<String> expected = List.of(
                "whokeyed: " + wrongPort
                        + ": fault in own position from GP: its clock is days or years away from the others\n",
                "whokeyed: " + wrongPort + ": own position from GP: its clock agrees with the others again\n");
        assertThat(said)
                .filteredOn(line -> line.contains("clock"))
                .map(line -> line.replaceFirst("1970-\\S+Z ", ""))
                .isEqualTo(wrongPort.isEmpty() ? List.of() : expected);
    }
}
