package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.Channel;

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
