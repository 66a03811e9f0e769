package whokeyed.hil.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code whokeyed view} beside the run. Nothing that it does, or fails to do, can hold the run up. */
public final class View implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("the page is at (\\S+)");
    private static final int BACKLOG_BYTES = 16 << 20;
    private static final int BAD_USAGE = 2;

    private final Child child;
    private final LineRelay events;
    private final BlockingQueue<Optional<String>> address = new LinkedBlockingQueue<>();
    private volatile String lastWords = "";

    /** Starts the view of the {@code whokeyed} command at this path. It takes {@code listen} as its --listen. */
    public View(Path launcher, String listen) throws IOException {
        // It gives way to the processor for a core, and JAVA_OPTS is meant for the processor.
        ProcessBuilder command = new ProcessBuilder("nice", launcher.toString(), "view", "-", "--listen", listen)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        command.environment().remove("JAVA_OPTS");
        child = new Child(command);
        events = new LineRelay(child.process().getOutputStream(), BACKLOG_BYTES);
        Thread messages = new Thread(this::readMessages, "view");
        messages.setDaemon(true);
        messages.start();
    }

    private void readMessages() {
        try (BufferedReader lines = child.process().errorReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher page = ADDRESS.matcher(line);
                if (page.find()) {
                    address.add(Optional.of(page.group(1)));
                } else if (!line.isBlank()) {
                    lastWords = line.replaceFirst("^whokeyed: ", "");
                }
            }
        } catch (IOException expected) {
            // Either way, it will say no more.
        }
        address.add(Optional.empty());
    }

    /**
     * The page's address, or nothing if the view died or did not give one in time.
     *
     * @throws IOException if it refused its arguments, as for a port that is in use
     */
    public Optional<String> awaitAddress(double timeoutS) throws IOException, InterruptedException {
        Optional<String> page = Objects.requireNonNullElse(
                address.poll(Math.round(timeoutS * 1e3), TimeUnit.MILLISECONDS), Optional.empty());
        Process process = child.process();
        if (page.isEmpty() && process.waitFor(1, TimeUnit.SECONDS) && process.exitValue() == BAD_USAGE) {
            throw new IOException("the view refused to start: " + lastWords);
        }
        return page;
    }

    public boolean isAlive() {
        return child.process().isAlive();
    }

    /** Its latest line on standard error other than the address, or an empty text. */
    public String lastWords() {
        return lastWords;
    }

    /** Takes the processor's standard output. */
    public OutputStream events() {
        return events;
    }

    @Override
    public void close() {
        events.close();
        child.close();
    }
}
