package whokeyed.runtime.port;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Groups are joined and sent to on loopback alone. */
@Timeout(30)
@EnabledOnOs(OS.LINUX)
class MulticastTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @Test
    void twoListenersShareAGroupAndHearNoOther() throws Exception {
        int port;
        try (DatagramSocket free = new DatagramSocket(0, LOOPBACK)) {
            port = free.getLocalPort();
        }
        List<Udp> listeners = List.of(join("239.192.0.1", port), join("239.192.0.1", port), join("239.192.0.2", port));
        try (DatagramChannel sender = DatagramChannel.open(StandardProtocolFamily.INET)) {
            sender.setOption(StandardSocketOptions.IP_MULTICAST_IF, NetworkInterface.getByName("lo"))
                    .setOption(StandardSocketOptions.IP_MULTICAST_TTL, 0)
                    .bind(new InetSocketAddress(LOOPBACK, 0));
            sender.send(ByteBuffer.wrap("two".getBytes(US_ASCII)), new InetSocketAddress("239.192.0.2", port));
            sender.send(ByteBuffer.wrap("one".getBytes(US_ASCII)), new InetSocketAddress("239.192.0.1", port));
            assertThat(listeners).map(MulticastTest::next).containsExactly("one", "one", "two");
        } finally {
            listeners.forEach(Udp::close);
        }
    }

    @Test
    void anInterfaceMustExistAndGoWithAGroup() {
        assertThatThrownBy(() -> new Udp(PortName.parse("udp://239.192.0.1:60001@nosuch9"), true))
                .isInstanceOf(Endpoint.AbsentException.class);
        assertThatThrownBy(() -> new Udp(PortName.parse("udp://:60001@lo"), true))
                .hasMessageContaining("only for a multicast group");
    }

    private static Udp join(String group, int port) throws IOException {
        return new Udp(PortName.parse("udp://" + group + ":" + port + "@lo"), true);
    }

    private static String next(Udp listener) throws IOException, InterruptedException {
        byte[] buffer = new byte[64];
        int count = listener.read(buffer);
        for (; count == 0; count = listener.read(buffer)) {
            Thread.sleep(1);
        }
        return new String(buffer, 0, count, US_ASCII);
    }
}
