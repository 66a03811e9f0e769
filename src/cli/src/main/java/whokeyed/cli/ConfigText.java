package whokeyed.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import whokeyed.runtime.settings.BadInputException;

/** The text of a configuration file, as editors save it and as people paste it. */
final class ConfigText {
    /** Every key of all 64 channels, each with a comment, takes a fifth of this. */
    private static final int MOST_BYTES = 256 * 1024;

    private final String file;
    private final String text;
    private final boolean guessed;

    ConfigText(String file) {
        this.file = file;
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(
                        file + ": over " + MOST_BYTES / 1024 + " KiB, so not a configuration; check --config");
            }
            TextReader reader = new TextReader(Utf8Stream.of(new ByteArrayInputStream(bytes)));
            StringWriter whole = new StringWriter();
            reader.transferTo(whole);
            guessed = reader.guessed();
            text = whole.toString()
                    .replaceAll("\r\n?", "\n")
                    .replaceAll("[\u00A0\u202F\u3000]", " ")
                    .replaceAll("(?m)^```.*", "");
        } catch (IOException e) {
            throw Terminal.failure(file, e);
        }
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(file + ": not text, so not a configuration; check --config");
        }
    }

    TomlParseResult parse() {
        TomlParseResult toml;
        try {
            toml = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": brackets nested too deeply to be a configuration", e);
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            int number = error.position().line();
            String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
            // The parser quotes the text at fault, and a service's messages go to the journal.
            String complaint =
                    line.toLowerCase(Locale.ROOT).contains("password") ? "this is not TOML" : error.getMessage();
            throw new BadInputException(file + ":" + number + ": " + complaint + mend(line));
        }
        return toml;
    }

    /** A guessed letter does no harm in a comment, but in a path it would name another file. */
    void checkLetters(Object value, String where) {
        String letters = (value instanceof TomlArray array ? array.toList() : value).toString();
        if (guessed && letters.chars().anyMatch(c -> c > '~')) {
            throw new BadInputException(where + " has letters of an unknown code page; save the file as UTF-8");
        }
    }

    private static String mend(String line) {
        if (line.matches("[^=]*=\\s*[-+]?\\d+,\\d+\\s*(#.*)?")) {
            return "; write decimals with a point";
        }
        if (line.matches("[^#]*[“”‘’„].*")) {
            return "; write straight quotes";
        }
        if (line.matches("[^=]*=\\s*\".*\\\\.*")) {
            return "; put a path with backslashes in single quotes";
        }
        return line.startsWith("[") ? "" : "; write key = 2.5, key = true or key = \"text\"";
    }
}
