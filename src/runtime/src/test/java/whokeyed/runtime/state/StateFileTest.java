package whokeyed.runtime.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.settings.BadInputException;

class StateFileTest {
    private static final int SLOT = 8192;
    private static final int SECTOR = 512;

    /** After the magic, version, sequence, count and words. */
    private static final int CRC_AT = 22 + Long.BYTES * PlainWords.WORDS;

    private final StringBuilder messages = new StringBuilder();
    private final PlainWords learned = new PlainWords();
    private Path path;

    @BeforeEach
    void namePath(@TempDir Path folder) {
        path = folder.resolve("s");
    }

    private StateFile open() {
        learned.lesson = 0;
        messages.setLength(0);
        return new StateFile(path, learned, (bytes, length) -> messages.append(new String(bytes, 0, length, UTF_8)));
    }

    /** The lesson that a start finds in a file of these bytes. */
    private long lessonIn(byte[] bytes) throws IOException {
        Files.write(path, bytes);
        open().close();
        return learned.lesson;
    }

    private byte[] saved(long lesson) throws IOException {
        try (StateFile file = open()) {
            file.saveBothCopies(PlainWords.of(lesson));
        }
        return Files.readAllBytes(path);
    }

    @Test
    void aMissingFileIsAFreshStartAndSoIsOneThatHasLearnedNothing() {
        for (int start = 0; start < 2; start++) {
            try (StateFile file = open()) {
                assertThat(file.restored()).isNull();
            }
            assertThat(path).hasSize(2 * SLOT);
            assertThat(messages).isEmpty();
        }
    }

    @Test
    void aSaveCutAtAnySectorLeavesTheLastStateOrTheNewOne() throws IOException {
        byte[][] images = new byte[3][];
        try (StateFile file = open()) {
            for (int i = 0; i < images.length; i++) {
                file.save(PlainWords.of(i + 1));
                images[i] = Files.readAllBytes(path);
            }
        }
        for (int last = 1; last < images.length; last++) {
            for (int cut = 0; cut <= 2 * SLOT; cut += 3 * SECTOR) {
                byte[] torn = images[last - 1].clone();
                System.arraycopy(images[last], 0, torn, 0, cut);
                assertThat(lessonIn(torn)).isEqualTo(Arrays.equals(torn, images[last]) ? last + 1 : last);
            }
            assertThat(lessonIn(images[last])).isEqualTo(last + 1);
        }
    }

    @Test
    void oneDamagedCopyIsSaidOnceAndCostsNothing() throws IOException {
        byte[] whole = saved(7);
        for (int at : new int[] {0, 8, 12, 21, 4000, CRC_AT - 1, CRC_AT + 3, SLOT + 8, SLOT + CRC_AT}) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 2;
            assertThat(lessonIn(flipped)).isEqualTo(7);
            assertThat(messages).contains(path + " has one of its two copies damaged");
        }
        assertThat(lessonIn(Arrays.copyOf(whole, SLOT + 100))).isEqualTo(7);
        open().close();
        assertThat(messages).isEmpty();
    }

    @Test
    void eachDamagedFileIsSetAsideUnderANameOfItsOwn() throws IOException {
        byte[] whole = saved(7);
        byte[] flipped = whole.clone();
        flipped[100] ^= 1;
        flipped[SLOT + 100] ^= 1;
        byte[] garbage = new byte[2 * SLOT];
        new SplittableRandom(1).nextBytes(garbage);
        List<byte[]> damaged = List.of(
                new byte[0], Arrays.copyOf(whole, 100), flipped, garbage, saved(-1), Arrays.copyOf(whole, 1 << 20));
        for (int i = 0; i < damaged.size(); i++) {
            Path aside = Path.of(path + ".damaged" + (i == 0 ? "" : "." + (i + 1)));
            assertThat(lessonIn(damaged.get(i))).isZero();
            assertThat(messages).hasLineCount(1).contains(path + " is damaged", "set aside as " + aside + ",");
            assertThat(aside).hasBinaryContent(damaged.get(i));
        }
        assertThat(lessonIn(saved(8))).isEqualTo(8);
    }

    @Test
    void aLinkStillLeadsToTheStateAfterDamage() throws IOException {
        Path real = Files.writeString(path.resolveSibling("real"), "garbage");
        Files.createSymbolicLink(path, real);
        assertThat(saved(3)).isEqualTo(Files.readAllBytes(real));
        assertThat(path.resolveSibling("real.damaged")).hasContent("garbage");
    }

    @Test
    void aLaterVersionIsRefusedAndLeftAsItIs() throws IOException {
        byte[] halfUpgraded = saved(7);
        ByteBuffer fields = ByteBuffer.wrap(halfUpgraded).order(ByteOrder.LITTLE_ENDIAN);
        fields.putInt(8, 2).putLong(12, 99);
        CRC32 crc = new CRC32();
        crc.update(halfUpgraded, 0, CRC_AT);
        fields.putInt(CRC_AT, (int) crc.getValue());
        byte[] laidOutOtherwise = Arrays.copyOf(Arrays.copyOf(halfUpgraded, 12), 1 << 20);
        for (byte[] later : List.of(halfUpgraded, laidOutOtherwise)) {
            assertThatThrownBy(() -> lessonIn(later)).hasMessageContainingAll("version 2", "upgrade");
            assertThat(path).hasBinaryContent(later);
        }
    }

    @Test
    void whatCannotBeAStateFileIsRefusedByName() throws IOException {
        try (StateFile first = open()) {
            assertThatThrownBy(this::open).hasMessageContaining(path + " is in use");
            assertThat(first.save(PlainWords.of(1))).isTrue();
        }
        Path folder = path.getParent();
        path = folder;
        assertThatThrownBy(this::open).hasMessageContaining("is a folder");
        path = Path.of("/dev/null");
        assertThatThrownBy(this::open).hasMessageContaining("is a device");
        path = folder.resolve("absent/s");
        assertThatThrownBy(this::open).isInstanceOf(BadInputException.class).hasMessageContaining("cannot be used");
    }

    @Test
    @Timeout(20)
    void theWriterSavesNewsAtOnceThenRestsAndSavesTheRestAtTheEnd() throws IOException, InterruptedException {
        StateWriter writer = new StateWriter(open(), learned, 3_600_000_000_000L);
        byte[] fresh = Files.readAllBytes(path);
        writer.offer();
        learned.lesson = 1;
        writer.offer();
        // The checksum is the last that is written.
        while (Arrays.equals(Files.readAllBytes(path), CRC_AT, SLOT, fresh, CRC_AT, SLOT)) {
            Thread.sleep(1);
        }
        learned.lesson = 2;
        writer.offer();
        Thread.sleep(50);
        byte[] resting = Files.readAllBytes(path);
        writer.close();
        assertThat(lessonIn(Files.readAllBytes(path))).isEqualTo(2);
        assertThat(lessonIn(resting)).isEqualTo(1);
    }
}
