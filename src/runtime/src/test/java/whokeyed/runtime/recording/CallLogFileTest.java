package whokeyed.runtime.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.output.CsvEvents;
import whokeyed.runtime.settings.BadInputException;

class CallLogFileTest {
    private static final String HEADER = CsvEvents.HEADER + "\n";
    private static final String ROW = "2024-06-01T12:00:03.120Z,2.400,,,radar:7,\"A,B\",0.987,263.40,0.80,1852,,,\n";

    private final List<String> said = new ArrayList<>();

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("calls.csv");
    }

    private CallLogFile open(Path path, long capBytes) {
        return new CallLogFile(path, capBytes, true, (bytes, length) -> said.add(new String(bytes, 0, length, UTF_8)));
    }

    private String appendedTo(String before) throws IOException {
        Files.writeString(file(), before);
        try (CallLogFile log = open(file(), 1 << 20)) {
            log.write(ROW.getBytes(UTF_8));
        }
        return Files.readString(file());
    }

    @Test
    void aRowReachesTheFileOnlyWhole() throws IOException {
        try (CallLogFile log = open(file(), 1 << 20)) {
            log.write((ROW + ROW).getBytes(UTF_8), 0, ROW.length() + 9);
            assertThat(file()).content().isEqualTo(HEADER + ROW);
            log.write(ROW.substring(9).getBytes(UTF_8));
            assertThat(file()).content().isEqualTo(HEADER + ROW + ROW);
        }
    }

    @Test
    void aPowerCutAtAnyByteCostsOnlyTheRowThatWasBeingWritten() throws IOException {
        String whole = HEADER + ROW;
        for (int cut = 0; cut < whole.length() - 1; cut += 3) {
            for (String zeros : List.of("", "\0".repeat(300))) {
                assertThat(appendedTo(whole.substring(0, cut) + zeros))
                        .as("cut at %d", cut)
                        .isEqualTo(whole);
            }
        }
        assertThat(appendedTo(whole + "\0".repeat(9000))).isEqualTo(whole + ROW);
        assertThat(said).last().asString().contains("9000 bytes of a row that was cut short");
    }

    @Test
    void whatAnEditorOrASpreadsheetSavedIsKept() throws IOException {
        assertThat(appendedTo(HEADER + ROW.strip())).isEqualTo(HEADER + ROW + ROW);
        String windows = "\uFEFF" + (HEADER + ROW).replace("\n", "\r\n");
        assertThat(appendedTo(windows)).isEqualTo(windows + ROW);
    }

    @Test
    void anotherFileIsRefusedAndLeftAlone() {
        assertThatThrownBy(() -> appendedTo("time,level\n1,2"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a file of its own");
        assertThat(file()).content().isEqualTo("time,level\n1,2");
        String oneLongLine = (HEADER + ROW).replace('\n', '\r');
        assertThatThrownBy(() -> appendedTo(oneLongLine)).isInstanceOf(BadInputException.class);
        assertThat(file()).content().isEqualTo(oneLongLine);
        assertThatThrownBy(() -> open(folder.resolve("no/such.csv"), 1)).hasMessageContaining("No such file");
        assertThatThrownBy(() -> open(folder, 1)).hasMessageContaining("Is a directory");
    }

    @Test
    void theOlderHalfGivesWayAndAFileThatIsMovedIsBegunAgain() throws IOException {
        String half = HEADER + ROW + ROW;
        try (CallLogFile log = open(file(), 2L * half.length())) {
            log.write(ROW.repeat(5).getBytes(UTF_8));
            assertThat(folder.resolve("calls.csv.1")).content().isEqualTo(half);
            Files.move(file(), folder.resolve("kept.csv"));
            log.write(ROW.getBytes(UTF_8));
        }
        assertThat(List.of(file(), folder.resolve("kept.csv")))
                .allSatisfy(path -> assertThat(path).content().isEqualTo(HEADER + ROW));
    }

    @Test
    void aFaultIsToldOnceAndTheLogGoesOnWhenItCan() throws IOException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        try (CallLogFile log = open(disk.resolve("calls.csv"), 1 << 20)) {
            Files.move(disk, folder.resolve("away"));
            for (int i = 0; i < 2; i++) {
                assertThatThrownBy(() -> log.write(ROW.getBytes(UTF_8))).isInstanceOf(IOException.class);
            }
            assertThat(said).singleElement().asString().contains("cannot be written (No such file or directory)");
            Files.move(folder.resolve("away"), disk);
            log.write(ROW.getBytes(UTF_8));
        }
        assertThat(disk.resolve("calls.csv")).content().isEqualTo(HEADER + ROW);
    }
}
