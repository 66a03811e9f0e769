package whokeyed.runtime.port;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.nio.channels.DatagramChannel;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ports that are not serial lines, on loopback. */
@Timeout(30)
class NetworkTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final StringBuffer messages = new StringBuffer();
    private final SupervisedPorts links =
            new SupervisedPorts((bytes, length) -> messages.append(new String(bytes, 0, length, US_ASCII)));
    private final byte[] buffer = new byte[4096];

    @AfterEach
    void close() throws InterruptedException {
        links.close();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    private SupervisedPort open(String name) {
        SupervisedPort link = links.input(PortName.parse(name), InputStream.nullInputStream());
        links.open(false);
        return link;
    }

    /** Reads until there are this many characters. A break in the stream is shown as a bar. */
    private String read(SupervisedPort link, int length) throws InterruptedException {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            int count = link.read(buffer);
            text.append(count == Input.BROKEN ? "|" : new String(buffer, 0, count, US_ASCII));
            Thread.sleep(1);
        }
        return text.toString();
    }

    @Test
    void aTcpServerThatComesLateAndRestartsIsHeardEachTime() throws Exception {
        int port = freePort();
        SupervisedPort link = open("tcp://127.0.0.1:" + port);
        assertThat(messages).containsOnlyOnce("no answer");
        try (ServerSocket server = new ServerSocket(port, 1, LOOPBACK)) {
            for (String word : new String[] {"first", "second"}) {
                try (Socket client = server.accept()) {
                    client.getOutputStream().write(word.getBytes(US_ASCII));
                }
                assertThat(read(link, word.length() + 1)).isEqualTo(word + "|");
            }
        }
        assertThat(messages).contains("the line is lost");
    }

    @Test
    void datagramsKeepTheirCutsAndAWholeSentenceGetsItsLineEnd() throws Exception {
        int port = freePort();
        SupervisedPort link = open("udp://:" + port);
        String large = "x".repeat(9000);
        try (DatagramSocket sender = new DatagramSocket(0, LOOPBACK)) {
            for (String text : new String[] {"$A,1", "*5C", "\r\n$B*42", large}) {
                sender.send(new DatagramPacket(text.getBytes(US_ASCII), text.length(), LOOPBACK, port));
            }
        }
        assertThat(read(link, 9015)).isEqualTo("$A,1*5C\r\n$B*42\n" + large);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void everyDatagramOfABurstIsReadOrCountedAsDropped() throws Exception {
        int port = freePort();
        SupervisedPort link = open("udp://:" + port);
        int sent = 5000;
        int size = 2 * buffer.length;
        try (DatagramSocket sender = new DatagramSocket(0, LOOPBACK)) {
            for (int i = 0; i < sent; i++) {
                sender.send(new DatagramPacket(new byte[size], size, LOOPBACK, port));
            }
        }
        long bytes = 0;
        while (bytes + size * links.droppedDatagrams() < (long) size * sent) {
            int count = link.read(buffer);
            bytes += count;
            Thread.sleep(count == 0 ? 1 : 0);
        }
        assertThat(links.droppedDatagrams()).isPositive().isEqualTo(sent - bytes / size);
        assertThat(messages).containsOnlyOnce("the kernel dropped");
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(booleans = {false, true})
    void dropsAreFoundInEitherTableWithoutAllocating(boolean onlyIpv4) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (DatagramChannel channel =
                onlyIpv4 ? DatagramChannel.open(StandardProtocolFamily.INET) : DatagramChannel.open()) {
            channel.bind(new InetSocketAddress(LOOPBACK, 0));
            KernelDrops drops = Objects.requireNonNull(KernelDrops.of((InetSocketAddress) channel.getLocalAddress()));
            long before = threads.getCurrentThreadAllocatedBytes();
            long total = drops.total();
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isZero();
            assertThat(total).isZero();
            drops.close();
        }
    }

    @Test
    void readingTheNetworkAllocatesNothing() throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int port = freePort();
        try (ServerSocket server = new ServerSocket(port, 1, LOOPBACK);
                DatagramSocket sender = new DatagramSocket(0, LOOPBACK)) {
            SupervisedPort udp = links.input(PortName.parse("udp://:" + port), InputStream.nullInputStream());
            SupervisedPort tcp = open("tcp://:" + port);
            int allocating = 0;
            try (Socket client = server.accept()) {
                for (int i = 0; i < 200; i++) {
                    sender.send(new DatagramPacket(new byte[9], 9, LOOPBACK, port));
                    client.getOutputStream().write(i);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    udp.read(buffer);
                    tcp.read(buffer);
                    allocating += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
                }
            }
            assertThat(allocating)
                    .as("reads that allocated, as the first ones link the JDK's code")
                    .isLessThan(10);
        }
    }

    @Test
    void standardInputIsReadToItsEnd() throws InterruptedException {
        String text = "0123456789".repeat(2000);
        SupervisedPort link = links.input(PortName.parse("-"), new ByteArrayInputStream(text.getBytes(US_ASCII)));
        links.open(false);
        assertThat(read(link, text.length() + 1)).isEqualTo(text + "|");
        while (!links.ended()) {
            Thread.sleep(5);
        }
        assertThat(messages).isEmpty();
    }

    /** Sends a line until the server's own thread has let the client in. */
    private static void greet(SupervisedPort server, Socket client) throws IOException {
        while (client.getInputStream().available() == 0) {
            server.output().write("$A\r\n".getBytes(US_ASCII));
            LockSupport.parkNanos(5_000_000);
        }
    }

    @Test
    void aClientStartsAtTheStartOfALineAndOneThatStopsReadingIsCutOff() throws IOException {
        int port = freePort();
        SupervisedPort tcp = links.output(PortName.parse("tcp://:" + port));
        links.open(false);
        tcp.output().write("$HALF".getBytes(US_ASCII));
        try (Socket page = new Socket(LOOPBACK, port)) {
            greet(tcp, page);
            assertThat(page.getInputStream().readNBytes(4)).asString().isEqualTo("$A\r\n");
            byte[] flood = ("x".repeat(999) + "\n").repeat(32_000).getBytes(US_ASCII);
            tcp.output().write(flood);
            assertThat(page.getInputStream().readAllBytes().length).isLessThan(flood.length);
        }
    }

    @Test
    void outputReachesATcpClientAndAUdpListener() throws IOException {
        int port = freePort();
        try (DatagramSocket listener = new DatagramSocket(0, LOOPBACK)) {
            SupervisedPort tcp = links.output(PortName.parse("tcp://:" + port));
            SupervisedPort udp = links.output(PortName.parse("udp://:" + listener.getLocalPort()));
            links.open(false);
            try (Socket plotter = new Socket(LOOPBACK, port)) {
                greet(tcp, plotter);
                assertThat(plotter.getInputStream().readNBytes(4)).asString().isEqualTo("$A\r\n");
            }
            udp.output().write("$A\r\n$B\r\n".getBytes(US_ASCII));
            DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
            listener.receive(packet);
            assertThat(new String(buffer, 0, packet.getLength(), US_ASCII)).isEqualTo("$A\r\n");
        }
    }

    @Test
    void anAddressIsLoopbackUnlessGivenAndOneInUseIsRefused() throws IOException {
        assertThat(PortName.parse("tcp://:10110").path()).isEqualTo("127.0.0.1");
        assertThat(PortName.parse("udp:10110").path()).isEqualTo("127.0.0.1");
        assertThatThrownBy(() -> PortName.parse("udp://host")).hasMessageContaining("udp://HOST:PORT");
        try (DatagramSocket taken = new DatagramSocket(0, LOOPBACK)) {
            assertThatThrownBy(() -> open("udp://:" + taken.getLocalPort())).hasMessageContaining("cannot listen");
        }
    }
}
