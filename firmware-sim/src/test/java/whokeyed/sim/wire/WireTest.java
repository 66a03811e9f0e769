package whokeyed.sim.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void theCrcHasTheCatalogueCheckValue() {
        assertThat(FrameEncoder.crc16("123456789".getBytes(US_ASCII), 9)).isEqualTo(0x29B1);
    }

    @ParameterizedTest
    @CsvSource({"00,0101", "0000,010101", "11220033,0311220233", "11223344,0511223344", "11000000,0211010101"})
    void cobsReplacesEachZeroByTheDistanceToTheNext(String packet, String stuffed) {
        assertThat(HEX.formatHex(FrameEncoder.cobs(HEX.parseHex(packet)))).isEqualTo(stuffed);
    }

    @Test
    void aZeroAfterTheLongestRunIsKept() {
        byte[] packet = new byte[255];
        Arrays.fill(packet, 0, 254, (byte) 7);
        assertThat(HEX.formatHex(FrameEncoder.cobs(packet))).isEqualTo("ff" + "07".repeat(254) + "0101");
    }

    @Test
    void aLevelFrameOfVersionOneKeepsItsBytes() {
        assertThat(HEX.formatHex(FrameEncoder.levels(0, 1200, new int[] {511, -2})))
                .isEqualTo("face090b0b03ba0ef50bf4f58f9e0a");
    }

    @Test
    void aFrameIsOneLineWhateverItHolds() {
        Random random = new Random(1);
        for (int count = 1; count <= 512; count += 7) {
            byte[] frame = FrameEncoder.levels(
                    10, 10, random.ints(count, -70_000, 70_000).toArray());
            assertThat(frame).endsWith((byte) '\n');
            assertThat(Arrays.copyOf(frame, frame.length - 1)).doesNotContain((byte) '\n');
        }
    }

    @Test
    void sentencesAndTagsCarryTheirChecksums() {
        assertThat(NmeaFraming.sentence("GPHDT,274.07,T")).asString(US_ASCII).isEqualTo("$GPHDT,274.07,T*03\r\n");
        assertThat(NmeaFraming.timeTag(1_748_779_200_000L)).asString(US_ASCII).isEqualTo("\\c:1748779200000*68\\");
    }
}
