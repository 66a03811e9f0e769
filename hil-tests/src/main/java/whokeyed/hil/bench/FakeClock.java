package whokeyed.hil.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A wall clock for the processor alone, by libfaketime. The machine's own is never set. */
public final class FakeClock {
    private final Path file;
    private long offsetS;

    FakeClock(Path file) {
        this.file = file;
    }

    /** Where the library is installed, if it is. Debian has a folder for each architecture. */
    public static Optional<Path> library() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("/usr/lib"))) {
            return Stream.concat(
                            Stream.of("/usr/lib", "/usr/lib64", "/usr/local/lib")
                                    .map(Path::of),
                            folders.sorted())
                    .map(folder -> folder.resolve("faketime/libfaketimeMT.so.1"))
                    .filter(Files::exists)
                    .findFirst();
        }
    }

    /** The words that put a command under this clock. */
    List<String> wrapper() throws IOException {
        Path library = library()
                .orElseThrow(() -> new IOException(
                        "a clock_jump needs libfaketime; install it (sudo apt-get install libfaketime)"));
        jump(0);
        return List.of(
                "env",
                "LD_PRELOAD=" + library,
                "FAKETIME_TIMESTAMP_FILE=" + file,
                "FAKETIME_NO_CACHE=1",
                "DONT_FAKE_MONOTONIC=1",
                // Otherwise the JVM's timed waits return at once, and it spins.
                "FAKETIME_FORCE_MONOTONIC_FIX=0");
    }

    /** The library leaves these behind when a script becomes another program, and would trip over them later. */
    static void tidyAfter(long pid) throws IOException {
        Files.deleteIfExists(Path.of("/dev/shm/faketime_shm_" + pid));
        Files.deleteIfExists(Path.of("/dev/shm/sem.faketime_sem_" + pid));
    }

    /** The library may read the file at any moment, so it is replaced whole. */
    synchronized void jump(long seconds) throws IOException {
        offsetS += seconds;
        Path next = Files.writeString(Path.of(file + ".next"), String.format(Locale.ROOT, "%+d%n", offsetS));
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
