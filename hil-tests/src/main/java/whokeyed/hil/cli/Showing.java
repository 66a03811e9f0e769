package whokeyed.hil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.process.View;

/** What {@code --view} means for the user: where the page is, and time to look at it if anybody is there. */
final class Showing implements AutoCloseable {
    /** Both waits end by themselves, since a script may have a terminal too. */
    private static final int BEFORE_S = 20;

    private static final int AFTER_S = 120;
    private static final long POLL_MS = 50;

    private final View view;
    private final PrintWriter err;
    private final boolean atTerminal = isTerminal(0) && isTerminal(2);
    private @Nullable String address;

    Showing(View view, PrintWriter err) {
        this.view = view;
        this.err = err;
    }

    void beforeTheRun(double timeoutS) throws IOException, InterruptedException {
        address = view.awaitAddress(timeoutS).orElse(null);
        if (address == null) {
            warn("did not start, so the run goes on without a page");
            return;
        }
        err.printf("%n    Watch the run at  %s%n%n", address);
        if (atTerminal) {
            awaitEnter("Open the page, then press Enter. The run starts by itself in " + BEFORE_S + " s.", BEFORE_S);
        }
    }

    void afterTheVerdict() throws IOException, InterruptedException {
        if (address != null && !view.isAlive()) {
            warn("ended early, which does not bear on the verdict");
        } else if (address != null && atTerminal) {
            awaitEnter(address + " stays up for " + AFTER_S + " s. Press Enter to end it now.", AFTER_S);
        }
    }

    private void warn(String what) {
        err.println("whokeyed-hil: the view " + what
                + (view.lastWords().isEmpty() ? "" : "; it said: " + view.lastWords()));
    }

    /** It looks before it reads, since a read would stop a job in the background. */
    private void awaitEnter(String prompt, int seconds) throws IOException, InterruptedException {
        discardTyping();
        err.println(prompt);
        long endNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        while (System.in.available() == 0 && view.isAlive() && System.nanoTime() - endNs < 0) {
            Thread.sleep(POLL_MS);
        }
        discardTyping();
    }

    private static void discardTyping() throws IOException {
        System.in.readNBytes(System.in.available());
    }

    /** System.console cannot tell: it needs standard output too, and in Java 22 to 24 it is never null. */
    private static boolean isTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/|tty|console).*");
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        view.close();
    }
}
