package whokeyed.cli.predict;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import whokeyed.cli.Terminal;

/** The parent of the commands that give exact error figures. */
@Command(
        description = "Gives the errors that theory predicts, before anything is built.",
        footer = "%nExample:%n  whokeyed predict telegraph --gamma 0.01")
public final class PredictCommand {
    private PredictCommand() {}

    /** The command with its subcommands. */
    public static CommandLine of(Terminal terminal) {
        return new CommandLine(new PredictCommand())
                .addSubcommand(new TelegraphCommand(terminal))
                .addSubcommand(new AssociationCommand(terminal));
    }
}
