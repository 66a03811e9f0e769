package whokeyed.hil.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.hil.arm.Host;

/** With scripts in place of the tools. */
class GuestImageTest {
    private static final String BOOT = "for word; do case $word in file:*) echo '%s' >\"${word#file:}\" ;; esac; done";

    private final List<String> progress = new ArrayList<>();

    @TempDir
    private Path folder;

    @BeforeEach
    void installTools() throws IOException {
        for (String name : List.of("qemu-img", "cpio", "mke2fs", "apt-get", "dpkg-deb")) {
            tool(name, "");
        }
        tool("fakeroot", "cd \"$3\"; touch kernel initrd disk");
        tool("qemu-system-aarch64", BOOT.formatted("The guest is whole."));
    }

    private void tool(String name, String body) throws IOException {
        Path script = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    private GuestImage obtain() throws IOException, InterruptedException {
        return GuestImage.obtain(
                new Host(Map.of("PATH", folder.toString(), "XDG_CACHE_HOME", folder.toString())), progress::add);
    }

    @Test
    void itIsBuiltOnceAndAgainWhenItsRecipeHasChanged() throws Exception {
        Path built = obtain().folder();
        assertThat(progress).first().asString().startsWith("Building the guest");
        progress.clear();
        obtain();
        assertThat(progress).isEmpty();

        Files.writeString(built.resolve("recipe"), "an older one");
        obtain();
        assertThat(progress).isNotEmpty();
    }

    @Test
    void aFirstBootThatBreaksOffLeavesNoGuestAndGivesItsLastWords() throws Exception {
        tool("qemu-system-aarch64", BOOT.formatted("dpkg: no space left"));
        assertThatIOException().isThrownBy(this::obtain).withMessageContaining("dpkg: no space left");
        assertThat(folder.resolve("whokeyed")).isDirectoryNotContaining(Files::isDirectory);
    }

    @ParameterizedTest
    @CsvSource({"qemu-system-aarch64, qemu-system-arm", "qemu-img, qemu-utils", "fakeroot, fakeroot", "cpio, cpio"})
    void aMissingToolIsNamedWithItsDebianPackage(String tool, String debianPackage) throws Exception {
        Files.delete(folder.resolve(tool));
        assertThatIOException()
                .isThrownBy(this::obtain)
                .withMessageContainingAll("needs " + tool, "install " + debianPackage);
    }
}
