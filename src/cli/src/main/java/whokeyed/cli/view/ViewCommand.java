package whokeyed.cli.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.cli.ServiceOptions;
import whokeyed.cli.Terminal;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventStream;
import whokeyed.runtime.settings.BadInputException;

/** {@code whokeyed view}. */
@Command(
        description = "Serves a page that shows the targets, the caller and the sensors' health, until it is stopped.",
        footer =
                "%nExamples:%n  whokeyed run --port /dev/ttyUSB0 --snapshots | whokeyed view -%n  whokeyed view tcp://127.0.0.1:8017 --calls calls.csv%n  whokeyed replay examples/harbour.log --snapshots | whokeyed view - --pace")
public final class ViewCommand implements Runnable {
    /** A file that starts with this many lines and no event among them is some other kind of file. */
    private static final int LINES_TO_JUDGE = 1000;

    /** Gives the watch its events, for as long as there are any. */
    private interface Feed {
        void run() throws InterruptedException;
    }

    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description =
                    "The JSON events of run or replay, best with --snapshots, or tcp://HOST:PORT to follow a run's --events-out. - is standard input, as is nothing unless the configuration has events_out.")
    private @Nullable String source;

    @Option(
            names = "--listen",
            paramLabel = "[HOST:]PORT",
            description =
                    "Where to serve (default 8016 on loopback). Port 0 picks a free one. 0.0.0.0:8016 lets anyone on the network see the page.")
    private @Nullable String listen;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Ask browsers for the password that is this file's one line.")
    private @Nullable String passwordFile;

    /** Known only so that it is refused without being repeated, as an unknown flag's value would be. */
    @Option(names = "--password", arity = "0..1", hidden = true)
    private @Nullable String passwordInTheOpen;

    @Option(
            names = "--calls",
            paramLabel = "FILE",
            description = "The log that run --calls keeps, to show and search earlier calls.")
    private @Nullable String calls;

    @Option(names = "--pace", description = "Play a saved stream at its own pace, and not all at once.")
    private boolean paced;

    @Mixin
    private ServiceOptions service = new ServiceOptions();

    @Spec
    private @Nullable CommandSpec spec;

    public ViewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Password password = password();
        Address address = Address.parse(Objects.requireNonNullElse(service.value(listen, "listen"), "8016"));
        String from = source != null ? source : Objects.requireNonNullElse(service.value(null, "events_out"), "-");
        if (!ProcessorLink.isAddress(from)) {
            Watch watch = new Watch(checkFile(from) || paced, System::nanoTime);
            serve(address, password, watch, () -> read(from, watch));
        } else if (paced) {
            throw new BadInputException(
                    "--pace is for a saved stream, and " + from + " is live; name a file, or - for standard input");
        } else {
            ProcessorLink link = new ProcessorLink(from, ProcessorLink.PATIENCE, terminal::note);
            Watch watch = new Watch(false, System::nanoTime);
            watch.processorAway();
            serve(address, password, watch, () -> link.follow(watch));
        }
    }

    private void serve(Address address, @Nullable Password password, Watch watch, Feed feed) {
        String logName = service.value(calls, "calls");
        Path log = logName == null ? null : Path.of(logName);
        PasswordGate gate = password == null ? null : new PasswordGate(password, new GuessLimiter(System::nanoTime));
        // Being told to stop is the normal way to end, so the exit code is 0 and not the JVM's 143.
        Thread onSignal = new Thread(() -> Runtime.getRuntime().halt(0));
        try (Server server = new Server(address, watch, log, gate);
                LogFollower follower = log == null ? null : new LogFollower(log, watch, terminal::note)) {
            Runtime.getRuntime().addShutdownHook(onSignal);
            terminal.note("the page is at " + address.describe(server.port()));
            if (password == null && !address.isLoopback()) {
                terminal.note(
                        "the page has no password, so anyone who can reach it can see it and acknowledge alerts; see --password-file");
            }
            if (follower != null) {
                follower.start();
            }
            feed.run();
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    private @Nullable Password password() {
        if (passwordInTheOpen != null) {
            throw new BadInputException(
                    "a password on the command line can be seen by every user; use --password-file");
        }
        String file = service.value(passwordFile, "password_file");
        String text = passwordFile == null ? service.value(null, "password") : null;
        if (file == null && text == null) {
            return null;
        }
        String holder = file != null && text == null
                ? file
                : Objects.requireNonNull(spec).findOption("--config").getValue();
        if (file != null && text != null) {
            throw new BadInputException(holder + " has both password and password_file; keep one of them");
        }
        Password password = text == null ? Password.read(holder, terminal) : new Password(text, holder);
        Password.warnIfExposed(holder, terminal);
        return password;
    }

    /** Refuses a file that has no events, and says whether it is a file at all. A pipe cannot be read twice. */
    private boolean checkFile(String file) {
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
    private void read(String file, Watch watch) throws InterruptedException {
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
