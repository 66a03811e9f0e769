package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static whokeyed.cli.view.Streams.call;
import static whokeyed.cli.view.Streams.parsed;
import static whokeyed.cli.view.Streams.snapshot;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessorLinkTest {
    private final Watch watch = new Watch(false, System::nanoTime);
    private final BlockingQueue<String> notes = new LinkedBlockingQueue<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final ServerSocket processor = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    ProcessorLinkTest() throws IOException {}

    @AfterEach
    void stop() throws IOException {
        thread.shutdownNow();
        processor.close();
    }

    @Test
    void eachChangeIsToldOnceAndATornLineNotAtAll() throws Exception {
        follow(Duration.ofSeconds(2));
        for (int i = 0; i < 2; i++) {
            processor.accept().close();
        }
        assertThat(notes.take()).contains("is away");
        try (Socket first = processor.accept()) {
            send(first, snapshot(1, 1) + call("calling", 1) + "{\"type\":\"snap");
            assertThat(notes.take()).endsWith("is connected");
            assertThat(state().at("/status/processor").asText()).isEqualTo("connected");
        }
        assertThat(notes.take()).contains("is away", "closed");
        assertThat(state().at("/status/processor").asText()).isEqualTo("away");
        assertThat(state().get("open")).isEmpty();
        try (Socket second = processor.accept()) {
            send(second, call("call", 9));
            assertThat(notes.take()).endsWith("is connected");
            assertThat(state().get("calls")).hasSize(1);
            assertThat(state().at("/status/unusable").asInt()).isZero();
        }
    }

    @Test
    void aConnectionThatHangsOrBringsOnlyNoiseIsGivenUp() throws Exception {
        follow(Duration.ofMillis(300));
        try (Socket hung = processor.accept()) {
            assertThat(hung.getInputStream().read()).isEqualTo(-1);
            assertThat(notes.take()).contains("is away", "no event");
        }
        // A slow machine may give a connection up before the noise is on it.
        while (notes.isEmpty()) {
            try (Socket noisy = processor.accept()) {
                while (!noisy.isClosed()) {
                    send(noisy, "$GPHDT,1,T\n");
                    Thread.sleep(10);
                }
            } catch (IOException e) {
                assertThat(state().at("/status/processor").asText()).isEqualTo("away");
            }
        }
        assertThat(notes).singleElement().asString().contains("sensor log");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends only by being interrupted.
    private void follow(Duration patience) {
        ProcessorLink link = new ProcessorLink("tcp://:" + processor.getLocalPort(), patience, notes::add);
        thread.submit(() -> {
            link.follow(watch);
            return null;
        });
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    private JsonNode state() throws IOException {
        return parsed(watch.state(0, 0));
    }
}
