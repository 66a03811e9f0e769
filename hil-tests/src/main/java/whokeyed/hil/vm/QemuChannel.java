package whokeyed.hil.vm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Map;

/** Commands and replies in JSON, a line each, as QEMU's monitor (QMP) and its guest agent both speak them. */
final class QemuChannel implements Closeable {
    private final ObjectMapper json = new ObjectMapper();
    private final ByteBuffer received = ByteBuffer.allocate(1 << 16).flip();
    private final SocketChannel socket;
    private final Selector selector;
    private final double timeoutS;

    QemuChannel(Path path, double timeoutS) throws IOException {
        this.timeoutS = timeoutS;
        socket = SocketChannel.open(UnixDomainSocketAddress.of(path));
        selector = Selector.open();
        socket.configureBlocking(false);
    }

    /** Returns the command's result, passing over greetings and events. */
    synchronized JsonNode execute(String command, Map<String, ?> arguments) throws IOException, InterruptedException {
        long deadlineNs = System.nanoTime() + Math.round(timeoutS * 1e9);
        String request = json.writeValueAsString(Map.of("execute", command, "arguments", arguments)) + "\n";
        ByteBuffer bytes = ByteBuffer.wrap(request.getBytes(UTF_8));
        while (bytes.hasRemaining()) {
            await(SelectionKey.OP_WRITE, deadlineNs);
            socket.write(bytes);
        }
        while (true) {
            JsonNode reply = json.readTree(line(deadlineNs));
            if (reply.has("error")) {
                throw new IOException("QEMU refused " + command + ": "
                        + reply.path("error").path("desc").asText());
            }
            if (reply.has("return")) {
                return reply.get("return");
            }
        }
    }

    private byte[] line(long deadlineNs) throws IOException, InterruptedException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (true) {
            while (received.hasRemaining()) {
                byte next = received.get();
                if (next == '\n') {
                    return line.toByteArray();
                }
                line.write(next);
            }
            await(SelectionKey.OP_READ, deadlineNs);
            int length = socket.read(received.clear());
            received.flip();
            if (length < 0) {
                throw new IOException("QEMU has ended");
            }
        }
    }

    private void await(int operation, long deadlineNs) throws IOException, InterruptedException {
        long leftMs = (deadlineNs - System.nanoTime()) / 1_000_000;
        if (leftMs <= 0) {
            throw new IOException("the guest gave no answer for " + timeoutS + " s");
        }
        socket.register(selector, operation);
        selector.select(ready -> {}, leftMs);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            selector.close();
        }
    }
}
