package whokeyed.hil.arm;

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

/** With scripts in place of apt, dpkg and qemu. */
class ArmJvmTest {
    private static final String UNPACK = """
            mkdir -p "$3/usr/lib/jvm/17/bin" "$3/etc"; touch "$3/usr/lib/jvm/17/bin/java"
            echo server > "$3/etc/jvm.cfg"; ln -s /etc/jvm.cfg "$3/usr/lib/jvm/17/jvm.cfg"
            """;

    private final List<String> progress = new ArrayList<>();

    @TempDir
    private Path folder;

    private Path cache;

    @BeforeEach
    void installTools() throws IOException {
        cache = folder.resolve("it's a cache");
        tool("qemu-arm-static", "printf '%s\\n' \"$@\"");
        tool("dpkg-deb", UNPACK);
        tool("apt-get", """
                for word; do case $word in Dir::Cache::Archives=*) touch "${word#*=}/jre.deb";; esac; done
                echo 'Need to get 60.1 MB of archives.'; echo dlstatus:1:4.5:a; echo dlstatus:2:50.1:b
                """);
    }

    private void tool(String name, String body) throws IOException {
        Path script = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body);
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    private Path home() throws IOException, InterruptedException {
        Host host = new Host(Map.of("PATH", folder.toString(), "XDG_CACHE_HOME", cache.toString()));
        return ArmJvm.home(host, Architecture.ARMHF, progress::add);
    }

    @Test
    void theFirstUseFetchesWithProgressAndTheNextNeedsNoApt() throws Exception {
        Path home = home();
        assertThat(progress).contains("  downloading 60.1 MB", "  50%").doesNotContain("  4%");
        assertThat(home.resolve("root/usr/lib/jvm/17/jvm.cfg")).hasContent("server");
        progress.clear();
        Files.delete(folder.resolve("apt-get"));
        assertThat(home()).isEqualTo(home);
        assertThat(progress).isEmpty();
    }

    @Test
    void itsJavaStartsTheEmulatorWithEveryArgumentWhole() throws Exception {
        Path home = home();
        Process java = new ProcessBuilder(home.resolve("bin/java").toString(), "two words").start();
        assertThat(java.inputReader().lines())
                .startsWith("-L", home + "/root")
                .contains(home + "/root/usr/lib/jvm/17/bin/java")
                .endsWith("two words");
    }

    @Test
    void aFetchThatBrokeOffIsClearedAwayAndDoneAgain() throws Exception {
        Path killed = Files.createDirectories(cache.resolve("whokeyed/jvm-armhf.partial-1/home"));
        tool("dpkg-deb", UNPACK + "echo 'No space left'; exit 2");
        assertThatIOException().isThrownBy(this::home).withMessageContaining("No space left");
        assertThat(killed).doesNotExist();
        assertThat(cache.resolve("whokeyed").toFile().list()).containsExactly("jvm-armhf.lock");
        tool("dpkg-deb", UNPACK);
        assertThat(home().resolve("bin/java")).isExecutable();
    }

    @Test
    void aFailedDownloadGivesAptsCause() throws IOException {
        tool("apt-get", "echo 'E: Failed to fetch'; echo 'E: Some files failed'; exit 100");
        assertThatIOException().isThrownBy(this::home).withMessageContainingAll("E: Failed to fetch", Host.SOURCES);
    }

    @Test
    void aMissingToolIsNamed() throws IOException {
        Files.delete(folder.resolve("apt-get"));
        assertThatIOException().isThrownBy(this::home).withMessageContaining("needs apt-get");
        Files.delete(folder.resolve("qemu-arm-static"));
        assertThatIOException().isThrownBy(this::home).withMessageContaining("install qemu-user-static");
    }
}
