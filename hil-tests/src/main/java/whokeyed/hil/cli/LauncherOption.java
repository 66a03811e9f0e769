package whokeyed.hil.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The choice of the processor under test. */
final class LauncherOption {
    @Option(
            names = "--launcher",
            paramLabel = "FILE",
            defaultValue = "${sys:whokeyed.launcher}",
            description = "The whokeyed command to test. Default: the one built beside this tool.")
    private @Nullable Path launcher;

    Path path(CommandLine command) {
        if (launcher == null || !Files.isRegularFile(launcher) || !Files.isExecutable(launcher)) {
            throw new ParameterException(
                    command,
                    "--launcher must name the whokeyed command" + (launcher == null ? "" : ", not " + launcher));
        }
        return launcher.toAbsolutePath();
    }
}
