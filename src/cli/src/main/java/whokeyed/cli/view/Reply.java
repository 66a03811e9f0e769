package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The answer to one request, made by the thread that writes it. */
final class Reply {
    /** As the JDK's server has it: the content goes in chunks. */
    static final long UNKNOWN_LENGTH = 0;

    /** Writes what follows the headers. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final HttpExchange exchange;
    private final Thread writer = Thread.currentThread();
    private volatile long progressNs = System.nanoTime();
    private boolean finished;

    Reply(HttpExchange exchange) {
        this.exchange = exchange;
    }

    Reply header(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
        return this;
    }

    void refuse(int code, String why) throws IOException {
        send(code, "text/plain", (why + "\n").getBytes(UTF_8));
    }

    void send(Body body) throws IOException {
        stream(200, "application/json", body.length(), body::writeTo);
    }

    void send(int code, String type, byte[] content) throws IOException {
        stream(code, type, content.length, out -> out.write(content));
    }

    /**
     * A failure must reach the server with the content still open. It then drops the connection, where closing would
     * make half a download look whole.
     */
    void stream(int code, String type, long length, Content content) throws IOException {
        boolean wanted = !exchange.getRequestMethod().equals("HEAD");
        header("Content-Type", type + "; charset=utf-8");
        exchange.sendResponseHeaders(code, wanted ? length : -1);
        if (wanted) {
            OutputStream out = new BufferedOutputStream(exchange.getResponseBody());
            content.writeTo(out);
            out.close();
        }
        exchange.close();
    }

    boolean hasBegun() {
        return exchange.getResponseCode() > 0;
    }

    /** A long answer says now and then that it has not stalled. */
    void progress() {
        progressNs = System.nanoTime();
    }

    /** An interrupt closes the connection on which the writer is blocked. */
    synchronized void abortIfStalled(long patienceNs) {
        if (!finished && System.nanoTime() - progressNs > patienceNs) {
            writer.interrupt();
        }
    }

    /** Its thread may now go on to another request. */
    synchronized void finish() {
        finished = true;
    }
}
