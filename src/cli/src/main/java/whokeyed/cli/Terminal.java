package whokeyed.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import whokeyed.runtime.settings.BadInputException;

/** A command's standard streams, and the files that the user names. */
public record Terminal(InputStream in, OutputStream out, OutputStream err) {
    /** The process's own streams, without the buffers and locks of {@link System#out}. */
    static Terminal system() {
        return new Terminal(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err));
    }

    /** Opens a file, or standard input for {@code -}. */
    public InputStream open(String file) throws IOException {
        return file.equals("-") ? in : Files.newInputStream(Path.of(file));
    }

    /**
     * Opens a sensor log as the bytes that the decoders expect: a byte-order mark is dropped, UTF-16 and UTF-32 become
     * UTF-8, and all else passes unchanged. A read gives what has arrived.
     */
    public InputStream openLog(String file) throws IOException {
        InputStream bytes = open(file);
        try {
            return Utf8Stream.of(bytes);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** Opens text that people or spreadsheets wrote, in any encoding. */
    public TextReader openText(String file) throws IOException {
        return new TextReader(openLog(file));
    }

    /** Tells the user something that is not a result. */
    public void note(String message) {
        new StreamSink(err).print("whokeyed: " + message.replaceAll("\\p{Cntrl}+", " ") + "\n");
    }

    /** Says in a line why a file could not be used. */
    public static BadInputException failure(String file, IOException e) {
        String reason = e instanceof NoSuchFileException
                ? "no such file or folder; check the path"
                : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
        return new BadInputException(file + ": " + reason, e);
    }
}
