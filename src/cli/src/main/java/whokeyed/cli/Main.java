package whokeyed.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import whokeyed.cli.decode.DecodeCommand;
import whokeyed.cli.filter.FilterCommand;
import whokeyed.cli.filter.FitCommand;
import whokeyed.cli.locate.LocateCommand;
import whokeyed.cli.ports.PortsCommand;
import whokeyed.cli.predict.PredictCommand;
import whokeyed.cli.reconcile.ReconcileCommand;
import whokeyed.cli.view.ViewCommand;
import whokeyed.runtime.settings.BadInputException;

/** The entry point. Exit codes: 0 done, 1 a check failed, 2 bad usage or input. */
public final class Main {
    static final int BAD_INPUT = 2;

    private record Subcommand(String name, Supplier<Object> maker) {}

    private Main() {}

    /** Runs the command and ends the process. */
    public static void main(String[] args) {
        System.exit(run(Terminal.system(), args));
    }

    /** The command that the arguments name, or all of them if they name none. */
    static CommandLine commands(Terminal terminal, String... args) {
        CommandSpec root = CommandSpec.create().name("whokeyed").version("whokeyed " + version());
        root.usageMessage()
                .description("Tells who keyed the radio, and how sure that is.")
                .footer("%nExample:%n  whokeyed replay examples/harbour.log --config examples/harbour.toml");
        CommandLine line = new CommandLine(root.mixinStandardHelpOptions(true));
        List<Subcommand> all = List.of(
                new Subcommand("run", () -> new RunCommand(terminal)),
                new Subcommand("replay", () -> new ReplayCommand(terminal)),
                new Subcommand("view", () -> new ViewCommand(terminal)),
                new Subcommand("ports", () -> new PortsCommand(terminal)),
                new Subcommand("decode", () -> new DecodeCommand(terminal)),
                new Subcommand("filter", () -> new FilterCommand(terminal)),
                new Subcommand("fit", () -> new FitCommand(terminal)),
                new Subcommand("reconcile", () -> new ReconcileCommand(terminal)),
                new Subcommand("locate", () -> new LocateCommand(terminal)),
                new Subcommand("predict", () -> PredictCommand.of(terminal)));
        // Only the command that was asked for is built, so that a board loads none of the others.
        boolean named = args.length > 0
                && all.stream().anyMatch(command -> command.name().equals(args[0]));
        for (Subcommand command : all) {
            if (!named || command.name().equals(args[0])) {
                line.addSubcommand(command.name(), command.maker().get());
            }
        }
        giveHelp(line);
        return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static void giveHelp(CommandLine parent) {
        for (CommandLine command : parent.getSubcommands().values()) {
            command.getCommandSpec()
                    .mixinStandardHelpOptions(true)
                    .version(parent.getCommandSpec().version())
                    .usageMessage()
                    .sortOptions(false)
                    .abbreviateSynopsis(true)
                    .width(100)
                    .longOptionsMaxWidth(30);
            giveHelp(command);
        }
    }

    static int run(Terminal terminal, String... args) {
        CommandLine line = commands(terminal, args);
        PrintWriter err = new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8);
        line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setErr(err);
        line.setParameterExceptionHandler((e, arguments) -> complain(err, usageMistake(e)));
        line.setExecutionExceptionHandler((e, command, parsed) -> {
            if (e instanceof BadInputException) {
                return complain(err, String.valueOf(e.getMessage()));
            }
            if (e instanceof InvalidPathException path) {
                return complain(
                        err, path.getInput() + ": not a file's name in this locale; set LC_ALL=C.UTF-8, or rename it");
            }
            if (e instanceof StreamSink.ClosedException) {
                return "Broken pipe".equals(e.getMessage()) ? 0 : complain(err, "cannot write: " + e.getMessage());
            }
            throw e;
        });
        if (args.length == 0) {
            line.usage(err);
            return BAD_INPUT;
        }
        return line.execute(args);
    }

    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private static String usageMistake(ParameterException e) {
        List<String> near = e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        String help = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        return e.getMessage() + "; " + (near.isEmpty() ? help : "did you mean " + String.join(" or ", near) + "?");
    }

    private static int complain(PrintWriter err, String message) {
        err.println("whokeyed: " + message.replaceAll("\\p{Cntrl}+", " "));
        return BAD_INPUT;
    }
}
