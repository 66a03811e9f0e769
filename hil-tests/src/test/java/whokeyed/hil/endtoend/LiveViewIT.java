package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;

/** {@code whokeyed-hil run --view}. The launcher notes the view's process id, and may put a script in its place. */
@Tag("slow")
@Timeout(120)
class LiveViewIT {
    private static final String REAL = "exec \"$real\" \"$@\"";
    private static final String ANNOUNCE = "echo 'whokeyed: the page is at http://127.0.0.1:1/' >&2; ";

    private final List<Process> started = new ArrayList<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        started.forEach(Process::destroyForcibly);
    }

    private Path launcher(String view) throws IOException {
        return Commands.launcher(folder, "[ \"$1\" = view ] || " + REAL + "\necho $$ > view.pid\n" + view);
    }

    private Process start(String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        started.add(process);
        return process;
    }

    private Process startSmoke() throws IOException {
        return start(
                Commands.HIL.toString(),
                "run",
                "smoke",
                "--view",
                "--launcher",
                launcher(REAL).toString());
    }

    private static String awaitLine(Process process, String words) {
        return process.inputReader()
                .lines()
                .filter(line -> line.contains(words))
                .findFirst()
                .orElseThrow();
    }

    private static URI page(Process harness) {
        return URI.create(awaitLine(harness, "Watch the run at").replaceFirst(".* ", ""));
    }

    private static String get(URI address) throws IOException, InterruptedException {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    /** A process that has ended has no command, even before it is reaped. */
    private boolean viewIsRunning() throws IOException {
        return ProcessHandle.of(Long.parseLong(
                        Files.readString(folder.resolve("view.pid")).strip()))
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    private void passedWithEveryCheck() throws IOException {
        JsonNode report = Commands.report(folder);
        assertThat(report.get("verdict").asText())
                .as(report.get("causes").toString())
                .isEqualTo("pass");
        assertThat(report.get("allocated_bytes").toString()).isEqualTo("0");
        assertThat(report.get("replay_identical").asBoolean()).isTrue();
        assertThat(viewIsRunning()).isFalse();
    }

    @Test
    void smokeIsShownWhileItRunsAndPassesWithoutWaitingForAnybody() throws Exception {
        Process harness = startSmoke();
        URI page = page(harness);
        assertThat(page).hasHost("127.0.0.1");
        assertThat(get(page)).contains("<html");
        // Only a snapshot tells of a target's range.
        while (!get(page.resolve("state")).matches("(?s).*radar:1.*range_m.*")) {
            Thread.sleep(100);
        }
        assertThat(folder.resolve("hil-report/report.json")).doesNotExist();
        assertThat(harness.inputReader().lines()).noneMatch(line -> line.contains("Enter"));
        assertThat(harness.waitFor()).isZero();
        passedWithEveryCheck();
    }

    @Test
    void theSearchScenarioPutsItsUntrackedCallerInsideTheEllipse() throws Exception {
        Scenario search = Scenarios.load("search");
        Commands.run(folder, Commands.HIL, "sim", "search", "--log", "search.log");
        String pipeline = "\"$0\" replay search.log --snapshots " + String.join(" ", search.flags())
                + " | \"$0\" locate - --json";
        Commands.Result result = Commands.run(folder, "sh", "-c", pipeline, Commands.WHOKEYED);
        JsonNode fix = new ObjectMapper().readTree(result.out().lines().reduce("{}", (earlier, later) -> later));
        Position truth = search.world().vessels().get(2).motion().start();
        GeodeticPoint place = new GeodeticPoint(53, 4.5).sailedTo(truth);
        double northM = (fix.path("lat").asDouble() - place.latitudeDeg()) * 111_290;
        double eastM = (fix.path("lon").asDouble() - place.longitudeDeg()) * 67_140;
        JsonNode ellipse = fix.required("ellipse_95");
        double axis = Math.toRadians(ellipse.get("bearing_deg").asDouble());
        double along = (eastM * Math.sin(axis) + northM * Math.cos(axis))
                / ellipse.get("major_m").asDouble();
        double across = (eastM * Math.cos(axis) - northM * Math.sin(axis))
                / ellipse.get("minor_m").asDouble();
        System.out.printf("MEASURED search: %.0f m off, in %s%n", Math.hypot(eastM, northM), ellipse);
        assertThat(Math.hypot(along, across)).isLessThan(1);
        assertThat(ellipse.get("major_m").asDouble()).isLessThan(100);
    }

    @Test
    void atATerminalTheRunWaitsForEnterAndThePageStaysAfterTheVerdict() throws Exception {
        assumeTrue(Commands.run(folder, "sh", "-c", "command -v script").exit() == 0, "needs util-linux's script");
        launcher(REAL);
        Process terminal =
                start("script", "-qec", "'" + Commands.HIL + "' run smoke --view --launcher launcher", "/dev/null");
        URI page = page(terminal);
        awaitLine(terminal, "then press Enter");
        pressEnter(terminal);
        awaitLine(terminal, "stays up");
        assertThat(get(page.resolve("state"))).contains("radar:1", "radar:2", "radar:3");
        pressEnter(terminal);
        assertThat(terminal.waitFor()).isZero();
        passedWithEveryCheck();
    }

    private static void pressEnter(Process terminal) throws IOException {
        terminal.getOutputStream().write('\n');
        terminal.getOutputStream().flush();
    }

    @ParameterizedTest
    @ValueSource(strings = {ANNOUNCE + "exec sleep 600", ANNOUNCE + "read -r line; exit 1", "exit 1"})
    void aViewThatIsStuckOrDeadLeavesTheVerdictAlone(String view) throws Exception {
        // Noise makes more edges than a pipe holds.
        Files.writeString(folder.resolve("noisy.toml"), """
                version = 1
                duration_s = 2
                df.fitted = false
                level = { rate_hz = 4000, baud = 921600, sigma = 300, rise_rate = 1e5, fall_rate = 1e5 }
                """);
        Commands.Result result =
                Commands.run(folder, Commands.HIL, "run", "noisy.toml", "--view", "--launcher", launcher(view));
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        assertThat(result.err().contains("whokeyed-hil: the view")).isEqualTo(view.endsWith("exit 1"));
        passedWithEveryCheck();
    }

    @Test
    void theViewEndsWithAHarnessThatIsKilled() throws Exception {
        Process harness = startSmoke();
        page(harness);
        assertThat(viewIsRunning()).isTrue();
        harness.destroyForcibly();
        while (viewIsRunning()) {
            Thread.sleep(20);
        }
    }

    @Test
    void aPortThatIsInUseIsRefusedBeforeTheRun() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Commands.Result result =
                    Commands.run(folder, Commands.HIL, "run", "smoke", "--listen", taken.getLocalPort());
            assertThat(result.exit()).isEqualTo(2);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).hasLineCount(1).contains(Integer.toString(taken.getLocalPort()));
        }
    }
}
