package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.port.Endpoint.AbsentException;

/** One page of a web server, fetched again and again. The usual failures are made once, so they too allocate nothing. */
final class HttpPage {
    /** A host's name is looked up again after so many failures, since its address may have changed. */
    private static final int FAILURES_PER_LOOKUP = 60;

    private final AbsentException noAnswer = new AbsentException("no answer; check that the server is up");
    private final AbsentException hangs = new AbsentException("no whole reply in time; check the server");
    private final AbsentException cut = new AbsentException("the server broke off its reply");
    private final AbsentException malformed = new AbsentException("the reply is not HTTP; check the port's number");
    private final AbsentException tooLarge = new AbsentException("the reply is larger than 1 MiB; check the address");
    private final AbsentException notFound =
            new AbsentException("no such page (status 404); check the address, and that the KrakenSDR is running");
    private final AbsentException error =
            new AbsentException("the server answers with an error or a redirect; try the address in a browser");
    private final PortName name;
    private final ClientSocket socket;
    private final HttpReply reply;
    private final byte[] request;
    private final byte[] buffer = new byte[8192];
    private final long timeoutNs;
    private final boolean numeric;
    private @Nullable InetSocketAddress address;
    private int failures;
    private boolean connected;

    /** The timeout is for a whole reply, from the start of connecting. */
    HttpPage(PortName name, ClientSocket socket, long timeoutNs, IntConsumer body) {
        this.timeoutNs = timeoutNs;
        this.name = name;
        this.socket = socket;
        reply = new HttpReply(body);
        numeric = name.path().matches("[0-9.]+|\\[.*]");
        request = ("GET " + name.suffix() + " HTTP/1.1\r\nHost: " + name.path() + ":" + name.number()
                        + "\r\nUser-Agent: whokeyed\r\nAccept-Encoding: identity\r\nCache-Control: no-cache\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** Passes on the page's bytes, and throws if they were not all of it. */
    void fetch() throws IOException {
        long deadlineNs = System.nanoTime() + timeoutNs;
        reply.begin();
        try {
            // A server may close a connection that it had kept, at any time between two replies.
            if (!connected || socket.read(buffer, 1) != 0 || !exchange(deadlineNs)) {
                connect(deadlineNs);
                exchange(deadlineNs);
            }
        } catch (AbsentException e) {
            throw e;
        } catch (IOException e) {
            throw reply.hasBegun() ? cut : noAnswer;
        } finally {
            if (!reply.keepsAlive()) {
                close();
            }
        }
        if (reply.state() != HttpReply.State.WHOLE) {
            throw fault();
        }
    }

    void close() {
        connected = false;
        socket.close();
    }

    private void connect(long deadlineNs) throws IOException {
        if (address == null || (!numeric && ++failures % FAILURES_PER_LOOKUP == 0)) {
            address = Sockets.address(name);
        }
        connected = socket.connect(address, msUntil(deadlineNs));
        if (!connected) {
            throw noAnswer;
        }
        failures = 0;
    }

    /** Asks, and reads to the end of the reply or of the connection. Returns whether anything came. */
    private boolean exchange(long deadlineNs) throws IOException {
        socket.write(request);
        while (!reply.hasEnded()) {
            int count = socket.read(buffer, msUntil(deadlineNs));
            if (count == ClientSocket.END) {
                reply.closed();
                break;
            }
            reply.take(buffer, count);
        }
        return reply.hasBegun();
    }

    private int msUntil(long deadlineNs) throws AbsentException {
        long leftMs = (deadlineNs - System.nanoTime()) / 1_000_000;
        if (leftMs <= 0) {
            throw hangs;
        }
        return (int) leftMs;
    }

    private AbsentException fault() {
        if (reply.state() == HttpReply.State.ERROR) {
            return reply.status() == HttpReply.NOT_FOUND ? notFound : error;
        }
        return reply.state() == HttpReply.State.MALFORMED
                ? malformed
                : reply.state() == HttpReply.State.TOO_LARGE ? tooLarge : cut;
    }
}
