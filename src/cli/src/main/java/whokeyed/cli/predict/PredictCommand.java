package whokeyed.cli.predict;

import picocli.CommandLine.Command;

/** The parent of the commands that give exact error figures. */
@Command(
        description = "Gives the errors that theory predicts, before anything is built.",
        subcommands = {TelegraphCommand.class, AssociationCommand.class},
        footer = "%nExample:%n  whokeyed predict telegraph --gamma 0.01")
public final class PredictCommand {}
