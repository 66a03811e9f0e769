package whokeyed.runtime.port;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The test is both the step and the supervisor, so time passes only as it looks. */
@Timeout(30)
class TcpSilenceTest {
    private static final int LIMIT = SilenceLimit.SHORTEST_LOOKS;

    private final byte[] buffer = new byte[4096];
    private ServerSocket server;
    private TcpClient client;
    private Socket first;

    @BeforeEach
    void connectAndHear() throws IOException {
        server = new ServerSocket(0, 4, InetAddress.getLoopbackAddress());
        server.setSoTimeout(10_000);
        client = new TcpClient(PortName.parse("tcp://:" + server.getLocalPort()), new SilenceLimit());
        first = server.accept();
        send(first, "a");
        assertThat(read(1)).isEqualTo("a");
        client.tend();
    }

    @AfterEach
    void close() throws IOException {
        client.close();
        first.close();
        server.close();
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(US_ASCII));
    }

    /** A break in the stream is shown as a bar. */
    private String read(int length) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.length() < length && !Thread.currentThread().isInterrupted()) {
            int count = client.read(buffer);
            text.append(count == Input.BROKEN ? "|" : new String(buffer, 0, count, US_ASCII));
        }
        return text.toString();
    }

    private void look(int times) throws IOException {
        for (int i = 0; i < times; i++) {
            assertThat(client.read(buffer)).isZero();
            client.tend();
        }
    }

    @Test
    void aConnectionThatIsNoLongerServedIsReplaced() throws IOException {
        look(LIMIT);
        try (Socket second = server.accept()) {
            send(second, "b");
            assertThat(read(2)).isEqualTo("|b");
            look(1);
            assertThat(first.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aSourceThatWasRightlySilentLosesAndDoublesNothing() throws IOException {
        look(LIMIT);
        try (Socket second = server.accept()) {
            send(first, "b");
            assertThat(read(1)).isEqualTo("b");
            send(second, "b");
            send(first, "c");
            assertThat(read(1)).isEqualTo("c");
            look(1);
        }
    }

    @Test
    void aServerForOneClientAtATimeIsFreedOfTheFirst() throws IOException {
        look(3 * LIMIT);
        assertThat(read(1)).isEqualTo("|");
        look(1);
        assertThat(first.getInputStream().read()).isEqualTo(-1);
        try (Socket second = server.accept()) {
            send(second, "b");
            assertThat(read(1)).isEqualTo("b");
        }
    }

    @Test
    void aSteadySourceThatIsSilentAndRefusesAStandbyIsLost() throws IOException {
        server.close();
        look(3 * LIMIT - 1);
        assertThatThrownBy(client::tend).isInstanceOf(IOException.class);
    }

    @Test
    void aFindersPausesAreLearnedAndItsConnectionIsNeverGivenUp() {
        SilenceLimit limit = new SilenceLimit();
        IntStream.rangeClosed(0, 600).forEach(look -> limit.expires(look % 600 == 0));
        assertThat(IntStream.rangeClosed(1, 9000).filter(look -> limit.expires(false) && !limit.givesUp()))
                .containsExactly(2400, 5400, 8400);
    }

    @Test
    void aGreetingOnEachNewConnectionDoesNotStopTheBackingOff() {
        SilenceLimit limit = new SilenceLimit();
        int expiries = 0;
        boolean greeting = true;
        for (int look = 0; look < 36_000; look++) {
            greeting = limit.expires(greeting);
            expiries += greeting ? 1 : 0;
        }
        assertThat(expiries).as("in an hour").isBetween(12, 18);
    }
}
