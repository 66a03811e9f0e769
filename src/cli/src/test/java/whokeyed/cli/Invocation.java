package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** One run of the command, in this process. */
public record Invocation(int exit, String out, String err) {
    public static Invocation of(Object... args) {
        return withInput("", args);
    }

    public static Invocation withInput(String input, Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err);
        int exit = Main.run(terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Invocation(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The JSON lines of a run that must have succeeded. */
    public List<JsonNode> json() throws IOException {
        assertThat(exit).as(err).isZero();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out)
                .readAll();
    }

    /** Asserts that the input was refused in one line with these words. */
    public void assertRefused(String... words) {
        assertThat(exit).as(err).isEqualTo(2);
        assertThat(err).hasLineCount(1).contains(words);
    }
}
