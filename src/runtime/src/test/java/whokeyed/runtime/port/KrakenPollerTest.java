package whokeyed.runtime.port;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import whokeyed.runtime.Samples;
import whokeyed.runtime.port.KrakenStandIn.Framing;

/** Polling a KrakenSDR's file. Most tests take the supervisor's looks themselves, so they never wait. */
@Timeout(30)
class KrakenPollerTest {
    private static final long TIME = 1_717_243_200_000L;
    private static final long LONG_NS = 20_000_000_000L;

    private final KrakenStandIn server = new KrakenStandIn(0);
    private final PortName name = PortName.parse("http://127.0.0.1:" + server.port());
    private final byte[] buffer = new byte[4096];
    private KrakenPoller poller = new KrakenPoller(name, Objects.requireNonNull(ReusableSocket.create()), LONG_NS);

    KrakenPollerTest() throws IOException {}

    @AfterEach
    void close() throws IOException {
        poller.close();
        server.close();
    }

    private static String row(long timeMs, int bearing) {
        return Samples.kraken(timeMs, "" + bearing, "0, 0", "0");
    }

    private void openOn(Framing framing, String file) throws IOException {
        server.hold(framing, file);
        poller.open();
        assertThat(poller.read(buffer)).isZero();
    }

    /** The bearings that one look at a file brings. */
    private List<String> look(Framing framing, String file) throws IOException {
        server.hold(framing, file);
        poller.tend();
        return new String(buffer, 0, poller.read(buffer), US_ASCII)
                .lines()
                .map(line -> line.split(", ")[1])
                .toList();
    }

    private List<String> look(String file) throws IOException {
        return look(Framing.LENGTH_AND_CLOSE, file);
    }

    @ParameterizedTest
    @EnumSource
    void eachNewRowComesOnceAndAStaleOneNever(Framing framing) throws IOException {
        openOn(framing, row(TIME, 1));
        assertThat(look(framing, row(TIME, 1))).isEmpty();
        String frame = row(TIME + 436, 2) + row(TIME + 436, 3);
        assertThat(look(framing, frame)).containsExactly("2", "3");
        assertThat(look(framing, "")).isEmpty();
        assertThat(look(framing, frame)).isEmpty();
        assertThat(server.connections).hasValue(framing == Framing.KEEP_ALIVE || framing == Framing.CHUNKED ? 1 : 5);
    }

    @Test
    void theJdksOwnSocketServesAsWell() throws IOException {
        poller = new KrakenPoller(name, new PlainSocket(), LONG_NS);
        eachNewRowComesOnceAndAStaleOneNever(Framing.UNANNOUNCED_CLOSE);
    }

    @Test
    void aHalfWrittenRowWaitsAndTheRemainsOfAnOldOneAreLeftOut() throws IOException {
        String old = row(TIME, 1) + row(TIME, 2);
        openOn(Framing.LENGTH_AND_CLOSE, old.substring(0, 30));
        assertThat(look(old)).isEmpty();
        String frame = row(TIME + 436, 3) + row(TIME + 436, 4);
        assertThat(look(frame.substring(0, frame.length() - 500))).containsExactly("3");
        assertThat(look(frame)).containsExactly("4");
        assertThat(look(row(TIME + 872, 555) + frame.substring(100))).containsExactly("555");
    }

    @Test
    void theFirstRowInAnEmptyFileCountsIfItsTimeIsThePresent() throws IOException {
        openOn(Framing.LENGTH_AND_CLOSE, "");
        assertThat(look(row(TIME, 1))).isEmpty();
        openOn(Framing.LENGTH_AND_CLOSE, "");
        assertThat(look(row(System.currentTimeMillis(), 2))).containsExactly("2");
    }

    @Test
    void aClockThatIsSetBackLosesNoRow() throws IOException {
        openOn(Framing.LENGTH_AND_CLOSE, row(TIME, 1));
        assertThat(look(row(TIME - 3_600_000, 2))).containsExactly("2");
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP/1.1 404 Not Found~~, status 404",
        "HTTP/1.1 500 Oops~~, an error",
        "SSH-2.0-OpenSSH~, not HTTP",
        "HTTP/1.1 200 OK~Content-Length: 99999999999999~~, larger than 1 MiB",
        "HTTP/1.1 200 OK~Content-Length: 50~~17, broke off",
        "HTTP/1.1 200 OK~Transfer-Encoding: chunked~~zz~, not HTTP",
        "HTTP/1.1 200 OK~~<DATA>, Kraken App"
    })
    void aBadReplyIsNamed(String reply, String reason) {
        server.answer(reply.replace("~", "\r\n"), true);
        assertThatThrownBy(poller::open).hasMessageContaining(reason);
    }

    @Test
    void aReplyWithNoEndIsGivenUp() {
        server.hold(Framing.UNTIL_CLOSED, row(TIME, 1).repeat(500));
        assertThatThrownBy(poller::open).hasMessageContaining("larger than 1 MiB");
    }

    @Test
    void damagedRepliesReadAlikeHoweverTheyAreSplit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 300; run++) {
            byte[] bytes = Framing.values()[run % 4].around(row(TIME + 1, 2)).getBytes(US_ASCII);
            bytes[random.nextInt(120)] = (byte) random.nextInt();
            assertThat(newsIn(bytes, 1 + random.nextInt(9))).isEqualTo(newsIn(bytes, bytes.length));
        }
    }

    private static String newsIn(byte[] bytes, int size) {
        FreshRows rows = new FreshRows();
        rows.finish(TIME);
        HttpReply reply = new HttpReply(rows);
        reply.begin();
        for (int at = 0; at < bytes.length; at += size) {
            reply.take(Arrays.copyOfRange(bytes, at, at + size), Math.min(size, bytes.length - at));
        }
        return reply.state() + new String(rows.text, 0, rows.finish(TIME), US_ASCII);
    }

    @Test
    void reconnectingAllocatesNothing() throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        openOn(Framing.LENGTH_AND_CLOSE, row(TIME, 1));
        long least = Long.MAX_VALUE;
        for (int frame = 1; frame <= 10; frame++) {
            server.hold(Framing.LENGTH_AND_CLOSE, row(TIME + frame, 1));
            long before = threads.getCurrentThreadAllocatedBytes();
            poller.tend();
            int count = poller.read(buffer);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(count).isPositive();
        }
        assertThat(least).isZero();
    }

    @Test
    void aServerThatHangsIsGivenUp() {
        poller = new KrakenPoller(name, Objects.requireNonNull(ReusableSocket.create()), 50_000_000);
        server.answer("HTTP/1.1 200 OK\r\n", false);
        assertThatThrownBy(poller::open).hasMessageContaining("no whole reply in time");
    }

    @Test
    void oneErrorLosesNothing() throws IOException {
        openOn(Framing.KEEP_ALIVE, row(TIME, 1));
        server.answer("HTTP/1.1 503 Busy\r\n\r\n", false);
        poller.tend();
        assertThat(look(row(TIME + 436, 2))).containsExactly("2");
    }

    @Test
    void aServerThatRestartsIsLostAndFoundAgain() throws Exception {
        StringBuffer messages = new StringBuffer();
        poller = new KrakenPoller(name, Objects.requireNonNull(ReusableSocket.create()), 600_000_000);
        var port = new SupervisedPort(
                "kraken", poller, (bytes, length) -> messages.append(new String(bytes, 0, length, US_ASCII)));
        server.hold(Framing.LENGTH_AND_CLOSE, row(TIME, 1));
        port.markAsRead();
        port.openFirst(false);
        server.close();
        port.start();
        awaitLost(port, true);
        try (KrakenStandIn again = new KrakenStandIn(name.number())) {
            again.hold(Framing.KEEP_ALIVE, row(TIME + 100, 1));
            awaitLost(port, false);
            again.hold(Framing.KEEP_ALIVE, row(TIME + 200, 2));
            while (port.read(buffer) == 0) {
                Thread.sleep(1);
            }
        } finally {
            port.close();
        }
        assertThat(new String(buffer, US_ASCII)).startsWith(TIME + 200 + ", 2,");
        assertThat(messages).contains("no answer", "the line is lost");
    }

    /** What was written while it was lost is stale, so no row may come. */
    private void awaitLost(SupervisedPort port, boolean lost) throws InterruptedException {
        while (port.isLost() != lost) {
            assertThat(port.read(buffer)).isNotPositive();
            Thread.sleep(1);
        }
    }
}
