package whokeyed.hil.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class LineRelayTest {
    @Test
    void aReaderThatStopsLosesWholeLinesAndNeverHoldsUpTheWriter() throws IOException {
        try (PipedInputStream reader = new PipedInputStream(3)) {
            try (LineRelay relay = new LineRelay(new PipedOutputStream(reader), 10)) {
                relay.write("one\ntw".getBytes(US_ASCII));
                relay.write("o\nthree\n4\nfive\n".getBytes(US_ASCII));
            }
            assertThat(reader.readAllBytes()).asString(US_ASCII).isEqualTo("one\ntwo\n4\n");
        }
    }
}
