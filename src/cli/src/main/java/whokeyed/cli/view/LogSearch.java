package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.Terminal;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventJson;
import whokeyed.runtime.settings.BadInputException;

/** Answers searches of the log of calls or, with no log, of the calls in memory. */
final class LogSearch {
    static final int MOST_ROWS = 500;

    /** Each may read the whole log, on the processor's board. */
    private static final int MOST_AT_ONCE = 4;

    /**
     * The newest calls that match.
     *
     * @param log whether they are from the log, and not from memory
     * @param more whether older ones match too
     * @param damaged the rows that could not be read, as far as the search went
     */
    private record Found(boolean log, int limit, boolean more, long damaged, List<Event.Call> calls) {}

    /** Calls, from the last to end to the first. Null comes after that. */
    private interface Rows {
        @Nullable
        LoggedCall next() throws IOException;
    }

    private final @Nullable Path log;
    private final Watch watch;
    private final Semaphore running = new Semaphore(MOST_AT_ONCE);

    LogSearch(@Nullable Path log, Watch watch) {
        this.log = log;
        this.watch = watch;
    }

    void answer(@Nullable String rawQuery, boolean asCsv, Reply reply) throws IOException {
        if (!running.tryAcquire()) {
            reply.header("Retry-After", "5")
                    .refuse(503, "Other searches of the log are running; try again in a moment.");
            return;
        }
        try {
            search(CallQuery.parse(rawQuery), asCsv, reply);
        } catch (BadInputException e) {
            reply.refuse(400, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            if (reply.hasBegun()) {
                throw e;
            }
            reply.refuse(
                    500,
                    "Cannot read the log of calls, "
                            + Terminal.failure(String.valueOf(log), e).getMessage());
        } finally {
            running.release();
        }
    }

    private void search(CallQuery query, boolean asCsv, Reply reply) throws IOException {
        try (CallCursor cursor = log == null ? null : new CallCursor(log)) {
            Rows all = cursor != null && cursor.found() ? cursor::next : inMemory();
            Rows matches = () -> {
                LoggedCall row = all.next();
                while (row != null && !query.matches(row.call())) {
                    reply.progress();
                    row = all.next();
                }
                return row;
            };
            if (asCsv) {
                download(matches, reply);
            } else {
                reply.send(200, "application/json", EventJson.write(newest(matches, cursor)));
            }
        }
    }

    private Rows inMemory() {
        Iterator<LoggedCall> rows = watch.recentCalls().iterator();
        return () -> rows.hasNext() ? rows.next() : null;
    }

    private static Found newest(Rows matches, @Nullable CallCursor cursor) throws IOException {
        List<Event.Call> calls = new ArrayList<>();
        LoggedCall row = matches.next();
        for (; row != null && calls.size() < MOST_ROWS; row = matches.next()) {
            calls.add(row.call());
        }
        calls.sort(Comparator.comparingDouble(Event.Call::start).reversed());
        return new Found(
                cursor != null && cursor.found(), MOST_ROWS, row != null, cursor == null ? 0 : cursor.damaged(), calls);
    }

    private static void download(Rows matches, Reply reply) throws IOException {
        reply.header("Content-Disposition", "attachment; filename=\"calls.csv\"");
        reply.stream(200, "text/csv", Reply.UNKNOWN_LENGTH, out -> {
            try {
                CsvWriter csv =
                        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8);
                csv.writeRecord(LoggedCall.HEADER);
                for (LoggedCall row = matches.next(); row != null; row = matches.next()) {
                    csv.writeRecord(row.forSpreadsheet());
                    reply.progress();
                }
                csv.flush();
            } catch (UncheckedIOException e) {
                throw new IOException(e);
            }
        });
    }
}
