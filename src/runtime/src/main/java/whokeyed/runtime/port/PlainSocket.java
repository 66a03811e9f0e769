package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;

/** The JDK's own socket, for where {@link ReusableSocket} cannot be had. Each connection allocates. */
final class PlainSocket implements ClientSocket {
    private volatile Socket socket = new Socket(Proxy.NO_PROXY);

    @Override
    public boolean connect(InetSocketAddress address, int timeoutMs) throws IOException {
        close();
        socket = new Socket(Proxy.NO_PROXY);
        socket.connect(address, timeoutMs);
        return true;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public int read(byte[] buffer, int timeoutMs) throws IOException {
        try {
            socket.setSoTimeout(timeoutMs);
            return socket.getInputStream().read(buffer);
        } catch (SocketTimeoutException e) {
            return 0;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            // It is being given up anyway, and the system has freed it.
        }
    }
}
