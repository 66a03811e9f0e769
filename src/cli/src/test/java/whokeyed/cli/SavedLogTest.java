package whokeyed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedLogTest {
    private static final String LOG = "$PWKYB,10,T,\r\n# é 📡\r\n";

    /** Gives a byte at a time, and fails where a pipe would wait. */
    private static final class SlowPipe extends ByteArrayInputStream {
        SlowPipe(byte[] bytes) {
            super(bytes);
        }

        @Override
        public synchronized int read(byte[] into, int offset, int length) {
            assertThat(available()).as("bytes that have arrived").isPositive();
            return super.read(into, offset, 1);
        }
    }

    private static InputStream open(InputStream in) throws IOException {
        return new Terminal(in, OutputStream.nullOutputStream(), OutputStream.nullOutputStream()).openLog("-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void textBecomesUtf8AsItArrives(String charset) throws IOException {
        byte[] expected = LOG.getBytes(UTF_8);
        for (String text : List.of(LOG, "\uFEFF" + LOG)) {
            byte[] saved = text.getBytes(charset);
            assertThat(open(new SlowPipe(saved)).readNBytes(expected.length)).isEqualTo(expected);
            assertThat(open(new ByteArrayInputStream(saved)).readAllBytes()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "24", "efbb", "89574b520d0a1a0a0041", "002401020304000024010200", "fffe2450574b59420d0a"})
    void framesRecordingsAndNoisePassUnchanged(String hex) throws IOException {
        byte[] bytes = HexFormat.of().parseHex(hex);
        assertThat(open(new ByteArrayInputStream(bytes)).readAllBytes()).isEqualTo(bytes);
    }

    @Test
    void aLogWithChecksumsDoesNotBarPlotterTextInTheNext(@TempDir Path folder) throws IOException {
        Path sentences = Files.writeString(folder.resolve("a.log"), "$HEHDT,10.0,T*1E\r\n");
        Invocation both = Invocation.withInput("512\n498\n505\n", "replay", sentences, "-", "--json");
        assertThat(both.err()).contains("\"bad_frames\":0,\"samples\":3");
    }

    @Test
    void replaySaysWhenItUnderstandsNothing(@TempDir Path folder) throws IOException {
        Invocation stray = Invocation.withInput("Dear diary\nit rained\n", "replay", "-");
        assertThat(stray.exit()).isEqualTo(2);
        assertThat(stray.err()).contains("standard input: no line was understood");
        assertThat(Invocation.withInput("\r\n", "replay", "-").exit()).isZero();
        Path log = Files.write(folder.resolve("a.log"), LOG.getBytes("UTF-16"));
        Invocation mixed = Invocation.withInput("Dear diary\nit rained\n", "replay", "-", log, "--json");
        assertThat(mixed.err()).contains("warning: standard input: no line was understood");
        assertThat(mixed.json().get(1).get("bearing_deg").asDouble()).isEqualTo(10);
    }
}
