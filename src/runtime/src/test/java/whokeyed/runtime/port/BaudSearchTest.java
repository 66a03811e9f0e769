package whokeyed.runtime.port;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.runtime.Samples;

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

    /** Lines that are refused. The rates that were tried are returned. */
    private Set<Integer> refuse(byte[] line, int seconds) {
        Set<Integer> rates = new HashSet<>();
        for (long end = tick + 10L * seconds; tick < end; tick++) {
            reception.bytes += line.length;
            reception.text += Reception.textIn(line, line.length);
            reception.bad++;
            search.update(tick * 100_000_000, reception);
            rates.add(search.rate());
        }
        return rates;
    }

    /** What a UART makes of 8N1 bytes that are sent so many times as fast as it listens. */
    private static byte[] misheard(byte[] sent, double ratio) {
        IntUnaryOperator level = bit ->
                bit >= 10 * sent.length || bit % 10 == 9 ? 1 : bit % 10 == 0 ? 0 : sent[bit / 10] >> (bit % 10 - 1) & 1;
        var heard = new ByteArrayOutputStream();
        for (double at = 0; at < 10 * sent.length; at += ratio / 16) {
            if (level.applyAsInt((int) at) == 0) {
                int value = 0;
                for (int bit = 0; bit < 8; bit++) {
                    value |= level.applyAsInt((int) (at + (bit + 1.5) * ratio)) << bit;
                }
                heard.write(value);
                at += 9.5 * ratio;
            }
        }
        return heard.toByteArray();
    }

    @Test
    void aPortWithReadableTextIsLeftAloneUntilSomethingElseComes() {
        listen(9600, 5);
        assertThat(refuse("\u001B[32mТемпература 21.5 °C\r\n".getBytes(StandardCharsets.UTF_8), 600))
                .containsExactly(9600);
        listen(38400, 30);
        assertThat(search.rate()).isEqualTo(38400);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.125, 0.25, 0.5, 0.667, 1.5, 2, 3, 4, 8, 24})
    void textAtAWrongRateIsNotReadable(double ratio) {
        byte[] sent = (String.join("\r\n", Samples.SHIP) + "\r\n").getBytes(StandardCharsets.US_ASCII);
        assertThat(misheard(sent, 1)).isEqualTo(sent);
        assertThat(refuse(misheard(sent, ratio), 60)).contains(921_600, 1200);
    }

    @Test
    void aDeviceWithABootLoaderIsNeverGivenItsRate() {
        search.spareBootLoader(true);
        assertThat(refuse(new byte[100], 60)).contains(2400).doesNotContain(1200);
    }

    @Test
    void aSensorSwappedForAnotherIsFoundAgain() {
        listen(4800, 5);
        listen(38400, 10);
        assertThat(search.rate()).isEqualTo(38400);
    }
}
