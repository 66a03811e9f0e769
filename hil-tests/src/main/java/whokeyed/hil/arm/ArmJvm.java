package whokeyed.hil.arm;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.function.Consumer;

/** A JAVA_HOME whose {@code bin/java} is Debian's ARM JVM under qemu-user. */
public final class ArmJvm {
    private static final String PACKAGE = "default-jre-headless";
    private static final String ROOT = "root";

    /**
     * The JVM's usual way to start a process runs an ARM helper, which the host's kernel cannot.
     *
     * <p>The heap is sized for a board. qemu-arm deals out the first gigabyte of addresses downwards, and then starts
     * again at 4 GB. A heap sized for the host takes nearly all of the first, and the JVM's compiler takes a block just
     * below 4 GB for the end of memory, and aborts.
     */
    private static final String SCRIPT = """
            #!/bin/sh
            root=${0%%/bin/java}/%s
            exec %s -L "$root" -U LD_LIBRARY_PATH "$root"/%s \\
              -Djdk.lang.Process.launchMechanism=FORK -XX:MaxRAM=1g "$@"
            """;

    private ArmJvm() {}

    /** Fetches it on first use, and tells how that goes a line at a time. */
    public static Path home(Architecture architecture, Consumer<String> progress)
            throws IOException, InterruptedException {
        return home(new Host(System.getenv()), architecture, progress);
    }

    /** A file lock keeps other processes out, but not other threads. */
    static synchronized Path home(Host host, Architecture architecture, Consumer<String> progress)
            throws IOException, InterruptedException {
        Path qemu = host.program(architecture.emulator() + "-static")
                .or(() -> host.program(architecture.emulator()))
                .orElseThrow(() -> new IOException("--target " + architecture.word() + " needs "
                        + architecture.emulator() + "; install it (sudo apt-get install qemu-user-static)"));
        try (CacheEntry entry = new CacheEntry(host, "jvm-" + architecture.word(), progress)) {
            Path home = entry.folder();
            if (java(home.resolve(ROOT)).isEmpty()) {
                Apt apt = new Apt(host, architecture, progress);
                progress.accept("Fetching the " + architecture.word() + " JVM, once, into " + home);
                entry.replace((folder, scratch) -> {
                    Path root = Files.createDirectory(folder.resolve(ROOT));
                    apt.unpack(PACKAGE, scratch, root);
                    mendLinks(root);
                });
            }
            Path java = java(home.resolve(ROOT))
                    .orElseThrow(() -> new IOException(PACKAGE + " holds no JVM; check apt's sources"));
            writeScript(home.resolve("bin/java"), SCRIPT.formatted(ROOT, quoted(qemu), quoted(java)));
            return home;
        }
    }

    /** Absolute links, such as those to the JVM's files in /etc, would lead out to the host's. */
    private static void mendLinks(Path root) throws IOException {
        for (Path link : CacheEntry.tree(root)) {
            if (Files.isSymbolicLink(link) && Files.readSymbolicLink(link).isAbsolute()) {
                Path target =
                        Path.of(root.toString(), Files.readSymbolicLink(link).toString());
                Files.delete(link);
                Files.createSymbolicLink(link, link.resolve("..").normalize().relativize(target));
            }
        }
        // With a merged /usr no package brings /lib, where programs still look for their loader.
        if (!Files.exists(root.resolve("lib"), NOFOLLOW_LINKS)) {
            Files.createSymbolicLink(root.resolve("lib"), Path.of("usr/lib"));
        }
    }

    /** The java program, relative to the root. */
    private static Optional<Path> java(Path root) throws IOException {
        return CacheEntry.tree(root.resolve("usr/lib/jvm")).stream()
                .filter(file -> file.endsWith("bin/java"))
                .map(root::relativize)
                .findFirst();
    }

    /** Another run may be about to start the script, so it is replaced whole. */
    private static void writeScript(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Path next = Files.writeString(file.resolveSibling("java.next"), text);
        Files.setPosixFilePermissions(next, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.move(next, file, ATOMIC_MOVE);
    }

    private static String quoted(Path path) {
        return "'" + path.toString().replace("'", "'\\''") + "'";
    }
}
