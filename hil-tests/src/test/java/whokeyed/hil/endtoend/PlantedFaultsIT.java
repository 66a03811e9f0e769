package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.bench.Bench;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.sim.line.Outlet;

/** Each fault is planted around the shipped processor: in its arguments, its JVM, its line or its scheduling. */
@Tag("slow")
@Timeout(60)
class PlantedFaultsIT {
    private static final Scenario SHORT = Scenarios.parse("short", """
            version = 1
            duration_s = 1.2
            calls = { first_s = 0.3, length_s = 0.3 }
            df.rate_hz = 20
            radar.period_s = 0.25
            vessels.separation_deg = 60
            limits.silence_timeout_s = 3
            """);

    @TempDir
    private Path folder;

    private static RunOutcome.Judged judge(Bench bench) throws Exception {
        RunOutcome.Judged outcome = Judge.judge(SHORT, bench.run(SHORT, call -> {}));
        assertThat(outcome.verdict()).isEqualTo("fail");
        return outcome;
    }

    /** A bench that hands the level sensor's tenth frame to the plant, instead of to the line. */
    private static Bench atTenthFrame(Path launcher, Plant plant) {
        AtomicInteger frames = new AtomicInteger();
        return new Bench(launcher, (line, outlet) -> bytes -> {
            if (line.name().equals("level") && bytes.length > 32 && frames.incrementAndGet() == 10) {
                plant.strike(outlet, bytes);
            } else {
                outlet.send(bytes);
            }
        });
    }

    private interface Plant {
        void strike(Outlet outlet, byte[] frame) throws IOException;
    }

    /** A bench that runs a shell command at the tenth frame, with the id of the processor it started in $pid. */
    private Bench signalling(String command) throws IOException {
        Path pid = folder.resolve("pid");
        return atTenthFrame(
                Commands.launcher(folder, "echo $$ > '" + pid + "'; exec \"$real\" \"$@\""), (outlet, frame) -> {
                    new ProcessBuilder("sh", "-c", "pid=" + Files.readString(pid) + command).start();
                    outlet.send(frame);
                });
    }

    @Test
    void aGainOffByOnePartInFiveHundredFailsAndSoDoesAReplayWithOtherSettings() throws Exception {
        String script = """
                [ "$1" = replay ] && exec "$real" "$@" --df-sigma 3.1
                for argument; do
                  shift
                  [ "$previous" = --sigma ] && argument=100.1
                  set -- "$@" "$argument"
                  previous=$argument
                done
                exec "$real" "$@"
                """;
        assertThat(judge(new Bench(Commands.launcher(folder, script))).causes())
                .satisfiesExactly(
                        cause -> assertThat(cause).startsWith("posterior_snr").contains("wrong gain"),
                        cause -> assertThat(cause).startsWith("posterior_worst_error"),
                        cause -> assertThat(cause).startsWith("replay_differs"));
    }

    @Test
    void aProcessorThatNeverLearnsTheRadarsErrorFails() throws Exception {
        Scenario learning = Scenarios.parse("learning", """
                version = 1
                duration_s = 3
                calls = { first_s = 0.5, length_s = 0.3, gap_s = 0.3 }
                df = { model = "learned", rate_hz = 20, offset_deg = 4 }
                radar = { period_s = 0.25, sigma_deg = 2 }
                vessels.separation_deg = 60
                limits.silence_timeout_s = 3
                """);
        Bench bench = new Bench(Commands.launcher(folder, "exec \"$real\" \"$@\" --radar-sigma 0.7"));
        assertThat(Judge.judge(learning, bench.run(learning, call -> {})).causes())
                .singleElement()
                .asString()
                .startsWith("probability_error");
    }

    @Test
    void aDroppedFrameFailsWhileTheFilterStaysTrueAcrossTheGap() throws Exception {
        RunOutcome.Judged outcome = judge(atTenthFrame(Commands.WHOKEYED, (outlet, frame) -> {}));
        assertThat(outcome.levels().samplesLost()).isEqualTo(16);
        assertThat(outcome.causes())
                .satisfiesExactly(
                        cause -> assertThat(cause).startsWith("samples_lost").contains("frame is dropped"),
                        cause -> assertThat(cause).startsWith("messages_lost"));
    }

    @Test
    void aFewSmallObjectsOnAnotherThreadFail() throws Exception {
        Path launcher = Commands.launcher(folder, "JAVA_OPTS=-javaagent:'" + agent() + "' exec \"$real\" \"$@\"");
        assertThat(judge(new Bench(launcher)).causes())
                .singleElement()
                .asString()
                .contains("allocated memory");
    }

    @Test
    void aStallFailsAndCostsNoSample() throws Exception {
        Observations seen =
                signalling("kill -STOP $pid; sleep 0.7; kill -CONT $pid").run(SHORT, call -> {});
        assertCaught(seen, "stall", "worst_latency");
        RunOutcome.Judged outcome = Judge.judge(SHORT, seen);
        assertThat(outcome.levels().latency().max()).isGreaterThan(600_000);
        assertThat(outcome.levels().samplesLost()).isZero();
    }

    @Test
    void aProcessorThatStuttersFailsThoughItsEchoesAreAsSlowAsItsPosteriors() throws Exception {
        String stutter = "while kill -STOP $pid; do sleep 0.02; kill -CONT $pid; sleep 0.002; done";
        Observations seen = signalling(stutter).run(SHORT, call -> {});
        assertCaught(seen, "floor_median", "overruns");
    }

    /** However this host behaved, the checks do not pass. Had it kept time, they would fail. */
    private static void assertCaught(Observations seen, String... checks) {
        RunOutcome.Judged outcome = Judge.judge(SHORT, seen);
        System.out.println("MEASURED planted: " + outcome.causes() + "; not judged: " + outcome.timingNotJudged());
        assertThat(outcome.checks()).filteredOn(Check::passed).map(Check::name).doesNotContain(checks);
        assertThat(outcome.benchLateness().count()).isEqualTo(seen.sent().size());
        assertThat(outcome.hostLateness().count()).isGreaterThan(1000);
        for (Histogram lateness :
                List.of(seen.timekeeping().sendsUs(), seen.timekeeping().wakesUs())) {
            lateness.reset();
            lateness.recordValue(0);
        }
        assertThat(Judge.judge(SHORT, seen).checks())
                .filteredOn(Check::failed)
                .map(Check::name)
                .contains(checks);
    }

    @Test
    void aProcessorThatDiesInMidRunIsAnError() throws IOException {
        Bench bench = signalling("kill -KILL $pid");
        assertThatThrownBy(() -> bench.run(SHORT, call -> {}))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("exited by itself, with code 137");
    }

    private Path agent() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", AllocatingAgent.class.getName());
        String entry = AllocatingAgent.class.getName().replace('.', '/') + ".class";
        Path jar = folder.resolve("agent.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream in = AllocatingAgent.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            in.transferTo(out);
        }
        return jar;
    }
}
