package whokeyed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
    @Test
    void aFailureGivesItsCauseAndNotJustThePathAgain() {
        assertThat(Terminal.failure("a/b", new FileAlreadyExistsException("a")))
                .hasMessage("a/b: the name a is taken; move what has it, or choose another");
        assertThat(Terminal.failure("a", new FileSystemException("a", null, "Read-only file system")))
                .hasMessage("a: Read-only file system");
        assertThat(Terminal.failure("a", new DirectoryNotEmptyException("a")))
                .hasMessageContaining("DirectoryNotEmpty");
    }

    @Test
    void aFileTakenForAFolderAndAFolderTakenForAFileAreToldApart(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("a"));

        Invocation.of("replay", file.resolve("b")).assertRefused("needs a folder");
        Invocation.of("replay", folder).assertRefused("a folder, not a file");
    }

    /** No locale can encode half a surrogate pair, just as the C locale cannot encode an accent. */
    @ParameterizedTest
    @ValueSource(strings = {"replay", "decode", "filter", "reconcile"})
    void aNameThatTheLocaleCannotEncodeIsRefusedInOneLine(String command) {
        Invocation.of(command, "\uD800.csv").assertRefused(".csv: ", "LC_ALL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"predict telegraph --gamma 1", "predict association --separation 2 --count 3"})
    void aResultThatCannotBeWrittenIsAFailure(String line) {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int ignored) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        var err = new ByteArrayOutputStream();

        int exit = Main.run(new Terminal(InputStream.nullInputStream(), full, err), line.split(" "));

        new Invocation(exit, "", err.toString(UTF_8)).assertRefused("cannot write: No space left");
    }
}
