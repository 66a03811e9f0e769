package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;

/** Serves output to chart plotters over TCP. One that stops reading is cut off, and costs the others nothing. */
final class TcpServer implements Connection {
    private static final int MOST_CLIENTS = 16;

    private final ServerSocketChannel server;
    private final List<SocketChannel> clients = new ArrayList<>(MOST_CLIENTS);
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(4096);

    TcpServer(PortName name) throws IOException {
        InetSocketAddress address = Sockets.address(name);
        server = ServerSocketChannel.open();
        try {
            server.bind(address).configureBlocking(false);
        } catch (IOException e) {
            throw Sockets.cannotListen(server, e);
        }
    }

    @Override
    public int read(byte[] buffer) {
        return 0;
    }

    /** Clients are let in when there is something to send, so that waiting for them costs nothing. */
    @Override
    public synchronized void write(byte[] bytes, int from, int length) throws IOException {
        for (SocketChannel client = server.accept(); client != null; client = server.accept()) {
            client.configureBlocking(false);
            if (clients.size() == MOST_CLIENTS) {
                Sockets.close(clients.remove(0));
            }
            clients.add(client);
        }
        for (int at = 0; at < length; at += outgoing.capacity()) {
            outgoing.clear()
                    .put(bytes, from + at, Math.min(length - at, outgoing.capacity()))
                    .flip();
            for (int i = clients.size() - 1; i >= 0; i--) {
                if (!takesAll(clients.get(i))) {
                    Sockets.close(clients.remove(i));
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        clients.forEach(Sockets::close);
        Sockets.close(server);
    }

    private boolean takesAll(SocketChannel client) {
        try {
            return client.write(outgoing.rewind()) == outgoing.limit();
        } catch (IOException e) {
            return false;
        }
    }
}
