package whokeyed.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.sf.marineapi.nmea.util.TargetStatus;
import org.junit.jupiter.api.Test;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.TargetReport;

class TtmBenchmarkTest {
    @Test
    void theDecoderAndThePeerReadTheSameValues() {
        TtmBenchmark decoder = new TtmBenchmark();
        TtmBenchmark marineApi = new TtmBenchmark();
        for (int i = 0; i < TtmBenchmark.SENTENCES; i++) {
            TtmBenchmark.Latest latest = decoder.ours();
            TargetReport ours = latest.report;
            TtmBenchmark.PeerFields peer = marineApi.marineApi();

            assertThat(ours.number).isEqualTo(peer.number);
            assertThat(ours.range / 0x1p32).isCloseTo(peer.rangeM, within(1e-6));
            assertThat(ours.bearing / 0x1p32).isCloseTo(peer.bearingDeg, within(1e-9));
            assertThat(ours.bearingFrom).isEqualTo(peer.trueBearing ? North.TRUE : North.RELATIVE);
            assertThat(ours.speed / 0x1p32).isCloseTo(peer.speedMs, within(1e-7));
            assertThat(ours.course / 0x1p32).isCloseTo(peer.courseDeg, within(1e-9));
            assertThat(ours.relativeMotion).isEqualTo(!peer.trueCourse);
            assertThat(ours.status == TargetReport.Status.ACQUIRING).isEqualTo(peer.status == TargetStatus.QUERY);
            assertThat(latest.timeOfDayUs).isEqualTo(peer.timeOfDayMs * 1000);
            StringBuilder name = new StringBuilder();
            for (int at = 0; at < ours.name.length(); at++) {
                name.append(ours.name.charAt(at));
            }
            assertThat(name).hasToString(peer.name);
        }
    }
}
