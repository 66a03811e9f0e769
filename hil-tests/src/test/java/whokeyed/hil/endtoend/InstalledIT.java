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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.sim.line.TtyEnd;

/** Each way of installing, outside the checkout and without root. */
@Tag("slow")
class InstalledIT {
    @TempDir
    private Path folder;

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
            assertThat(home.resolve("share/doc/" + name + "/LICENSE"))
                    .hasSameTextualContentAs(Commands.ROOT.resolve("LICENSE"));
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
        Files.copy(root.resolve("usr/share/whokeyed/whokeyed.toml"), root.resolve("etc/whokeyed/whokeyed.toml"));
        assumeTrue(System.getProperty("os.arch").equals("amd64"));
        Files.createSymbolicLink(root.resolve("usr/lib/whokeyed/natives/host"), Path.of("linux_64"));
        Packages.Unit unit = Packages.Unit.read(root, "whokeyed");
        Path home = Files.createDirectories(root.resolve("var/lib/whokeyed"));
        Stream<String> events = Stream.of("--events-out=tcp://127.0.0.1:" + Commands.twoFreePorts()[0]);
        namesACallerLiveAndInReplay(
                unit.launcher(),
                unit.javaOptions() + " -Xlog:library:file=libraries",
                Stream.concat(unit.arguments().stream().skip(1), events).toArray(String[]::new));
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
    void systemdAcceptsTheUnitsWithRealTimePriority() throws Exception {
        Packages.assumeInstalled(folder, "systemd-analyze");
        Path root = extractPackage();
        Path processor = root.resolve("usr/lib/systemd/system/whokeyed.service");
        Path page = processor.resolveSibling("whokeyed-view.service");
        for (Path unit : List.of(processor, page)) {
            Files.writeString(unit, Files.readString(unit).replace("=/usr/", "=" + root + "/usr/"));
            assertThat(unit).content().doesNotContainPattern("(?m)^(Requires|Requisite|BindsTo|PartOf)=");
        }
        assertThat(processor).content().contains("\nWants=whokeyed-view.service\n");
        Files.copy(
                root.resolve("usr/share/doc/whokeyed/service/realtime.conf"),
                Files.createDirectory(Path.of(processor + ".d")).resolve("realtime.conf"));
        Commands.Result result = Commands.run(folder, "systemd-analyze", "verify", "--man=no", processor, page);
        assertThat(result.err()).doesNotContain("whokeyed");
        assertThat(result.exit()).isZero();
    }

    @Test
    void everyKeyThatTheSampleConfigurationShowsIsKnown() throws Exception {
        String sample = Files.readString(Commands.ROOT.resolve("src/cli/src/dist/service/whokeyed.toml"));
        Path all = Files.writeString(folder.resolve("all.toml"), sample.replaceAll("(?m)^# (?=\\w+ = )", ""));
        assertThat(all).content().contains("\nlisten = ");
        // A replay checks every key, and opens none of the addresses.
        succeed(Commands.WHOKEYED, "replay", Commands.ROOT.resolve("examples/harbour.log"), "--config", all);
    }

    /** src/cli/src/dist/lintian gives the reason for each finding that is overridden. */
    @Test
    @ExtendWith(LowPriority.class)
    void lintianFindsNoError() throws Exception {
        Packages.assumeInstalled(folder, "lintian");
        Commands.Result result = Commands.run(300, folder, "lintian", "--no-cfg", "--fail-on=error", Packages.DEBIAN);
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
    }

    @Test
    void onArmV6AJavaThatCannotStartIsExplained() throws Exception {
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Files.move(Commands.launcher(folder, "echo armv6l"), bin.resolve("uname"));
        String path = "PATH=" + bin + ":" + System.getenv("PATH");
        assertThat(succeed("env", path, Commands.WHOKEYED, "--version")).contains(Packages.VERSION);

        Files.move(Commands.launcher(folder, "exit 1"), bin.resolve("java"));
        Commands.Result result = Commands.run(folder, "env", path, "JAVA_HOME=", Commands.WHOKEYED, "--version");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("ARMv6", "Raspberry Pi");
    }

    @Test
    void aCloneBuildsItselfAndRuns() throws Exception {
        Packages.assumeInstalled(folder, "git");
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
        succeed("tar", "-xzf", Packages.FOLDER.resolve(name + "-" + Packages.VERSION + ".tar.gz"), "-C", into);
        return into.resolve(name + "-" + Packages.VERSION);
    }

    private Path extractPackage() throws Exception {
        Packages.assumeInstalled(folder, "dpkg-deb");
        succeed("dpkg-deb", "-x", Packages.DEBIAN, "root");
        return folder.resolve("root");
    }

    private String succeed(Object... command) throws IOException, InterruptedException {
        return Commands.succeed(folder, command);
    }
}
