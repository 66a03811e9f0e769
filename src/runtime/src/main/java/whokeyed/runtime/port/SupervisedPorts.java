package whokeyed.runtime.port;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.settings.BadInputException;

/**
 * All of a command's ports.
 *
 * <p>A port that is missing at the start is waited for. If no input at all has opened after five seconds, the names are
 * more likely wrong than late, and the command gives up, unless it was told to wait.
 */
public final class SupervisedPorts {
    private static final long GRACE_NS = 5_000_000_000L;
    private static final int USUAL_OUTPUT_BAUD = 4800;

    private final Map<String, SupervisedPort> serial = new LinkedHashMap<>();
    private final List<SupervisedPort> all = new ArrayList<>();
    private final List<SupervisedPort> inputs = new ArrayList<>();
    private final PluggedAdapters plugged = new PluggedAdapters(Path.of("/"));
    private final Sink messages;
    private boolean patient;
    private long startNs;

    /** The sink is written from several threads. */
    public SupervisedPorts(Sink messages) {
        this.messages = messages;
    }

    /** Adds a port to read. */
    public SupervisedPort input(PortName name, InputStream standardInput) {
        if (inputs.stream().anyMatch(port -> port.label().equals(name.label()))) {
            throw new BadInputException(name.label() + " is given twice; one --port reads all that a port carries");
        }
        SupervisedPort port = switch (name.kind()) {
            case SERIAL -> serial(name, name.number());
            case TCP -> {
                SilenceLimit silence = new SilenceLimit();
                yield add(name, () -> new TcpClient(name, silence));
            }
            case UDP -> add(name, () -> new Udp(name, true));
            case HTTP -> kraken(name);
            case STANDARD -> add(name, new StandardInput(standardInput));
        };
        port.markAsRead();
        inputs.add(port);
        return port;
    }

    /** Adds a port to write. A serial one may be an input as well. */
    public SupervisedPort output(PortName name) {
        if (name.kind() != PortName.Kind.SERIAL) {
            Sockets.rehearseWriting();
        }
        return switch (name.kind()) {
            case SERIAL -> serial(name, name.number() == 0 ? USUAL_OUTPUT_BAUD : name.number());
            case TCP -> add(name, () -> new TcpServer(name));
            case UDP -> add(name, () -> new Udp(name, false));
            case HTTP ->
                throw new BadInputException(
                        name.label() + " can only be read; give a port, or a tcp:// or udp:// address");
            case STANDARD -> throw new BadInputException("- is standard input; give a port or an address to write to");
        };
    }

    /** Opens every port, and keeps each open from then on. With {@code wait}, no fault ends the command. */
    public void open(boolean wait) {
        patient = wait;
        Map<SupervisedPort, String> troubles = new LinkedHashMap<>();
        for (SupervisedPort port : all) {
            String trouble = port.openFirst(wait);
            if (trouble != null) {
                troubles.put(port, trouble);
            }
        }
        String plan = wait || anyInputOpened() ? "; waiting for it" : "; waiting 5 s for it (--wait waits for ever)";
        troubles.forEach((port, trouble) -> port.say(trouble + plan));
        startNs = System.nanoTime();
        all.forEach(SupervisedPort::start);
    }

    /** Whether no input has opened in time. The user has been told why. */
    public boolean gaveUp() {
        return !patient && !anyInputOpened() && System.nanoTime() - startNs > GRACE_NS;
    }

    /** Whether every input has ended for good, as only standard input can. */
    public boolean ended() {
        for (int i = 0; i < inputs.size(); i++) {
            if (!inputs.get(i).ended()) {
                return false;
            }
        }
        return true;
    }

    /** How many times a line has been lost. */
    public long losses() {
        long sum = 0;
        for (int i = 0; i < all.size(); i++) {
            sum += all.get(i).losses();
        }
        return sum;
    }

    /** How many datagrams the kernel has dropped for want of room. */
    public long droppedDatagrams() {
        long sum = 0;
        for (int i = 0; i < inputs.size(); i++) {
            sum += inputs.get(i).drops();
        }
        return sum;
    }

    public void close() throws InterruptedException {
        for (SupervisedPort port : all) {
            port.close();
        }
    }

    private boolean anyInputOpened() {
        for (int i = 0; i < inputs.size(); i++) {
            if (inputs.get(i).everOpened()) {
                return true;
            }
        }
        return false;
    }

    private SupervisedPort serial(PortName name, int baud) {
        Consumer<String> notes = news -> new Text(1024)
                .add("whokeyed: ")
                .add(name.label())
                .add(": ")
                .add(news)
                .send(messages);
        return serial.computeIfAbsent(name.path(), path -> add(name, new SerialEndpoint(path, baud, plugged, notes)));
    }

    private SupervisedPort kraken(PortName name) {
        ClientSocket reusable = ReusableSocket.create();
        ClientSocket socket = reusable == null ? new PlainSocket() : reusable;
        SupervisedPort port = add(name, new KrakenPoller(name, socket, KrakenPoller.TIMEOUT_NS));
        if (reusable == null) {
            port.say("on this Java each new connection allocates, so the collector will run now and then");
        }
        return port;
    }

    private SupervisedPort add(PortName name, Endpoint endpoint) {
        SupervisedPort port = new SupervisedPort(name.label(), endpoint, messages);
        all.add(port);
        return port;
    }
}
