package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import whokeyed.hil.arm.Architecture;
import whokeyed.hil.arm.ArmJvm;

/** The packaged processor on other JVMs than the one that built it. */
@Tag("slow")
class ArmIT {
    private static final String EVERY_PATH = """
            version = 1
            duration_s = 9
            vessels = { tracked = 2, radar_and_ais = 1, ais_only = 1, separation_deg = 30 }
            calls = { first_s = 2, length_s = [0.7, 0.9], gap_s = [0.6, 0.8] }
            own_ship = { course_deg = 70, speed_m_s = 3, turn_deg_s = 1, heading_rate_hz = 5 }
            level = { model = "learned", rate_hz = 2048, lag = 40 }
            df = { rate_hz = 10, reference = "relative" }
            radar.period_s = 0.8
            ais.period_s = 1
            """;

    @TempDir
    private static Path bench;

    private static String live = "";

    @TempDir
    private Path folder;

    /** The bench removes its recording afterwards, so the launcher keeps a copy when it is asked to replay. */
    @BeforeAll
    static void recordOnTheHost() throws Exception {
        Files.writeString(bench.resolve("every-path.toml"), EVERY_PATH);
        Path launcher = Commands.launcher(bench, """
                [ "$1" = run ] && exec "$real" "$@"
                cp "$3" kept; "$real" "$@" | tee printed""");
        Commands.Result result = Commands.run(bench, Commands.HIL, "run", "every-path.toml", "--launcher", launcher);
        assertThat(Commands.report(bench).get("replay_identical").asBoolean())
                .as(result.out() + result.err())
                .isTrue();
        live = Files.readString(bench.resolve("printed"));
        assertThat(live).contains("\"type\":\"edge\"", "\"type\":\"call\"", "\"radar:", "\"ais:");
    }

    /** Fetched here, since a first download may outlast the wait for a command. */
    private Path javaHome(Architecture architecture) throws Exception {
        String tools = "command -v apt-get && { command -v qemu-arm-static || command -v qemu-arm; }";
        assumeTrue(Commands.run(folder, "sh", "-c", tools).exit() == 0, "needs apt and qemu-user-static");
        return ArmJvm.home(architecture, System.err::println);
    }

    @ParameterizedTest
    @EnumSource
    void smokePassesWithNothingAllocated(Architecture architecture) throws Exception {
        javaHome(architecture);
        Commands.Result result = Commands.run(folder, Commands.HIL, "run", "smoke", "--target", architecture.word());
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(result.out()).contains("emulated");
        JsonNode report = Commands.report(folder);
        assertThat(report.get("target").asText()).isEqualTo(architecture.word());
        assertThat(report.get("emulated").asBoolean()).isTrue();
        assertThat(report.get("allocated_bytes").toString()).isEqualTo("0");
        assertThat(report.get("replay_identical").asBoolean()).isTrue();
        assertThat(report.at("/latency_us/p50").asDouble()).isPositive();
        assertThat(report.get("checks").findValuesAsText("name")).contains("host_replay_differs");
        assertThat(report.get("checks_not_judged").findValuesAsText("name"))
                .contains("median_over_floor", "worst_latency", "stall");
        System.out.println("MEASURED smoke on emulated " + architecture.word() + ": " + report.get("allocated_bytes")
                + " B allocated, " + report.get("snr_db") + " dB, latency in us " + report.get("latency_us")
                + ", floor " + report.get("floor_latency_us"));
    }

    @Test
    void theHeapLeavesThe32BitJvmRoomToMapMemoryBelowIt() throws Exception {
        Path java = javaHome(Architecture.ARMHF).resolve("bin/java");
        String log = Commands.run(folder, java, "-XX:+UseSerialGC", "-Xlog:pagesize", "-version")
                .out();
        Matcher heap = Pattern.compile("Heap: .* base=0x(\\p{XDigit}+)").matcher(log);
        assertThat(heap.find()).as(log).isTrue();
        assertThat(Long.parseLong(heap.group(1), 16)).as(log).isGreaterThan(512L << 20);
    }

    @Test
    void aLauncherThatKeepsToTheHostsJvmEarnsNoPassForArm() throws Exception {
        javaHome(Architecture.ARM64);
        Path launcher =
                Commands.launcher(folder, "JAVA_HOME='" + System.getProperty("java.home") + "' exec \"$real\" \"$@\"");
        Commands.Result result =
                Commands.run(folder, Commands.HIL, "run", "smoke", "--target", "arm64", "--launcher", launcher);
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains("not running under qemu");
    }

    @ParameterizedTest
    @EnumSource
    void theRecordingReplaysToTheSameBytesOnArm(Architecture architecture) throws Exception {
        replaysTheSame(
                javaHome(architecture), "", "os.arch = " + (architecture == Architecture.ARMHF ? "arm" : "aarch64"));
    }

    @Test
    void theRecordingReplaysToTheSameBytesInTheInterpreter() throws Exception {
        replaysTheSame(Path.of(System.getProperty("java.home")), "-Xint", "java.vm.info = interpreted mode");
    }

    @Test
    void theRecordingReplaysToTheSameBytesOnJdk25() throws Exception {
        Optional<Path> home = jdk25();
        assumeTrue(home.isPresent(), "needs JDK 25 under /usr/lib/jvm, or -Dwhokeyed.jdk25=DIR");
        replaysTheSame(home.orElseThrow(), "", "java.specification.version = 25");
    }

    private static Optional<Path> jdk25() throws IOException {
        Optional<Path> named =
                Optional.ofNullable(System.getProperty("whokeyed.jdk25")).map(Path::of);
        Path installed = Path.of("/usr/lib/jvm");
        if (named.isPresent() || !Files.isDirectory(installed)) {
            return named;
        }
        try (Stream<Path> homes = Files.list(installed)) {
            return homes.filter(home -> home.getFileName().toString().matches(".*-25\\b.*"))
                    .filter(home -> Files.isExecutable(home.resolve("bin/java")))
                    .findFirst();
        }
    }

    /** The JVM lists its properties, which shows that it is the one meant. */
    private void replaysTheSame(Path javaHome, String flags, String property) throws Exception {
        Commands.Result result = Commands.run(
                folder,
                "env",
                "JAVA_HOME=" + javaHome,
                "JAVA_OPTS=-XshowSettings:properties " + flags,
                Commands.WHOKEYED,
                "replay",
                "--json",
                bench.resolve("kept"));
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(result.err()).contains(property);
        assertThat(result.out()).isEqualTo(live);
        System.out.println("MEASURED replay with " + property + ": " + live.length() + " identical bytes");
    }
}
