package whokeyed.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man page and the shell completion from the commands themselves. The build runs it. */
public final class Manual {
    private static final String CLOSING = """
            .SH EXIT STATUS
            0 done, 1 a check failed or the loop stalled, 2 bad usage or input.
            .SH ENVIRONMENT
            JAVA_HOME chooses the JVM, and JAVA_OPTS adds to its flags.
            .SH FILES
            .TP
            .I /etc/whokeyed/whokeyed.toml
            The configuration of the service.
            .TP
            .I /usr/share/doc/whokeyed/docs
            The full manual.
            """;

    private Manual() {}

    /** Takes the {@code share} folder to fill, and the version. */
    public static void main(String[] args) throws IOException {
        CommandLine commands = Main.commands(Terminal.system());
        Path pages = Files.createDirectories(Path.of(args[0], "man", "man1"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(pages.resolve("whokeyed.1.gz")))) {
            out.write(page(commands.getCommandSpec(), args[1]).getBytes(US_ASCII));
        }
        Path completions = Files.createDirectories(Path.of(args[0], "bash-completion", "completions"));
        Files.writeString(completions.resolve("whokeyed"), AutoComplete.bash("whokeyed", commands));
    }

    private static String page(CommandSpec root, String version) {
        StringBuilder page = new StringBuilder(".TH WHOKEYED 1 \"\" \"whokeyed " + version + "\"\n");
        page.append(".SH NAME\nwhokeyed \\- ").append(roff(root.usageMessage().description()));
        page.append(".SH SYNOPSIS\n.B whokeyed\n.I COMMAND\n[OPTIONS]\n.SH COMMANDS\n");
        root.subcommands().values().forEach(command -> describe(command.getCommandSpec(), page));
        return page.append(CLOSING).toString();
    }

    private static void describe(CommandSpec command, StringBuilder page) {
        page.append(".SS ").append(roff(command.qualifiedName()));
        page.append(roff(command.usageMessage().description()));
        for (ArgSpec argument : command.args()) {
            if (!argument.hidden()) {
                page.append(".TP\n.B ").append(roff(label(argument))).append(roff(argument.description()));
            }
        }
        String example = String.join("%n", command.usageMessage().footer()).formatted();
        if (!example.isBlank()) {
            page.append(".PP\n.EX\n").append(roff(example.strip())).append(".EE\n");
        }
        command.subcommands().values().forEach(inner -> describe(inner.getCommandSpec(), page));
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel();
    }

    /** Lines that roff prints as they are, whatever they start with. */
    private static String roff(String... lines) {
        return String.join("\n", lines)
                .lines()
                .map(line -> line.codePoints().mapToObj(Manual::glyph).collect(joining("", "\\&", "")))
                .collect(joining("\n", "", "\n"));
    }

    private static String glyph(int character) {
        return switch (character) {
            case '\\' -> "\\e";
            case '-' -> "\\-";
            case '\'' -> "\\(aq";
            case '"' -> "\\(dq";
            default -> character < 128 ? Character.toString(character) : "\\[u%04X]".formatted(character);
        };
    }
}
