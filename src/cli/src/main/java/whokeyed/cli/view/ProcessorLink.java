package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventStream;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.BadInputException;

/**
 * Follows the events of {@code run --events-out}, and connects again whenever they stop. The processor counts as
 * connected from its first event, since the kernel accepts connections for a hung one too.
 */
final class ProcessorLink {
    /** Ten snapshots' time. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Pattern SCHEME = Pattern.compile("tcp:|[a-zA-Z]+://");

    private enum Told {
        NOTHING,
        CONNECTED,
        AWAY
    }

    private final PortName processor;
    private final Duration patience;
    private final Consumer<String> notes;
    private Told told = Told.NOTHING;
    private boolean complained;
    private long eventNs;

    ProcessorLink(String address, Duration patience, Consumer<String> notes) {
        if (!address.startsWith("tcp:")) {
            throw new BadInputException(address + ": a processor is followed at its --events-out, as tcp://HOST:PORT");
        }
        processor = PortName.parse(address);
        this.patience = patience;
        this.notes = notes;
    }

    static boolean isAddress(String source) {
        return SCHEME.matcher(source).lookingAt();
    }

    /** Goes on until the thread is interrupted. */
    void follow(Watch watch) throws InterruptedException {
        while (true) {
            try (Socket socket = new Socket()) {
                socket.connect(resolve(), (int) patience.toMillis());
                read(socket, watch);
            } catch (IOException e) {
                if (told != Told.AWAY) {
                    watch.processorAway();
                    tell(Told.AWAY, "is away (" + reason(e) + "); trying until it is back");
                }
            }
            Thread.sleep(patience.toMillis() / 10);
        }
    }

    /** A name is looked up for each try. A processor that listens on every address is on this machine. */
    private InetSocketAddress resolve() throws UnknownHostException {
        InetAddress found = InetAddress.getByName(processor.path());
        return new InetSocketAddress(
                found.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : found, processor.number());
    }

    private void read(Socket socket, Watch watch) throws IOException {
        eventNs = System.nanoTime();
        EventStream events = new EventStream(new Unending(socket));
        for (Event event = events.next(); event != null; event = events.next()) {
            if (event instanceof Event.Unusable line) {
                if (!complained) {
                    notes.accept(processor.label() + ": " + line.complaint());
                }
                complained = true;
                watch.take(event);
            } else {
                watch.takeFromProcessor(event);
                eventNs = System.nanoTime();
                if (told != Told.CONNECTED) {
                    tell(Told.CONNECTED, "is connected");
                }
            }
        }
    }

    private void tell(Told state, String words) {
        told = state;
        notes.accept("the processor at " + processor.label() + " " + words);
    }

    private String reason(IOException e) {
        if (e instanceof SocketTimeoutException) {
            return "no event for " + patience.toSeconds() + " s";
        }
        return e instanceof UnknownHostException ? "no such host" : String.valueOf(e.getMessage());
    }

    /** Fails where the stream ends, so that a torn line is never given, and where only noise has come for too long. */
    private final class Unending extends FilterReader {
        private final Socket socket;

        Unending(Socket socket) throws IOException {
            super(new InputStreamReader(socket.getInputStream(), UTF_8));
            this.socket = socket;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            long leftMs = patience.minusNanos(System.nanoTime() - eventNs).toMillis();
            if (leftMs <= 0) {
                throw new SocketTimeoutException();
            }
            socket.setSoTimeout((int) leftMs);
            int count = super.read(into, offset, length);
            if (count < 0) {
                throw new EOFException("it closed the connection");
            }
            return count;
        }
    }
}
