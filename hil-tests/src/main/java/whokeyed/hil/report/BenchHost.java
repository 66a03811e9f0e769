package whokeyed.hil.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * The harness, and the machine that it ran on.
 *
 * @param cpu its model, architecture and count of cores: what timing depends on
 */
record BenchHost(String harnessVersion, String name, String os, String cpu, String java) {
    static final BenchHost HERE = new BenchHost(
            Objects.requireNonNullElse(BenchHost.class.getPackage().getImplementationVersion(), "unpackaged"),
            // InetAddress would ask a name server.
            lines("/proc/sys/kernel/hostname").stream().findFirst().orElse("unknown"),
            System.getProperty("os.name") + " " + System.getProperty("os.version"),
            model() + System.getProperty("os.arch") + ", "
                    + NumberText.count(Runtime.getRuntime().availableProcessors(), "core"),
            Runtime.version().toString());

    /** ARM kernels name the board, if anything. */
    private static String model() {
        return lines("/proc/cpuinfo").stream()
                .filter(line -> line.matches("(model name|Model)\\s*:.+"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip() + ", ")
                .findFirst()
                .orElse("");
    }

    private static List<String> lines(String file) {
        try {
            return Files.readAllLines(Path.of(file));
        } catch (IOException e) {
            return List.of();
        }
    }

    String text() {
        return name + ": " + os + "; " + cpu + "; Java " + java;
    }
}
