package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.sim.line.TtyEnd;

/** Each way of installing, outside the checkout and without root. */
@Tag("slow")
class InstalledIT {
    private static final Path PACKAGES = Commands.ROOT.resolve("target/packages");
    private static String version;

    @TempDir
    private Path folder;

    @BeforeAll
    static void findVersion(@TempDir Path scratch) throws Exception {
        version = Commands.run(scratch, Commands.WHOKEYED, "--version")
                .out()
                .strip()
                .split(" ")[1];
    }

    @Test
    void theBenchArchivePassesTheProcessorBesideItOnATrimmedRuntime() throws Exception {
        Path home = unpack("whokeyed");
        Path bench = unpack("whokeyed-hil");
        Path launcher = home.resolve("bin/whokeyed");
        namesACallerLiveAndInReplay(launcher, "");

        succeed(home.resolve("bin/build-runtime"));
        String loaded = succeed("env", "JAVA_HOME=/absent", "JAVA_OPTS=-Xlog:class+load", launcher, "run", "--help");
        assertThat(loaded).contains("whokeyed.cli.RunCommand source: shared objects file");
        assertThat(succeed(bench.resolve("bin/whokeyed-hil"), "run", "smoke")).containsIgnoringCase("pass");
    }

    @Test
    void theNoticeNamesEveryLibraryThatIsShipped() throws Exception {
        for (String name : new String[] {"whokeyed", "whokeyed-hil"}) {
            Path home = unpack(name);
            String notice = Files.readString(home.resolve("share/doc/" + name + "/docs/reference/third-party.md"));
            try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
                assertThat(jars.filter(file -> file.toString().endsWith(".jar"))
                                .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", "")))
                        .filteredOn(library -> !library.startsWith("whokeyed"))
                        .isNotEmpty()
                        .allSatisfy(library -> assertThat(notice).contains("`" + library + "`"));
            }
        }
    }

    @Test
    void thePackageRunsWithTheServicesFlagsAndTheInstalledSerialLibrary() throws Exception {
        Path root = extractPackage();
        assertThat(succeed("dpkg-deb", "--info", debianPackage(), "conffiles")).contains("/etc/whokeyed/whokeyed.toml");
        assumeTrue(System.getProperty("os.arch").equals("amd64"));
        Files.createSymbolicLink(root.resolve("usr/lib/whokeyed/natives/host"), Path.of("linux_64"));
        String unit = Files.readString(root.resolve("usr/lib/systemd/system/whokeyed.service"));
        String flags = unit.replaceFirst("(?s).*JAVA_OPTS=([^\"]*).*", "$1");
        String arguments = unit.replaceFirst("(?s).*ExecStart=/usr/bin/whokeyed run ([^\n]*).*", "$1");
        Path home = Files.createDirectories(root.resolve("var/lib/whokeyed"));
        namesACallerLiveAndInReplay(
                root.resolve("usr/bin/whokeyed"),
                flags + " -Xlog:library:file=libraries",
                arguments.replace(" /", " " + root + "/").split(" "));
        assertThat(home.resolve("whokeyed.state")).isNotEmptyFile();
        assertThat(folder.resolve("libraries")).content().containsPattern("Loaded library .*/natives/.*libjssc");
    }

    /** The shell makes the name, which this JVM's own locale may be unable to hold. */
    @Test
    void aFileWithAnAccentInItsNameOpensInTheLocaleOfAService() throws Exception {
        String script = """
                file=$(printf 'M\\303\\274ritz'); trap 'rm "$file"' EXIT
                cp "$1" "$file"; LC_ALL=C "$0" "$2" "$file" $3
                """;
        Path log = Commands.ROOT.resolve("examples/harbour.log");
        assertThat(succeed("sh", "-c", script, Commands.WHOKEYED, log, "replay", "--json"))
                .contains("\"type\":\"call\"");
        Path scenario = Files.writeString(
                folder.resolve("scenario"), "version = 1\nduration_s = 2\nlevel.fitted = false\nradar.period_s = 1");
        assertThat(succeed("sh", "-c", script, Commands.HIL, scenario, "sim", "--log=-"))
                .contains("$RATTM");
    }

    @Test
    void theManPageAndTheCompletionKnowTheFlags() throws Exception {
        Path share = extractPackage().resolve("usr/share");
        assertThat(succeed("zcat", share.resolve("man/man1/whokeyed.1.gz")))
                .contains("whokeyed predict telegraph", "\\-\\-df\\-sigma DEG");
        String tab = "source \"$0\"; COMP_WORDS=(whokeyed run --df-si); COMP_CWORD=2; COMP_LINE=${COMP_WORDS[*]};"
                + " _complete_whokeyed; echo ${COMPREPLY[*]}";
        assertThat(succeed("bash", "-c", tab, share.resolve("bash-completion/completions/whokeyed")))
                .contains("--df-sigma", "--df-site-sigma")
                .doesNotContain("--port");
    }

    @Test
    void systemdAcceptsTheUnitWithRealTimePriority() throws Exception {
        assumeInstalled("systemd-analyze");
        Path root = extractPackage();
        Path unit = root.resolve("usr/lib/systemd/system/whokeyed.service");
        Files.writeString(unit, Files.readString(unit).replace("ExecStart=", "ExecStart=" + root));
        Files.copy(
                root.resolve("usr/share/doc/whokeyed/service/realtime.conf"),
                Files.createDirectory(Path.of(unit + ".d")).resolve("realtime.conf"));
        Commands.Result result = Commands.run(folder, "systemd-analyze", "verify", "--man=no", unit);
        assertThat(result.err()).doesNotContain("whokeyed");
        assertThat(result.exit()).isZero();
    }

    @Test
    void aCloneBuildsItselfAndRuns() throws Exception {
        assumeInstalled("git");
        assumeTrue(Files.exists(Commands.ROOT.resolve(".git")));
        succeed("git", "clone", "--quiet", "--depth=1", "file://" + Commands.ROOT, "a clone");
        namesACallerLiveAndInReplay(folder.resolve("a clone/bin/whokeyed"), "");
        assertThat(folder.resolve("a clone/target/packages")).doesNotExist();
    }

    private void namesACallerLiveAndInReplay(Path launcher, String javaOptions, String... flags) throws Exception {
        Path live = folder.resolve("live.jsonl");
        Path messages = folder.resolve("messages");
        byte[] traffic = "$RATTM,07,0.48,263.6,T,,,,,,N,,T,\r\n$PWKYB,263.4,T,\r\n".getBytes(US_ASCII);
        try (TtyEnd sensor = TtyEnd.pty()) {
            ProcessBuilder command = new ProcessBuilder(
                            launcher.toString(),
                            "run",
                            "--port=" + sensor.path() + "@38400",
                            "--record=live.wkr",
                            "--json")
                    .directory(folder.toFile())
                    .redirectOutput(live.toFile())
                    .redirectError(messages.toFile());
            command.command().addAll(List.of(flags));
            command.environment().put("JAVA_OPTS", javaOptions);
            Process run = command.start();
            try {
                for (int tries = 0; tries < 1800 && !Files.readString(live).contains("radar:7"); tries++) {
                    assertThat(run.waitFor(100, TimeUnit.MILLISECONDS))
                            .as(Files.readString(messages))
                            .isFalse();
                    if (Files.exists(folder.resolve("live.wkr"))) {
                        sensor.send(traffic);
                    }
                }
                run.destroy();
                assertThat(run.waitFor(20, TimeUnit.SECONDS)).isTrue();
                assertThat(run.exitValue()).isZero();
            } finally {
                run.descendants().forEach(ProcessHandle::destroyForcibly);
                run.destroyForcibly();
            }
        }
        assertThat(Files.readString(live))
                .contains("\"target\":\"radar:7\"")
                .isEqualTo(succeed(launcher, "replay", "live.wkr", "--json"));
    }

    private Path unpack(String name) throws Exception {
        Path into = Files.createDirectories(folder.resolve("opt"));
        succeed("tar", "-xzf", PACKAGES.resolve(name + "-" + version + ".tar.gz"), "-C", into);
        return into.resolve(name + "-" + version);
    }

    private Path extractPackage() throws Exception {
        assumeInstalled("dpkg-deb");
        succeed("dpkg-deb", "-x", debianPackage(), "root");
        return folder.resolve("root");
    }

    private static Path debianPackage() {
        return PACKAGES.resolve("whokeyed_" + version + "_all.deb");
    }

    private void assumeInstalled(String tool) throws Exception {
        assumeTrue(Commands.run(folder, "sh", "-c", "command -v " + tool).exit() == 0, tool + " is absent");
    }

    private String succeed(Object... command) throws IOException, InterruptedException {
        Commands.Result result = Commands.run(folder, command);
        assertThat(result.exit()).as("%s%s", result.out(), result.err()).isZero();
        return result.out();
    }
}
