package whokeyed.runtime.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Log;
import whokeyed.runtime.output.Counter;

class RealLogsHealthTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "autoferry/trials.log",
                "nmea/gpsd-ais-nmea.log",
                "nmea/gpsd-ais-raw-messages.log",
                "nmea/gpsd-bundg_zeus_9.log",
                "nmea/gpsd-saab-r4.log",
                "nmea/libais-tagblock.nmea",
                "nmea/signalk-gofree-merrimac.log"
            })
    void soundEquipmentRaisesNoAlarm(String name) throws IOException {
        Path file = Path.of(System.getProperty("whokeyed.data"), name);
        assumeTrue(Files.exists(file), "the public recordings are not here");
        Log.Result result = new Log()
                .raw(Files.readString(file, StandardCharsets.ISO_8859_1))
                .replay();
        assertThat(result.count(Counter.FRAMES)).isPositive();
        assertThat(result.events("health")).isEmpty();
        assertThat(result.out()).doesNotContain("degraded");
    }
}
