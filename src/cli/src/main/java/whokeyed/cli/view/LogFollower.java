package whokeyed.cli.view;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.Terminal;

/**
 * Gives the watch the end of the log whenever that has changed. Once for each connection would not do: the row of a
 * call that was just missed may reach the disk a moment later.
 */
final class LogFollower implements AutoCloseable {
    private final Path log;
    private final Watch watch;
    private final Consumer<String> notes;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private @Nullable List<?> known;
    private boolean failing;

    LogFollower(Path log, Watch watch, Consumer<String> notes) {
        this.log = log;
        this.watch = watch;
        this.notes = notes;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until this is closed.
    void start() {
        timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
    }

    void look() {
        try {
            List<?> stamp = CallCursor.stamp(log);
            if (!stamp.equals(known)) {
                readEnd();
                known = stamp;
            }
            failing = false;
        } catch (IOException e) {
            if (!failing && !timer.isShutdown()) {
                notes.accept("cannot read the log of calls, "
                        + Terminal.failure(log.toString(), e).getMessage());
            }
            failing = true;
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void readEnd() throws IOException {
        try (CallCursor cursor = new CallCursor(log)) {
            List<LoggedCall> rows = new ArrayList<>();
            for (LoggedCall row = cursor.next();
                    row != null && rows.size() < CallHistory.MOST_CALLS;
                    row = cursor.next()) {
                rows.add(row);
            }
            watch.takeLog(cursor.found(), rows);
        }
    }
}
