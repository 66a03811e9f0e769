package whokeyed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The outputs that a station leaves running: the journal, the log of calls and the page's feed. */
class ServiceTest {
    private static final String CALL = "$RATTM,7,1,90,T,,,,,,N,ANNA,T\n$PWKYB,90,T,\n";

    @TempDir
    Path folder;

    @Test
    void replayAppendsARowForEachCallUnderOneHeader() throws IOException {
        Path calls = folder.resolve("calls.csv");
        Path config = Files.writeString(folder.resolve("a.toml"), "calls = '" + calls + "'\nbrief = true");
        Invocation first = Invocation.withInput("1717243200 " + CALL, "replay", "-", "--config", config);
        assertThat(first.out()).hasLineCount(1).startsWith("2024-06-01T12:00:00.000Z  call     radar:7 ANNA");
        Invocation.withInput("1717243260 " + CALL, "replay", "-", "--calls", calls);
        assertThat(Files.readAllLines(calls))
                .map(row -> row.substring(0, row.indexOf(',')))
                .containsExactly("start_utc", "2024-06-01T12:00:00.000Z", "2024-06-01T12:01:00.000Z");
    }

    @Test
    void aLogOfTheFirstVersionIsAppendedTo() throws IOException {
        String old = """
            start_utc,seconds,frequency_hz,channel,target,name,probability,bearing_deg,bearing_sigma_deg,range_m,lat,lon,degraded
            2024-06-01T12:00:03.120Z,2.400,156800000,16,ais:244123456,"ANNA",0.987000,263.40,0.80,1852,52.840000,5.700000,radar
            """;
        Path calls = Files.writeString(folder.resolve("calls.csv"), old);
        Invocation.withInput(CALL, "replay", "-", "--calls", calls);
        assertThat(calls).content().startsWith(old).hasLineCount(3);
    }

    @Test
    void whatCannotBeMeantIsRefused() throws IOException {
        Path log = Files.writeString(folder.resolve("sensors.log"), CALL);
        Invocation.of("replay", log, "--calls", log).assertRefused("sensors.log", "a file of its own");
        assertThat(log).content().isEqualTo(CALL);
        Path both = folder.resolve("both");
        Invocation.of("run", "--port=-", "--calls", both, "--state", both).assertRefused("also this command's");
        Invocation.of("run", "--port=-", "--calls-cap=0").assertRefused("--calls-cap is 0");
        Invocation.of("run", "--port=-", "--nmea-talker=PW").assertRefused("--nmea-talker is PW");
        Invocation.of("run", "--port=-", "--nmea-target=1000").assertRefused("from 0 to 999");
        Invocation.of("run", "--port=-", "--signalk-out=ws://boat:3000").assertRefused("must be udp://");
        Invocation.of("run", "--port=-", "--events-out=udp://:1").assertRefused("must be tcp://");
        Invocation.of("run", "--port=-", "--brief", "--json").assertRefused("--brief is text");
    }

    @Test
    @Timeout(60)
    void aServicePrintsOneLineForACallAndServesTheRest() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Process run = StateTest.start(":", "run", "--port=-", "--service", folder, "--events-out=tcp://:" + port);
        try (Socket page = connect(port)) {
            BufferedReader feed = new BufferedReader(new InputStreamReader(page.getInputStream(), UTF_8));
            assertThat(feed.readLine()).startsWith("{\"type\":\"snapshot\"");
            run.getOutputStream().write(CALL.getBytes(UTF_8));
            run.getOutputStream().close();
            assertThat(feed.lines()).anyMatch(line -> line.startsWith("{\"type\":\"calling\""));
            assertThat(run.inputReader().lines())
                    .filteredOn(line -> !line.matches("(whokeyed|counters): .*"))
                    .singleElement()
                    .asString()
                    .matches("20\\S+Z  call     radar:7 ANNA.*");
            assertThat(run.waitFor()).isZero();
            assertThat(folder.resolve("calls.csv")).content().hasLineCount(2).contains("radar:7,\"ANNA\"");
            assertThat(folder.resolve("whokeyed.state")).exists();
        } finally {
            run.destroyForcibly();
        }
    }

    private static Socket connect(int port) throws IOException, InterruptedException {
        while (true) {
            try {
                return new Socket(InetAddress.getLoopbackAddress(), port);
            } catch (ConnectException notYet) {
                Thread.sleep(50);
            }
        }
    }
}
