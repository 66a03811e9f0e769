package whokeyed.runtime.ownship;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.health.HealthMonitor;
import whokeyed.runtime.health.Origin;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

class NavigatorTest {
    private final Q32 q = new Q32();
    private final Reporter reporter = new Reporter(new Outputs((b, n) -> {}, Style.JSON, (b, n) -> {}));
    private final HealthMonitor health = new HealthMonitor(List.of("bridge"), q, new Counters(), reporter);
    private final Navigator navigator = new Navigator(new Settings(Map.of()), q, reporter);
    private final FinderAntenna antenna =
            new FinderAntenna(new Settings(Map.of(Setting.DF_FORWARD, 100.0)), false, navigator, q, reporter);

    @Test
    void theAntennaFollowsNewsOfOwnShipWithinOneStep() {
        Origin origin = new Origin(health.port(0));
        Source receiver = health.position(origin, 0, 0, 0);
        navigator.position(receiver, 0, 0, 0);
        assertThat(antennaEastM()).isZero();
        navigator.heading(health.heading(origin, 0, Q32.of(90)), 0, Q32.of(90), North.TRUE);
        assertThat(antennaEastM()).isEqualTo(100);
        navigator.motion(Q32.of(5), Q32.of(90));
        assertThat(antennaEastM()).isEqualTo(105);
        navigator.position(receiver, 0, 0, Q32.of(0.001));
        assertThat(antennaEastM()).isEqualTo(216);
    }

    private long antennaEastM() {
        return Math.round(Q32.toDouble(antenna.at(1_000_000).east));
    }
}
