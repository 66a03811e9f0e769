package whokeyed.runtime.port;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaudSearchTest {
    private final BaudSearch search = new BaudSearch();
    private final Reception reception = new Reception();
    private long tick;

    /** A sensor that sends a burst of five lines each second. At any other rate they arrive as garbage. */
    private void listen(int baud, int seconds) {
        for (long end = tick + 10L * seconds; tick < end; tick++) {
            if (baud > 0 && tick % 10 == 0) {
                reception.bytes += 300;
                reception.good += search.rate() == baud ? 5 : 0;
                reception.bad += search.rate() == baud ? 0 : 1;
            }
            search.update(tick * 100_000_000, reception);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4800, 38400, 115200, 1200})
    void itFindsTheRateAndKeepsIt(int baud) {
        listen(baud, 12);
        assertThat(search.found()).isTrue();
        listen(baud, 100);
        assertThat(search.rate()).isEqualTo(baud);
    }

    @Test
    void silenceAndTheGarbageOfAResetChangeNothing() {
        listen(0, 60);
        assertThat(search.rate()).isEqualTo(4800);
        listen(9600, 5);
        listen(0, 600);
        listen(1, 1);
        listen(9600, 1);
        assertThat(search.rate()).isEqualTo(9600);
        assertThat(search.found()).isTrue();
    }

    @Test
    void aSensorSwappedForAnotherIsFoundAgain() {
        listen(4800, 5);
        listen(38400, 10);
        assertThat(search.rate()).isEqualTo(38400);
    }
}
