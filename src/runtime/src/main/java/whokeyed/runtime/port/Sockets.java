package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;

/** What the network connections share. */
final class Sockets {
    private Sockets() {}

    /** Looks the host up afresh, since a boat's network may come up after the board does. */
    static InetSocketAddress address(PortName name) throws IOException {
        InetSocketAddress address = new InetSocketAddress(name.path(), name.number());
        if (address.isUnresolved()) {
            throw new Endpoint.AbsentException("no such host; check its name");
        }
        return address;
    }

    /** The JDK allocates when it first writes to each kind of socket, so that is done at start-up, on loopback. */
    static void rehearseWriting() {
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        ByteBuffer oneByte = ByteBuffer.allocateDirect(1);
        try (DatagramChannel udp = DatagramChannel.open().bind(any);
                ServerSocketChannel server = ServerSocketChannel.open().bind(any);
                SocketChannel tcp = SocketChannel.open(server.getLocalAddress())) {
            udp.configureBlocking(false);
            udp.send(oneByte, udp.getLocalAddress());
            tcp.configureBlocking(false);
            tcp.write(oneByte.clear());
        } catch (IOException e) {
            // With no loopback, the first real write allocates a few hundred bytes.
        }
    }

    static IOException cannotListen(Channel channel, IOException e) {
        close(channel);
        return new IOException("cannot listen there (" + e.getMessage() + "); choose another address or port", e);
    }

    static void close(Channel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            // It is being given up anyway, and the system has freed it.
        }
    }
}
