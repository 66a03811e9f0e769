package whokeyed.hil.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import whokeyed.hil.scenario.ScenarioException;

/** The whokeyed-hil command. */
@Command(
        name = "whokeyed-hil",
        description = "Tests the whokeyed processor from outside, with simulated sensors on serial lines.",
        footer = "%nExample:%n  whokeyed-hil run harbour",
        subcommands = {
            RunScenarioCommand.class,
            CompareCommand.class,
            SweepCommand.class,
            SimCommand.class,
            ListCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = HarnessMain.class,
        scope = ScopeType.INHERIT)
public final class HarnessMain implements CommandLine.IVersionProvider {
    static final String SCENARIO_HELP = "A built-in name (see list), or a TOML file.";

    HarnessMain() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new HarnessMain())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, args) -> refuse(e.getCommandLine(), usage(e)))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof ScenarioException || e instanceof IOException) {
                        return refuse(command, explain(e));
                    }
                    throw e;
                });
    }

    private static String usage(ParameterException e) {
        return e.getMessage() + "; see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    }

    /** The JDK's commonest file errors carry only a path. */
    static String explain(Exception e) {
        String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
        if (e instanceof NoSuchFileException) {
            return message + ": no such folder";
        }
        if (e instanceof AccessDeniedException) {
            return message + ": no permission to write there; choose another place";
        }
        if (e instanceof FileAlreadyExistsException) {
            return message + ": a file is in the way; choose another place";
        }
        return e instanceof FileSystemException ? message + "; choose another place" : message;
    }

    private static int refuse(CommandLine command, String message) {
        complain(command, message);
        return ExitCode.USAGE;
    }

    static void complain(CommandLine command, String message) {
        command.getErr().println("whokeyed-hil: " + Console.printable(message));
    }

    @Override
    public String[] getVersion() {
        return new String[] {"whokeyed-hil " + version()};
    }

    static String version() {
        return Objects.requireNonNullElse(HarnessMain.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
