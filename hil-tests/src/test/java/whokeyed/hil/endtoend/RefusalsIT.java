package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.sim.line.TtyEnd;

/** What a user meets first when the hookup is wrong. */
@Timeout(60)
class RefusalsIT {
    private static final Path SETPRIV = Path.of("/usr/bin/setpriv");

    @TempDir
    private Path folder;

    /** Root may open anything, so it runs the processor without its capabilities. */
    private String refusal(Object... arguments) throws Exception {
        List<Object> command = new ArrayList<>();
        if (Files.getAttribute(folder, "unix:uid").equals(0)) {
            command.addAll(List.of(SETPRIV, "--bounding-set=-all", "--inh-caps=-all"));
            assumeTrue(Files.isExecutable(SETPRIV) && succeeds(command), "root cannot drop its capabilities");
        }
        command.addAll(List.of(Commands.WHOKEYED, "run"));
        command.addAll(List.of(arguments));
        Commands.Result result = Commands.run(folder, command.toArray());
        assertThat(result.exit()).as(result.err()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1);
        return result.err();
    }

    private boolean succeeds(List<Object> prefix) throws IOException, InterruptedException {
        List<Object> command = new ArrayList<>(prefix);
        command.add("true");
        return Commands.run(folder, command.toArray()).exit() == 0;
    }

    @Test
    void aMissingPortIsNamed() throws Exception {
        Path port = folder.resolve("ttyUSB9");
        assertThat(refusal("--port", port)).contains(port.toString());
    }

    @Test
    void aPortThatAnotherProcessorHoldsIsBusy() throws Exception {
        try (TtyEnd pty = TtyEnd.pty();
                TtyEnd telemetry = TtyEnd.pty()) {
            Process holder = new ProcessBuilder(
                            Commands.WHOKEYED.toString(), "run", "--port", pty.path(), "--telemetry", telemetry.path())
                    .start();
            try {
                while (telemetry.receive(new byte[256], 100) == 0) {
                    assertThat(holder.isAlive()).isTrue();
                }
                assertThat(refusal("--port", pty.path())).contains(pty.path()).containsPattern("busy|in use");
            } finally {
                holder.destroyForcibly();
            }
        }
    }

    @Test
    void aPortWithoutPermissionPointsToTheDialoutGroup() throws Exception {
        try (TtyEnd pty = TtyEnd.pty()) {
            Files.setPosixFilePermissions(Path.of(pty.path()), Set.of());
            assertThat(refusal("--port", pty.path())).contains(pty.path(), "dialout");
        }
    }

    @Test
    void aBadSettingIsNamed() throws Exception {
        try (TtyEnd pty = TtyEnd.pty()) {
            assertThat(refusal("--port", pty.path(), "--df-sigma", "-3")).containsPattern("df.sigma");
        }
    }
}
