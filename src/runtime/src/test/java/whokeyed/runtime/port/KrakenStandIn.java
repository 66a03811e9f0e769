package whokeyed.runtime.port;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/** A web server on loopback that gives whatever reply it is told to, to one client at a time. */
final class KrakenStandIn implements AutoCloseable {
    /** How a body is framed. The first is what PHP's server sends, and the second what miniserve does. */
    enum Framing {
        LENGTH_AND_CLOSE,
        KEEP_ALIVE,
        CHUNKED,
        UNTIL_CLOSED,
        UNANNOUNCED_CLOSE;

        String around(String body) {
            String length = "Content-Length: " + body.length() + "\r\n\r\n";
            int half = body.length() / 2;
            return switch (this) {
                case LENGTH_AND_CLOSE -> "HTTP/1.1 200 OK\r\nConnection: close\r\n" + length + body;
                case KEEP_ALIVE, UNANNOUNCED_CLOSE ->
                    "HTTP/1.1 200 OK\r\n" + length.replace("Content-L", "content-l") + body;
                case CHUNKED ->
                    "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n" + chunk(body.substring(0, half))
                            + chunk(body.substring(half)) + "0\r\nX-Trailer: 1\r\n\r\n";
                case UNTIL_CLOSED -> "HTTP/1.0 200 OK\r\n\r\n" + body;
            };
        }

        private static String chunk(String part) {
            return part.isEmpty() ? "" : Integer.toHexString(part.length()) + ";x=1\r\n" + part + "\r\n";
        }
    }

    final AtomicInteger connections = new AtomicInteger();
    private final ServerSocket server;
    private final Thread thread = new Thread(this::serve);
    private volatile Socket client = new Socket();
    private volatile String reply = "";
    private volatile boolean closes;

    /** Port 0 is any that is free. */
    KrakenStandIn(int port) throws IOException {
        server = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
        thread.start();
    }

    int port() {
        return server.getLocalPort();
    }

    void hold(Framing framing, String body) {
        answer(framing.around(body), framing != Framing.KEEP_ALIVE && framing != Framing.CHUNKED);
    }

    void answer(String bytes, boolean thenClose) {
        reply = bytes;
        closes = thenClose;
    }

    @Override
    public void close() throws IOException {
        server.close();
        while (thread.isAlive()) {
            client.close();
            Thread.yield();
        }
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket accepted = server.accept()) {
                client = accepted;
                connections.incrementAndGet();
                var in = new BufferedReader(new InputStreamReader(accepted.getInputStream(), US_ASCII));
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    if (line.isEmpty()) {
                        boolean last = closes;
                        accepted.getOutputStream().write(reply.getBytes(US_ASCII));
                        if (last) {
                            break;
                        }
                    }
                }
            } catch (IOException e) {
                // The client has gone, or the test is over.
            }
        }
    }
}
