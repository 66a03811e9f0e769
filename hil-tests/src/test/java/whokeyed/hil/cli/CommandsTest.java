package whokeyed.hil.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.line.TtyEnd;

@Timeout(30)
class CommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    private int execute(String... args) {
        return HarnessMain.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
    }

    static Stream<String> commands() {
        return Stream.concat(Stream.of(""), HarnessMain.commandLine().getSubcommands().keySet().stream());
    }

    /** The arguments of each example in a command's help, less any redirection. */
    private List<String> examples(String command) {
        assertThat(execute((command + " --help").strip().split(" "))).isZero();
        List<String> examples = out.toString()
                .lines()
                .dropWhile(line -> !line.matches("Examples?:"))
                .skip(1)
                .map(line -> line.replaceAll("^ +whokeyed-hil | >.*", ""))
                .toList();
        out.getBuffer().setLength(0);
        return examples;
    }

    /** ScenariosIT runs the first example of run, which needs the processor. */
    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandsHelpHasExamplesThatItAccepts(String command) {
        assertThat(examples(command)).isNotEmpty().allSatisfy(example -> {
            assertThat(example).startsWith(command);
            var parsed = HarnessMain.commandLine().parseArgs(example.split(" ")).subcommand();
            parsed.matchedPositionals().stream()
                    .filter(parameter -> parameter.paramLabel().equals("SCENARIO"))
                    .flatMap(parameter -> parameter.stringValues().stream())
                    .filter(name -> !name.equals("all"))
                    .forEach(name -> assertThat(Scenarios.source(name)).startsWith("version = 1"));
        });
    }

    @Test
    void theExampleOfListPrintsAScenarioThatCanBeRead() {
        assertThat(execute(examples("list").get(0).split(" "))).isZero();
        assertThat(Scenarios.parse("mine", out.toString()).world())
                .isEqualTo(Scenarios.load("harbour").world());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run | SCENARIO",
                "run smoke unplug --view | one scenario, not several",
                "run smoke --compare absent | absent: no such file",
                "compare src src | src/report.json: no such file",
                "compare src | LATER",
                "run harbor | one of smoke, harbour",
                "run smoke --target vax | --target vax",
                "run clock-jump --target armhf | under emulation",
                "run smoke --idle nap | park or spin",
                "run smoke --target board --idle spin | not for a board",
                "run smoke --target board --view | --view is not for a board",
                "run smoke --launcher absent | --launcher",
                "sweep smoke | --seeds",
                "sweep smoke --seeds 0 | --seeds is 0",
                "sweep smoke --seeds 1 --after -1 | --after is -1",
                "sweep smoke --seeds 2 --first-seed 2147483647 | --first-seed",
                "sweep learning --seeds 1 | df.fitted is false",
                "sweep smoke --seeds 1 --launcher absent | --launcher",
                "sim smoke --port sonar=absent | one of level, df, radar, own_ship",
                "run vm-twins | the fault twins needs --target vm",
                "run smoke --package pom.xml | --package needs --target vm",
                "run smoke --target vm --package absent.deb | not absent.deb",
                "run smoke --target vm --view | has no network",
                "sim smoke --port df=absent | cannot open absent",
                "sim smoke --port df=pom.xml | pom.xml is not a serial port",
                "sim smoke --log absent/x.log | no such folder"
            })
    void badUsageGetsOneLineAndExitsWithTwo(String args, String cause) {
        assertThat(execute(args.split(" "))).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(cause);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void listNamesTheBuiltInScenarios() {
        assertThat(execute("list")).isZero();
        assertThat(out.toString().lines().map(line -> line.split(" ")[0]))
                .startsWith("smoke", "harbour", "learning", "crowded", "turning")
                .containsAll(Scenarios.FAULTS)
                .contains("finder-askew-N");
    }

    @Test
    void theExampleLogIsTheHarbourScenario() {
        Path log = folder.resolve("harbour.log");
        assertThat(examples("sim")).contains("sim harbour --log harbour.log");
        assertThat(execute("sim", "harbour", "--log", log.toString())).isZero();
        assertThat(log).hasSameBinaryContentAs(Path.of(System.getProperty("whokeyed.root"), "examples/harbour.log"));
    }

    @Test
    void simNeverOverwritesItsScenario() throws IOException {
        Path usual = Files.writeString(folder.resolve("a.toml"), "version = 1");
        Path odd = Files.writeString(folder.resolve("b.config.toml"), "version = 1");
        assertThat(execute("sim", usual.toString(), "--log", folder + "/a.log")).isZero();
        assertThat(execute("sim", usual.toString(), "--log", folder + "/./a.toml"))
                .isEqualTo(2);
        assertThat(execute("sim", odd.toString(), "--log", folder + "/b.log")).isEqualTo(2);
        assertThat(err.toString()).contains("a.calls.csv", "a.config.toml", "would overwrite the scenario");
        assertThat(List.of(usual, odd)).allSatisfy(file -> assertThat(file).hasContent("version = 1"));
    }

    @Test
    void simSendsASensorToAnExistingPort() throws IOException {
        Path scenario = Files.writeString(folder.resolve("short.toml"), "version = 1\nduration_s = 1");
        try (TtyEnd far = TtyEnd.pty()) {
            var exit = CompletableFuture.supplyAsync(
                    () -> execute("sim", scenario.toString(), "--port", "own_ship=" + far.path()));
            StringBuilder heard = new StringBuilder();
            byte[] buffer = new byte[256];
            while (!exit.isDone()) {
                heard.append(new String(buffer, 0, far.receive(buffer, 20), US_ASCII));
            }
            assertThat(exit.join()).isZero();
            assertThat(heard).startsWith("$HEHDT,0.0,T*").contains("$GPRMC,120000.00,A,5300.0000,N");
        }
    }
}
