package whokeyed.runtime.recording;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.CsvEvents;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.settings.BadInputException;

/**
 * Takes {@link CsvEvents}' rows, cut anywhere, and appends each to a file whole or not at all. When the file has half of
 * its cap it becomes {@code FILE.1}, in place of the one before. It blocks, so it belongs on a writer's thread, and it
 * allocates only to start a file, or after a fault.
 */
public final class CallLogFile extends OutputStream {
    private static final byte[] HEADER = (CsvEvents.HEADER + "\n").getBytes(StandardCharsets.UTF_8);

    private final Path path;
    private final File file;
    private final long capBytes;
    private final boolean syncsEachRow;
    private final Sink messages;
    private final byte[] row = new byte[CsvEvents.LONGEST_ROW];

    /** Whether it is a pipe or a device, which can only be written to. */
    private final boolean stream;

    private @Nullable FileOutputStream out;
    private int rowLength;
    private boolean failing;

    /**
     * Opens a log, and mends what a power cut has left of its last row.
     *
     * @throws BadInputException when the file is something else, or cannot be written
     */
    public CallLogFile(Path path, long capBytes, boolean syncsEachRow, Sink messages) {
        this.path = path;
        this.capBytes = capBytes;
        this.syncsEachRow = syncsEachRow;
        this.messages = messages;
        file = path.toFile();
        stream = file.exists() && !file.isFile();
        try {
            open();
        } catch (IOException e) {
            // A full disk may have room again by the first call, and a station should not wait for that.
            if (!file.isFile() || !file.canWrite() || e instanceof CallLogRepair.ForeignFileException) {
                throw new BadInputException("the log of calls " + path + " cannot be used: " + reason(e), e);
            }
        }
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            for (int at = from; at < from + length; at++) {
                row[rowLength++] = bytes[at];
                if (bytes[at] == '\n') {
                    append();
                }
            }
            if (syncsEachRow) {
                sync();
            }
            failing = false;
        } catch (IOException e) {
            rowLength = 0;
            abandon(e);
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try (FileOutputStream last = out) {
            if (last != null) {
                sync();
            }
        } finally {
            out = null;
        }
    }

    /** The length is asked for each time, since someone may have moved or emptied the file. */
    private void append() throws IOException {
        long length = stream ? HEADER.length : file.length();
        if (length + rowLength > capBytes / 2) {
            close();
            Files.move(path, Path.of(path + ".1"), StandardCopyOption.ATOMIC_MOVE);
        } else if (length == 0) {
            close();
        }
        (out == null ? open() : out).write(row, 0, rowLength);
        rowLength = 0;
    }

    private FileOutputStream open() throws IOException {
        long cut = file.isFile() ? CallLogRepair.repair(path) : 0;
        if (cut > 0) {
            say("ended in " + cut + " bytes of a row that was cut short; they are removed");
        }
        FileOutputStream opened = new FileOutputStream(file, true);
        out = opened;
        if (stream || file.length() == 0) {
            try {
                opened.write(HEADER);
            } catch (IOException e) {
                close();
                throw e;
            }
            sync();
            syncFolder();
        }
        return opened;
    }

    private void sync() throws IOException {
        if (out != null && !stream) {
            out.getFD().sync();
        }
    }

    private void syncFolder() {
        try (FileChannel folder = FileChannel.open(path.toAbsolutePath().getParent())) {
            folder.force(true);
        } catch (IOException e) {
            // Not every file system can, and the file's own sync has done what it could.
        }
    }

    /** The next row opens the file again, which removes any part of this one. */
    private void abandon(IOException cause) {
        if (!failing && syncsEachRow) {
            say("cannot be written (" + reason(cause) + "); calls are missing from it until it can");
        }
        failing = true;
        try {
            close();
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    /** Java puts the system's words in brackets after the file's name. */
    private static String reason(IOException e) {
        return String.valueOf(e.getMessage()).replaceFirst("^.* \\((.+)\\)$", "$1");
    }

    private void say(String news) {
        new Text(4096).add("whokeyed: " + path + " " + news).send(messages);
    }
}
