package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** The assembled commands, run as a user runs them. */
final class Commands {
    static final Path ROOT = Path.of(System.getProperty("whokeyed.root"));
    static final Path WHOKEYED = ROOT.resolve("src/cli/target/whokeyed/bin/whokeyed");
    static final Path HIL = ROOT.resolve("hil-tests/target/whokeyed-hil/bin/whokeyed-hil");

    record Result(int exit, String out, String err) {}

    private Commands() {}

    static Result run(Path folder, Object... command) throws IOException, InterruptedException {
        return run(60, folder, command);
    }

    static Result run(int patienceS, Path folder, Object... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", "");
        Path err = Files.createTempFile(folder, "err", "");
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(patienceS, TimeUnit.SECONDS))
                    .as("it ends")
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** What a command that must succeed prints. */
    static String succeed(Path folder, Object... command) throws IOException, InterruptedException {
        Result result = run(folder, command);
        assertThat(result.exit()).as("%s%s", result.out(), result.err()).isZero();
        return result.out();
    }

    static int[] twoFreePorts() throws IOException {
        try (ServerSocket first = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket second = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return new int[] {first.getLocalPort(), second.getLocalPort()};
        }
    }

    /** The report of the latest run in this folder. */
    static JsonNode report(Path folder) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("hil-report/report.json").toFile());
    }

    /** A shell script to start in place of the processor. In it, {@code $real} is the processor. */
    static Path launcher(Path folder, String body) throws IOException {
        Path script =
                Files.writeString(folder.resolve("launcher"), "#!/bin/sh\nreal='" + WHOKEYED + "'\n" + body + "\n");
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }
}
