package whokeyed.hil.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import whokeyed.cli.Terminal;
import whokeyed.hil.scenario.Scenarios;

/** Checks what can be checked of a command that is not run. */
final class DryRun {
    private DryRun() {}

    static void check(Example example, Shell shell) throws Exception {
        for (List<String> stage : example.stages()) {
            String[] arguments = stage.stream().skip(1).toArray(String[]::new);
            switch (stage.get(0)) {
                case "whokeyed" -> processor().parseArgs(arguments);
                case "whokeyed-hil" -> {
                    CommandLine.ParseResult run = harness().parseArgs(arguments).subcommand();
                    run.matchedPositionals()
                            .forEach(names -> assertThat(Scenarios.BUILT_IN).containsAll(names.stringValues()));
                }
                case "benchmark" -> shell.follow(new Example(example.place(), example.command() + " --list", ""));
                case "mvn" -> maven(stage);
                default -> {}
            }
        }
    }

    // The parsers are no part of either program's public surface.
    private static CommandLine processor() throws ReflectiveOperationException {
        Method commands = whokeyed.cli.Main.class.getDeclaredMethod("commands", Terminal.class, String[].class);
        commands.setAccessible(true);
        OutputStream nowhere = OutputStream.nullOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere);
        return ((CommandLine) commands.invoke(null, terminal, new String[0])).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static CommandLine harness() throws ReflectiveOperationException {
        Method commandLine = whokeyed.hil.cli.HarnessMain.class.getDeclaredMethod("commandLine");
        commandLine.setAccessible(true);
        return (CommandLine) commandLine.invoke(null);
    }

    /** The module exists, and holds the tests that are named. Maven itself would pass over a missing one. */
    private static void maven(List<String> words) throws IOException {
        Path module = words.contains("-pl") ? Page.ROOT.resolve(words.get(words.indexOf("-pl") + 1)) : Page.ROOT;
        assertThat(module.resolve("pom.xml")).exists();
        List<String> tests = words.stream()
                .filter(word -> word.matches("-D(it\\.)?test=.*"))
                .flatMap(word -> Stream.of(word.substring(word.indexOf('=') + 1).split(",")))
                .toList();
        for (String test : tests) {
            String name = test.replace("*", ".*") + "\\.java";
            try (Stream<Path> files = Files.walk(module)) {
                assertThat(files.anyMatch(file -> file.getFileName().toString().matches(name)))
                        .as("%s has the test %s", module, test)
                        .isTrue();
            }
        }
    }
}
