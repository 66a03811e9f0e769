package whokeyed.runtime.port;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a multiplexer that serves NMEA over TCP.
 *
 * <p>Keepalive finds a peer that has gone, but not one that answers and has stopped serving us. Nor does silence prove
 * that, since a finder is silent between calls. So after a long silence a standby connection is opened beside the first,
 * and whichever speaks first is kept. Nothing is lost or doubled, and there is no fault to report.
 *
 * <p>The supervisor opens and closes sockets. Only the step chooses between them, and it hands back the loser.
 */
final class TcpClient implements Connection {
    private static final int CONNECT_TIMEOUT_MS = 2000;

    /** What the supervisor asks the step to do with a standby that has stayed silent. */
    private enum Request {
        KEEP,
        DISCARD,
        PROMOTE
    }

    private final ByteBuffer received = ByteBuffer.allocateDirect(4096).limit(0);
    private final PortName name;
    private final SilenceLimit silence;
    private volatile SocketChannel channel;
    private volatile @Nullable SocketChannel standby;
    private volatile @Nullable SocketChannel retired;
    private volatile Request request = Request.KEEP;
    private volatile boolean heard;
    private boolean wantsStandby;

    /** Connects. The limit outlives the connection, with what it has learned. */
    TcpClient(PortName name, SilenceLimit silence) throws IOException {
        this.name = name;
        this.silence = silence;
        channel = connect(name);
        silence.reconnected();
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        if (!received.hasRemaining()) {
            SocketChannel second = standby;
            if (second == null && receive(channel) < 0) {
                throw new EOFException();
            }
            if (second != null && switchesTo(second)) {
                return Input.BROKEN;
            }
        }
        int count = Math.min(buffer.length, received.remaining());
        received.get(buffer, 0, count);
        if (count > 0) {
            heard = true;
        }
        return count;
    }

    @Override
    public void tend() throws IOException {
        boolean spoke = heard;
        if (spoke) {
            heard = false;
            wantsStandby = false;
        }
        if (silence.expires(spoke)) {
            // A server for one client at a time serves no standby until the first connection is closed.
            boolean givesUp = silence.givesUp();
            if (givesUp && standby == null) {
                throw new IOException("silent, and it takes no second connection");
            }
            request = givesUp ? Request.PROMOTE : Request.DISCARD;
            wantsStandby = !givesUp;
        }
        if (standby == null) {
            closeIfOpen(retired);
            retired = null;
            if (wantsStandby) {
                wantsStandby = false;
                openStandby();
            }
        }
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        throw new IOException("a TCP input cannot be written");
    }

    @Override
    public void close() {
        Sockets.close(channel);
        closeIfOpen(standby);
        closeIfOpen(retired);
    }

    /** Reads the first connection and, if that has nothing, the second. Returns whether the second has taken over. */
    private boolean switchesTo(SocketChannel second) {
        int fromFirst = receiveOrEnd(channel);
        int fromSecond = fromFirst > 0 ? 0 : receiveOrEnd(second);
        Request asked = request;
        boolean switches =
                fromFirst < 0 || fromSecond > 0 || (fromFirst == 0 && fromSecond == 0 && asked == Request.PROMOTE);
        if (switches) {
            retired = channel;
            channel = second;
            standby = null;
        } else if (fromFirst > 0 || fromSecond < 0 || asked == Request.DISCARD) {
            retired = second;
            standby = null;
        }
        return switches;
    }

    private int receiveOrEnd(SocketChannel from) {
        try {
            return receive(from);
        } catch (IOException e) {
            return -1;
        }
    }

    private int receive(SocketChannel from) throws IOException {
        try {
            return from.read(received.clear());
        } finally {
            received.flip();
        }
    }

    private void openStandby() {
        request = Request.KEEP;
        try {
            standby = connect(name);
        } catch (IOException e) {
            // Many servers take only one client, so this says nothing against the first connection.
        }
    }

    private static void closeIfOpen(@Nullable SocketChannel socket) {
        if (socket != null) {
            Sockets.close(socket);
        }
    }

    private static SocketChannel connect(PortName name) throws IOException {
        InetSocketAddress address = Sockets.address(name);
        SocketChannel socket = SocketChannel.open();
        try {
            socket.socket().connect(address, CONNECT_TIMEOUT_MS);
            // A multiplexer that loses power says no goodbye. These notice within half a minute, not two hours.
            socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 10);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 2);
            socket.configureBlocking(false);
            return socket;
        } catch (IOException e) {
            Sockets.close(socket);
            throw new Endpoint.AbsentException("no answer (" + e.getMessage() + "); check that the server is up");
        }
    }
}
