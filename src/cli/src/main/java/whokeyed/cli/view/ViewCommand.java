package whokeyed.cli.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whokeyed.cli.Terminal;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventStream;
import whokeyed.runtime.settings.BadInputException;

/** {@code whokeyed view}. */
@Command(
        description = "Serves a page that shows the targets, the caller and the sensors' health, until it is stopped.",
        footer =
                "%nExamples:%n  whokeyed run --port /dev/ttyUSB0 --snapshots | whokeyed view -%n  whokeyed replay examples/harbour.log --snapshots | whokeyed view - --pace")
public final class ViewCommand implements Runnable {
    /** A file that starts with this many lines and no event among them is some other kind of file. */
    private static final int LINES_TO_JUDGE = 1000;

    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The JSON events of run or replay, best with --snapshots. - or nothing is standard input.")
    private String file = "-";

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description =
                    "Where to serve (default 8016 on loopback). Port 0 picks a free one. 0.0.0.0:8016 lets anyone on the network see the page.")
    private String listen = "8016";

    @Option(names = "--pace", description = "Play a saved stream at its own pace, and not all at once.")
    private boolean paced;

    public ViewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Address address = Address.parse(listen);
        boolean saved = checkFile();
        Watch watch = new Watch(paced || saved, System::nanoTime);
        // Being told to stop is the normal way to end, so the exit code is 0 and not the JVM's 143.
        Thread onSignal = new Thread(() -> Runtime.getRuntime().halt(0));
        try (Server server = new Server(address, watch)) {
            Runtime.getRuntime().addShutdownHook(onSignal);
            terminal.note("the page is at " + address.describe(server.port()));
            follow(watch);
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    /** Refuses a file that has no events, and says whether it is a file at all. A pipe cannot be read twice. */
    private boolean checkFile() {
        try {
            if (file.equals("-")
                    || Files.readAttributes(Path.of(file), BasicFileAttributes.class)
                            .isOther()) {
                return false;
            }
            try (EventStream events = new EventStream(terminal.openText(file))) {
                Event first = events.next();
                Event event = first;
                for (int i = 1; i < LINES_TO_JUDGE && event instanceof Event.Unusable; i++) {
                    event = events.next();
                }
                if (first instanceof Event.Unusable line && (event == null || event instanceof Event.Unusable)) {
                    throw new BadInputException(file + ": " + line.complaint());
                }
            }
            return true;
        } catch (IOException e) {
            throw Terminal.failure(file, e);
        }
    }

    /** Only the first bad line is told of here, so that a stream of them cannot fill a log. The page counts them all. */
    private void follow(Watch watch) throws InterruptedException {
        Pace pace = new Pace();
        boolean complained = false;
        try (EventStream events = new EventStream(terminal.openText(file))) {
            for (Event event = events.next(); event != null; event = events.next()) {
                if (paced) {
                    pace.await(event);
                }
                watch.take(event);
                if (event instanceof Event.Unusable line && !complained) {
                    complained = true;
                    terminal.note(line.complaint());
                }
            }
        } catch (IOException e) {
            terminal.note(String.valueOf(Terminal.failure(file, e).getMessage()));
        }
        watch.end();
    }
}
