package whokeyed.hil.scenario;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads a scenario or a bench file, however its editor saved it. */
final class TomlFile {
    private static final int MOST_BYTES = 64 * 1024;

    private TomlFile() {}

    static String text(InputStream in, String file) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new ScenarioException(file + ": over " + MOST_BYTES + " bytes, so not a scenario or a bench file");
        }
        return decode(bytes);
    }

    static Section root(String file, String text) {
        try {
            TomlParseResult toml = Toml.parse(text);
            if (toml.hasErrors()) {
                TomlParseError error = toml.errors().get(0);
                throw new ScenarioException(
                        file + ":" + error.position().line() + ": not valid TOML: " + error.getMessage());
            }
            return new Section(file, "", toml);
        } catch (StackOverflowError e) {
            throw new ScenarioException(file + ": brackets nested too deeply to be a scenario or a bench file");
        }
    }

    /** Editors on Windows add a byte-order mark, and may write UTF-16. Web pages leave no-break spaces. */
    private static String decode(byte[] bytes) {
        boolean wide = bytes.length >= 2 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
        return new String(bytes, wide ? UTF_16 : UTF_8)
                .replaceFirst("^\uFEFF", "")
                .replace('\u00A0', ' ')
                .replaceAll("\r\n?", "\n");
    }
}
