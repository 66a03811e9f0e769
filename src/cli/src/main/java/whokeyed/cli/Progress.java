package whokeyed.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error for work that lasts, drawn only where that is a terminal. Closing it wipes it. */
public final class Progress implements AutoCloseable {
    private static final long PATIENCE_NS = 700_000_000;
    private static final int WIDTH = 72;

    private final StreamSink err;
    private final boolean visible;
    private final long startNs = System.nanoTime();
    private @Nullable ProgressBar bar;

    public Progress(Terminal terminal) {
        err = new StreamSink(terminal.err());
        visible = terminal.err() instanceof FileOutputStream && isTerminal(2);
    }

    /** Whether results go to a terminal, where a bar would get in their way. */
    public boolean sharesScreen() {
        return visible && isTerminal(1);
    }

    /** Shows how far a task has come; {@code total} is -1 when that is not known. */
    public void show(String task, long done, long total) {
        if (!visible || System.nanoTime() - startNs < PATIENCE_NS) {
            return;
        }
        if (bar == null || !bar.getTaskName().equals(task)) {
            close();
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(line -> err.print("\r" + line), WIDTH))
                    .build();
        }
        bar.stepTo(done);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.print("\r" + " ".repeat(WIDTH) + "\r");
        }
    }

    /** Java 17 cannot ask this of one stream, but Linux can. */
    private static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }
}
