package whokeyed.runtime.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FramesTest {
    private final FrameWriter writer = new FrameWriter();
    private final FrameReader reader = new FrameReader();

    @Test
    void theCrcHasTheCheckValueOfItsCatalogueEntry() {
        assertThat(Frames.crc("123456789".getBytes(StandardCharsets.US_ASCII), 0, 9))
                .isEqualTo(0x29B1);
    }

    @Test
    void aBodyOfAnyLengthComesBackAndItsFrameIsOneLine() {
        SplittableRandom random = new SplittableRandom(6);
        for (int size = 0; size <= Frames.MAX_BODY; size += size < 600 ? 1 : 100) {
            byte[] body = new byte[size];
            for (int i = 0; i < size; i++) {
                body[i] = (byte) random.nextInt(size % 2, 256);
            }
            int length = writer.begin(Frames.EVENT).bytes(body, size).finish();
            assertThat(Arrays.copyOf(writer.frame(), length))
                    .containsOnlyOnce(Frames.END)
                    .endsWith(Frames.END);
            assertThat(reader.open(writer.frame(), 0, length - 1)).isTrue();
            byte[] back = new byte[reader.remaining()];
            for (int i = 0; i < back.length; i++) {
                back[i] = (byte) reader.u8();
            }
            assertThat(back).isEqualTo(body);
        }
    }

    @Test
    void everyFlippedBitIsNoticed() {
        int length = writer.begin(Frames.LEVELS_16)
                .u8(0)
                .u16(1200)
                .i64(0x0123_0000_89AB_CDEFL)
                .finish();
        for (int bit = 0; bit < 8 * (length - 1); bit++) {
            byte[] frame = writer.frame().clone();
            frame[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(reader.open(frame, 0, length - 1)).isFalse();
        }
    }
}
