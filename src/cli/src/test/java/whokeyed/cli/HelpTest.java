package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The examples are taken from the help as it is printed, so one that is wrapped over two lines fails too. */
class HelpTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("whokeyed.root"));
    private static final Terminal NOWHERE = new Terminal(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());

    /** An example with one of these words runs until it is stopped, so here it is only parsed. */
    private static final Set<String> ENDLESS = Set.of("run", "view", "--port");

    private static final Set<String> OUTPUT_FLAGS = Set.of("--plot", "--out");

    @TempDir
    Path folder;

    static Stream<String> commands() {
        return names(Main.commands(NOWHERE));
    }

    private static Stream<String> names(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec().qualifiedName()),
                command.getSubcommands().values().stream().flatMap(HelpTest::names));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandsHelpEndsInExamplesThatWork(String command) {
        Invocation help = Invocation.of((Object[]) arguments(command + " --help"));
        assertThat(help.exit()).as(help.err()).isZero();
        List<String> examples = help.out()
                .lines()
                .dropWhile(line -> !line.matches("Examples?:"))
                .skip(1)
                .map(String::strip)
                .toList();

        assertThat(examples).anyMatch(example -> example.contains(command)).allSatisfy(this::follow);
    }

    private void follow(String example) {
        String piped = "";
        boolean endless = false;
        for (String stage : example.replaceFirst(" > \\S+$", "").split(" \\| ", -1)) {
            String[] arguments = arguments(stage);
            endless |= Stream.of(arguments).anyMatch(ENDLESS::contains);
            if (endless) {
                Main.commands(NOWHERE, arguments).parseArgs(arguments);
            } else {
                Invocation run = Invocation.withInput(piped, (Object[]) arguments);
                assertThat(run.exit()).as(run.err()).isZero();
                piped = run.out();
            }
        }
    }

    /** As if typed at the top of the checkout, but writing to a folder of its own. */
    private String[] arguments(String line) {
        String[] words = line.split(" +", -1);
        assertThat(words[0]).isEqualTo("whokeyed");
        return IntStream.range(1, words.length)
                .mapToObj(i -> place(words[i], words[i - 1]))
                .toArray(String[]::new);
    }

    private String place(String word, String before) {
        if (OUTPUT_FLAGS.contains(before)) {
            return folder.resolve(word).toString();
        }
        return word.startsWith("examples/") ? CHECKOUT.resolve(word).toString() : word;
    }
}
