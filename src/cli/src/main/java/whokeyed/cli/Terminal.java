package whokeyed.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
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
     * Opens a sensor log as the bytes that the decoders expect: gzip is unpacked, a byte-order mark is dropped, UTF-16 and UTF-32 become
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

    /** Writes a result. */
    public void print(String text) {
        new StreamSink(out).print(text);
    }

    /** Tells the user something that is not a result. */
    public void note(String message) {
        new StreamSink(err).print("whokeyed: " + message.replaceAll("\\p{Cntrl}+", " ") + "\n");
    }

    /** What to call a file in a message. */
    public static String nameOf(String file) {
        return file.equals("-") ? "standard input" : file;
    }

    /** Says in a line why a file could not be used. */
    public static BadInputException failure(String file, IOException e) {
        return new BadInputException(file + ": " + reason(e), e);
    }

    /** The message of a {@link FileSystemException} repeats the path, and for some kinds says nothing else. */
    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder; check the path";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException taken) {
            return "the name " + taken.getFile() + " is taken; move what has it, or choose another";
        }
        String told = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (e instanceof NotDirectoryException || "Not a directory".equals(told)) {
            return "a file stands where the path needs a folder; check the path";
        }
        if ("Is a directory".equals(told)) {
            return "a folder, not a file; name a file in it";
        }
        return told == null ? "cannot be used (" + e.getClass().getSimpleName() + "); check the path" : told;
    }
}
