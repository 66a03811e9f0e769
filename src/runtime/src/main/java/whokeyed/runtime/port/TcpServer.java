package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * Serves lines of output over TCP. A client's first byte is the start of a line. One that stops reading is cut off, after
 * holding up the others once, for a quarter of a second.
 */
final class TcpServer implements Connection {
    private static final int MOST_CLIENTS = 16;
    private static final long PATIENCE_NS = 250_000_000;
    private static final long RETRY_PERIOD_NS = 5_000_000;

    private final ServerSocketChannel server;
    private final BlockingQueue<SocketChannel> newcomers = new ArrayBlockingQueue<>(MOST_CLIENTS);
    private final List<SocketChannel> clients = new ArrayList<>(MOST_CLIENTS);
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(8192);
    private boolean inLine;

    TcpServer(PortName name) throws IOException {
        InetSocketAddress address = Sockets.address(name);
        server = ServerSocketChannel.open();
        try {
            server.bind(address);
        } catch (IOException e) {
            throw Sockets.cannotListen(server, e);
        }
        // Each asking for a client allocates, so one thread asks once, and waits.
        Thread doorman = new Thread(this::accept, name.label());
        doorman.setDaemon(true);
        doorman.start();
    }

    @Override
    public int read(byte[] buffer) {
        return 0;
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
        int at = from;
        while (at < from + length) {
            if (!inLine) {
                admit();
            }
            int end = Math.min(from + length, at + outgoing.capacity());
            for (int i = at; inLine && i < end; i++) {
                end = bytes[i] == '\n' ? i + 1 : end;
            }
            outgoing.clear().put(bytes, at, end - at).flip();
            for (int i = clients.size() - 1; i >= 0; i--) {
                if (!takesAll(clients.get(i))) {
                    Sockets.close(clients.remove(i));
                }
            }
            inLine = bytes[end - 1] != '\n';
            at = end;
        }
    }

    @Override
    public synchronized void close() {
        Sockets.close(server);
        admit();
        clients.forEach(Sockets::close);
    }

    private void accept() {
        while (server.isOpen()) {
            try {
                SocketChannel client = server.accept();
                client.configureBlocking(false);
                while (!newcomers.offer(client)) {
                    Optional.ofNullable(newcomers.poll()).ifPresent(Sockets::close);
                }
            } catch (IOException e) {
                // The server is closed, or the process is out of files for now.
                LockSupport.parkNanos(PATIENCE_NS);
            }
        }
    }

    /** The oldest gives way, as it is the likeliest to have gone without a word. */
    private void admit() {
        for (SocketChannel client = newcomers.poll(); client != null; client = newcomers.poll()) {
            if (clients.size() == MOST_CLIENTS) {
                Sockets.close(clients.remove(0));
            }
            clients.add(client);
        }
    }

    private boolean takesAll(SocketChannel client) {
        try {
            client.write(outgoing.rewind());
            for (long waitedNs = 0; outgoing.hasRemaining() && waitedNs < PATIENCE_NS; waitedNs += RETRY_PERIOD_NS) {
                LockSupport.parkNanos(RETRY_PERIOD_NS);
                client.write(outgoing);
            }
            return !outgoing.hasRemaining();
        } catch (IOException e) {
            return false;
        }
    }
}
