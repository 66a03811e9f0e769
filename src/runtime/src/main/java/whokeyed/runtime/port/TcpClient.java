package whokeyed.runtime.port;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import jdk.net.ExtendedSocketOptions;

/** A connection to a multiplexer that serves NMEA over TCP. */
final class TcpClient implements Connection {
    private static final int CONNECT_TIMEOUT_MS = 2000;

    private final ByteBuffer received = ByteBuffer.allocateDirect(4096);
    private final SocketChannel channel;

    TcpClient(PortName name) throws IOException {
        InetSocketAddress address = Sockets.address(name);
        channel = SocketChannel.open();
        try {
            channel.socket().connect(address, CONNECT_TIMEOUT_MS);
            // A multiplexer that loses power says no goodbye. These notice within half a minute, not two hours.
            channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            channel.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 10);
            channel.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 2);
            channel.configureBlocking(false);
        } catch (IOException e) {
            close();
            throw new Endpoint.AbsentException("no answer (" + e.getMessage() + "); check that the server is up");
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = channel.read(received.clear().limit(Math.min(buffer.length, received.capacity())));
        if (count < 0) {
            throw new EOFException();
        }
        received.get(0, buffer, 0, count);
        return count;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        throw new IOException("a TCP input cannot be written");
    }

    @Override
    public void close() {
        Sockets.close(channel);
    }
}
