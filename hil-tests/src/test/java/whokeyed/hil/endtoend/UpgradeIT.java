package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.sim.line.TtyEnd;

/** The Debian package's life under a real dpkg, in a scratch root and with nobody to answer a prompt. */
@Tag("slow")
class UpgradeIT {
    private static final Path RELEASED_CONFIGURATION =
            Commands.ROOT.resolve("hil-tests/src/test/resources/formats/service-0.1.0.toml");
    private static final Path RELEASED_RECORDING =
            Commands.ROOT.resolve("src/runtime/src/test/resources/formats/recording-1.wkr");
    private static final byte[] CALL =
            "$RATTM,07,0.48,263.6,T,,,,,,N,ZEEHOND,T,\r\n$PWKYB,263.4,T,\r\n".getBytes(US_ASCII);
    private static final String JSON_NOTE = "keeps JSON in the journal";

    private final List<Process> started = new ArrayList<>();

    @TempDir
    private Path folder;

    private Path root;
    private Path configuration;
    private Path data;
    private Path journal;

    @BeforeEach
    void makeRoot() throws Exception {
        Packages.assumeInstalled(folder, "dpkg");
        root = folder.resolve("root");
        configuration = root.resolve("etc/whokeyed/whokeyed.toml");
        data = Files.createDirectories(root.resolve("var/lib/whokeyed"));
        journal = Files.createFile(folder.resolve("journal"));
        Files.createDirectories(root.resolve("var/lib/dpkg"));
    }

    @AfterEach
    void stopAll() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void aFirstInstallGivesTheSampleAndOnlyAPurgeTakesItAway() throws Exception {
        assertThat(dpkg("--install", Packages.DEBIAN))
                .contains("systemctl enable --now whokeyed")
                .doesNotContain(JSON_NOTE);
        assertThat(configuration).hasSameTextualContentAs(root.resolve("usr/share/whokeyed/whokeyed.toml"));
        for (String name : List.of("watch.wkr", "calls.csv", "calls.csv.1", "whokeyed.state")) {
            Files.createFile(data.resolve(name));
        }

        dpkg("--remove", "whokeyed");
        assertThat(root.resolve("usr/lib/whokeyed")).doesNotExist();
        assertThat(configuration).exists();
        assertThat(data.resolve("whokeyed.state")).exists();

        dpkg("--purge", "whokeyed");
        assertThat(configuration.getParent()).doesNotExist();
        assertThat(data.toFile().list()).containsExactlyInAnyOrder("watch.wkr", "calls.csv", "calls.csv.1");
    }

    @Test
    void anUpgradeKeepsTheConfigurationAndTheRecordingsAndTheServiceWorksOnThem() throws Exception {
        try (TtyEnd sensor = TtyEnd.pty()) {
            dpkg("--install", releasedPackage());
            String edited = Files.readString(configuration)
                    .replace("/dev/ttyUSB0", sensor.path() + "@38400")
                    .replace("# record", "record");
            Files.writeString(configuration, edited);
            Path recording = Files.copy(RELEASED_RECORDING, data.resolve("watch.wkr"));

            assertThat(dpkg("--install", Packages.DEBIAN)).containsOnlyOnce(JSON_NOTE);
            assertThat(dpkg("--install", Packages.DEBIAN)).doesNotContain(JSON_NOTE);
            assertThat(configuration).hasContent(edited);
            assertThat(configuration.getParent().toFile().list()).hasSize(1);

            theProcessorAndThePageEachOutliveTheOther(sensor);
            assertThat(journal).content().contains("\"type\":\"call\"").doesNotContain("\"type\":\"snapshot\"");
            assertThat(data.resolve("calls.csv")).content().contains("ZEEHOND");
            assertThat(recording).hasSameBinaryContentAs(RELEASED_RECORDING);
            Path launcher = root.resolve("usr/bin/whokeyed");
            assertThat(succeed(launcher, "replay", recording, data.resolve("watch.wkr.000001")))
                    .contains("ANNA", "ZEEHOND");
        }
    }

    private void theProcessorAndThePageEachOutliveTheOther(TtyEnd sensor) throws Exception {
        // The service's usual ports may be a real station's.
        int[] free = Commands.twoFreePorts();
        int port = free[0];
        String ports = "listen = \"127.0.0.1:%d\"\nevents_out = \"tcp://127.0.0.1:%d\"\n".formatted(port, free[1]);
        Files.writeString(configuration, ports, StandardOpenOption.APPEND);
        Process processor = start("whokeyed");
        Process page = start("whokeyed-view");
        await(
                "the page follows the processor",
                () -> state(port).at("/status/processor").asText().equals("connected"));
        await("the caller is named", () -> {
            sensor.send(CALL);
            return Files.readString(journal).contains("ZEEHOND");
        });
        await(
                "the page lists the call",
                () -> state(port).path("calls").toString().contains("ZEEHOND"));

        page.destroyForcibly().waitFor();
        start("whokeyed-view");
        await(
                "a new page follows it",
                () -> state(port).at("/status/processor").asText().equals("connected"));
        await(
                "a new page has the old call",
                () -> state(port).path("calls").toString().contains("ZEEHOND"));

        processor.destroy();
        assertThat(processor.waitFor(30, TimeUnit.SECONDS)).isTrue();
        assertThat(processor.exitValue()).isZero();
        await(
                "the page says that it has gone",
                () -> state(port).at("/status/processor").asText().equals("away"));
        start("whokeyed");
        await(
                "the page finds it again",
                () -> state(port).at("/status/processor").asText().equals("connected"));
    }

    /** What dpkg knows of 0.1.0: its version and its conffile. Its scripts are left out, as they ignore dpkg's --root. */
    private Path releasedPackage() throws Exception {
        Path tree = folder.resolve("released");
        Path control = Files.createDirectories(tree.resolve("DEBIAN"));
        Files.writeString(control.resolve("control"), """
                Package: whokeyed
                Version: 0.1.0
                Architecture: all
                Maintainer: the whokeyed authors
                Description: the first release
                """);
        Files.writeString(control.resolve("conffiles"), "/etc/whokeyed/whokeyed.toml\n");
        Files.copy(
                RELEASED_CONFIGURATION,
                Files.createDirectories(tree.resolve("etc/whokeyed")).resolve("whokeyed.toml"));
        succeed("dpkg-deb", "--nocheck", "--build", tree, "released.deb");
        return folder.resolve("released.deb");
    }

    private String dpkg(String action, Object what) throws Exception {
        String dpkg =
                "dpkg --root=\"$0\" --log=dpkg.log --force-not-root,script-chrootless,depends,bad-path \"$@\" </dev/null";
        return succeed("sh", "-c", dpkg, root, action, what);
    }

    private Process start(String name) throws IOException {
        Packages.Unit unit = Packages.Unit.read(root, name);
        ProcessBuilder command = new ProcessBuilder(unit.launcher().toString())
                .directory(data.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(journal.toFile()));
        command.command().addAll(unit.arguments());
        command.environment().put("JAVA_OPTS", unit.javaOptions());
        Process process = command.start();
        started.add(process);
        return process;
    }

    private static JsonNode state(int port) throws IOException {
        URLConnection page =
                URI.create("http://127.0.0.1:" + port + "/state").toURL().openConnection(Proxy.NO_PROXY);
        page.setReadTimeout(30_000);
        try (InputStream in = page.getInputStream()) {
            return new ObjectMapper().readTree(in);
        } catch (IOException notUpYet) {
            return MissingNode.getInstance();
        }
    }

    private void await(String what, Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertThat(tries).as("%s%n%s", what, Files.readString(journal)).isLessThan(600);
            Thread.sleep(100);
        }
    }

    private String succeed(Object... command) throws IOException, InterruptedException {
        return Commands.succeed(folder, command);
    }
}
