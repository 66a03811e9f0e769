package whokeyed.cli.view;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the log of calls, FILE and then FILE.1, from the last row to the first. Both are held open from the
 * start, so a rotation meanwhile neither hides a row nor shows one twice.
 */
final class CallCursor implements Closeable {
    private static final String HEADER = String.join(",", LoggedCall.HEADER);

    private final Deque<FileChannel> files = new ArrayDeque<>();
    private final boolean found;
    private @Nullable ReverseLines lines;
    private long damaged;

    CallCursor(Path log) throws IOException {
        Path older = Path.of(log + ".1");
        try {
            // A rotation between the two openings would give the same file twice.
            List<?> before;
            do {
                close();
                before = stamp(older);
                open(log);
                open(older);
            } while (!before.equals(stamp(older)));
        } catch (IOException e) {
            close();
            throw e;
        }
        found = !files.isEmpty();
    }

    /** Changes whenever the file does. It is empty if there is no such file. */
    static List<?> stamp(Path file) throws IOException {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return Arrays.asList(now.fileKey(), now.size(), now.lastModifiedTime());
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    /** Whether either file is there. */
    boolean found() {
        return found;
    }

    /** The lines passed over so far. */
    long damaged() {
        return damaged;
    }

    /** Null comes after the oldest. */
    @Nullable
    LoggedCall next() throws IOException {
        while (!files.isEmpty()) {
            lines = lines == null ? new ReverseLines(files.getFirst()) : lines;
            String line = lines.next();
            if (line == null) {
                lines = null;
                files.removeFirst().close();
            } else if (!line.isBlank() && !line.contains(HEADER)) {
                LoggedCall row = LoggedCall.parse(line.stripTrailing());
                if (row != null) {
                    return row;
                }
                damaged++;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        while (!files.isEmpty()) {
            files.removeFirst().close();
        }
    }

    private void open(Path file) throws IOException {
        try {
            // Opening a pipe would wait for its writer.
            if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
                throw new FileSystemException(file.toString(), null, "not a regular file; name the log of calls");
            }
            files.add(FileChannel.open(file));
        } catch (NoSuchFileException e) {
            // There is none before the first call, or before the first rotation.
        }
    }
}
