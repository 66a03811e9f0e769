package whokeyed.cli.filter;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whokeyed.cli.filter.InstrumentFilesTest.column;
import static whokeyed.cli.filter.InstrumentFilesTest.edges;
import static whokeyed.cli.filter.InstrumentFilesTest.key;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

class WavTest {
    private static final int RATE = 11_025;
    private static final int PCM = 1;
    private static final int FLOAT = 3;

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    /** The signal is in the last channel, after a long chunk such as field recorders write. */
    private static byte[] wav(int tag, int bits, int channels, boolean extensible, int frames, IntToDoubleFunction y) {
        int frame = channels * bits / 8;
        int size = 12 + 8 + 2000 + (extensible ? 48 : 24) + 8 + frames * frame;
        ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        out.put("RIFF".getBytes(US_ASCII)).putInt(size - 8);
        out.put("WAVEbext".getBytes(US_ASCII)).putInt(2000).put(new byte[2000]);
        out.put("fmt ".getBytes(US_ASCII)).putInt(extensible ? 40 : 16);
        out.putShort((short) (extensible ? 0xFFFE : tag)).putShort((short) channels);
        out.putInt(RATE).putInt(RATE * frame).putShort((short) frame).putShort((short) bits);
        if (extensible) {
            out.putShort((short) 22).putShort((short) bits).putInt(0).putInt(tag);
            out.put(HexFormat.of().parseHex("00001000800000aa00389b71"));
        }
        out.put("data".getBytes(US_ASCII)).putInt(frames * frame);
        for (int i = 0; i < frames; i++) {
            out.put(new byte[frame - bits / 8]);
            double sample = y.applyAsDouble(i);
            long word = Math.round(Math.scalb(sample, bits - 1)) + (bits == 8 ? 128 : 0);
            if (tag == FLOAT) {
                word = bits == 32 ? Float.floatToIntBits((float) sample) : Double.doubleToLongBits(sample);
            }
            for (int shift = 0; shift < bits; shift += 8) {
                out.put((byte) (word >> shift));
            }
        }
        return out.array();
    }

    private Path save(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("sound"), bytes);
    }

    private double square(int i) {
        return i / 100 % 2 * 0.75 - 0.5 + 0.02 * random.nextGaussian();
    }

    @ParameterizedTest
    @CsvSource({
        "1,8,1,false",
        "1,16,2,false",
        "1,24,1,false",
        "1,32,1,false",
        "3,32,2,false",
        "3,64,1,false",
        "1,24,6,true",
        "3,32,3,true"
    })
    void everyEncodingGivesTheSameLevelsAtTheFilesRate(int tag, int bits, int channels, boolean extensible)
            throws IOException {
        Path file = save(wav(tag, bits, channels, extensible, 600, this::square));
        Invocation fit = Invocation.of("fit", file, "--column", channels);
        assertThat(key(fit, "level_rate")).isEqualTo(RATE);
        assertThat(key(fit, "low")).isCloseTo(-0.5, within(0.005));
        assertThat(key(fit, "high")).isCloseTo(0.25, within(0.005));
    }

    @Test
    void aKeyedToneIsFoundInItsEnvelope() throws IOException {
        Path file = save(wav(
                PCM,
                16,
                1,
                false,
                2 * RATE,
                i -> 0.1 + i * 5 / RATE % 2 * 0.4 * Math.sin(i * 0.4) + 0.05 * random.nextGaussian()));
        Invocation run = Invocation.of("filter", file, "--envelope");
        assertThat(edges(run)).isEqualTo(9);
        assertThat(column(run, 0)).hasSize(400);
        assertThat(column(run, 0).get(column(run, 4).indexOf("1"))).isEqualTo("0.2");
        Invocation fit = Invocation.of("fit", file, "--envelope", "--rate", "100");
        assertThat(key(fit, "level_rate")).isEqualTo(100);
        assertThat(Invocation.of("fit", file, "--envelope", "--rate", "123").err())
                .as("windows that straddle an edge")
                .isEmpty();
        assertThat(key(fit, "high")).isCloseTo(Math.hypot(0.4 / Math.sqrt(2), 0.05), within(0.005));
        Invocation.of("filter", file).assertRefused("add --envelope");
    }

    @Test
    void aFileCutShortIsReadAsFarAsItGoesAndABrokenOneIsRefused() throws IOException {
        byte[] whole = wav(PCM, 16, 1, false, 600, this::square);
        Invocation cut = Invocation.of("filter", save(Arrays.copyOf(whole, whole.length - 201)));
        assertThat(column(cut, 0)).hasSize(499);
        assertThat(cut.err()).contains("499 of the 600");
        Invocation.of("fit", save(whole), "--column", "2").assertRefused("no channel '2'");
        Invocation.of("fit", save(Arrays.copyOf(whole, 2030))).assertRefused("damaged");
        Invocation.of("fit", save(wav(0x55, 16, 1, false, 600, this::square))).assertRefused("compressed");
        Invocation.withInput("1\n2\n", "fit", "-", "--envelope").assertRefused("not a WAV file");
    }
}
