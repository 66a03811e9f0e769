package whokeyed.hil.endtoend;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the build made, for the tests that install it. */
final class Packages {
    static final String VERSION = System.getProperty("whokeyed.version");
    static final Path FOLDER = Commands.ROOT.resolve("target/packages");
    static final Path DEBIAN = FOLDER.resolve("whokeyed_" + VERSION + "_all.deb");

    /** How a systemd unit starts its command, with every path moved under the root that it was installed in. */
    record Unit(Path launcher, List<String> arguments, String javaOptions) {
        static Unit read(Path root, String name) throws IOException {
            String text = Files.readString(root.resolve("usr/lib/systemd/system/" + name + ".service"));
            List<String> words = Stream.of(text.replaceFirst("(?s).*\nExecStart=([^\n]*).*", "$1")
                            .split(" "))
                    .map(word -> word.startsWith("/") ? root + word : word)
                    .toList();
            return new Unit(
                    Path.of(words.get(0)),
                    words.subList(1, words.size()),
                    text.replaceFirst("(?s).*JAVA_OPTS=([^\"]*).*", "$1"));
        }
    }

    private Packages() {}

    static void assumeInstalled(Path scratch, String tool) throws IOException, InterruptedException {
        assumeTrue(Commands.run(scratch, "sh", "-c", "command -v " + tool).exit() == 0, tool + " is absent");
    }
}
