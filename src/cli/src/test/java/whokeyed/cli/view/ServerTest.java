package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static whokeyed.cli.view.Streams.feed;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

@Timeout(value = 15, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServerTest {
    private final Watch watch = new Watch(false, System::nanoTime);
    private final Server server = new Server(Address.parse("0"), watch, null, null);

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "GET /, localhost:9, 200",
        "GET /main.js, 127.0.0.1, 200",
        "HEAD /state, [::1]:8016, 200",
        "GET /state, example.org, 403",
        "GET /state, 127.0.0.1.example.org, 403",
        "GET /Server.class, localhost, 404",
        "GET /../view/main.js, localhost, 404",
        "GET /calls/1, localhost, 404",
        "PUT /state, localhost, 405",
        "POST /new-search, localhost, 403"
    })
    void onlyThePageAndItsDataAreServedAndOnlyByALoopbackName(String request, String host, int code)
            throws IOException {
        assertThat(ask(request, host)).startsWith("HTTP/1.1 " + code).contains("default-src 'none'");
    }

    @Test
    void itListensOnLoopbackUnlessToldOtherwiseAndThenAnswersToAnyName() {
        assertThat(Address.parse("8016").socket().getAddress().isLoopbackAddress())
                .isTrue();
        assertThat(Address.parse("0.0.0.0:8016").admits("bridge.local:8016")).isTrue();
    }

    @Test
    void onlyThePageCanAcknowledgeAnAlert() throws IOException {
        feed(watch, Streams.dsc("distress", 1, "distress"));
        String request =
                "POST /acknowledge/" + Streams.parsed(watch.state(0, 0)).at("/status/run") + "/1";
        assertThat(ask(request, "localhost")).startsWith("HTTP/1.1 403");
        assertThat(ask("GET /state", "localhost")).contains("\"acknowledged\":false");
        ask(request, "localhost\r\nX-Whokeyed: 1");
        assertThat(ask("GET /state", "localhost")).contains("\"acknowledged\":true");
    }

    @Test
    void thePageCanStartANewSearch() throws IOException {
        feed(watch, Streams.stranger(0, 0, 45));
        assertThat(ask("GET /fix", "localhost")).contains("\"observable\":false");
        ask("POST /new-search", "localhost\r\nX-Whokeyed: 1");
        assertThat(ask("GET /fix", "localhost")).endsWith("{\"fix\":null}");
    }

    @Test
    void stalledBrowsersHoldUpNeitherTheStreamNorAnotherBrowser() throws IOException {
        feed(watch, Streams.snapshot(1, 4096));
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 10; i++) {
                // Far more is asked for than the sockets' buffers hold, and none of it is read.
                stalled.add(send("GET /state HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(40)));
                stalled.add(send("GET /sta"));
            }
            for (int time = 2; time <= 10; time++) {
                feed(watch, Streams.snapshot(time, 4096));
                assertThat(ask("GET /state", "localhost")).contains("\"time\":" + time + ".0");
            }
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aStalledAnswerIsCutOffOnceItsTimeIsUp() throws Exception {
        feed(watch, Streams.snapshot(1, 4096));
        try (Socket stalled = send("GET /state HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(200))) {
            // Nothing is read, so only the server's closing can make a write fail.
            assertThatIOException().isThrownBy(() -> {
                while (true) {
                    server.abortStalled(Duration.ofMillis(100));
                    stalled.getOutputStream().write('\n');
                    Thread.sleep(20);
                }
            });
        }
        assertThat(ask("GET /state", "localhost")).startsWith("HTTP/1.1 200");
    }

    @Test
    void aPortInUseABadAddressAndAFileWithNoEventsAreEachRefusedInALine(@TempDir Path folder) throws IOException {
        Invocation.of("view", "--listen", server.port()).assertRefused(":" + server.port(), "--listen");
        Invocation.of("view", "--listen", "70000").assertRefused("HOST:PORT");
        Invocation.of("view", "tcp://127.0.0.1").assertRefused("tcp://HOST:PORT");
        Invocation.of("view", "udp://127.0.0.1:1").assertRefused("tcp://HOST:PORT");
        Invocation.of("view", "tcp://127.0.0.1:1", "--pace").assertRefused("--pace");
        Invocation.of("view", folder.resolve("absent")).assertRefused("no such file");
        Path log = Files.writeString(folder.resolve("sensors.log"), "$PWKYB,10,T,\n");
        Invocation.of("view", log).assertRefused("sensors.log", "whokeyed replay");
    }

    private String ask(String request, String host) throws IOException {
        try (Socket socket = send(request + " HTTP/1.1\r\nConnection: close\r\nHost: " + host + "\r\n\r\n")) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private Socket send(String text) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(16_384);
        socket.connect(new InetSocketAddress("127.0.0.1", server.port()));
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
