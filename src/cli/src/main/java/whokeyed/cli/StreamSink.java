package whokeyed.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import whokeyed.runtime.output.Sink;

/** Writes each message at once, waiting for the reader. For commands that have no step to keep. */
public record StreamSink(OutputStream out) implements Sink {
    /** The reader has gone, as {@code head} does when it has seen enough, or the disk is full. */
    static final class ClosedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ClosedException(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    /** Writes text as UTF-8. */
    public void print(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        write(bytes, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int length) {
        try {
            out.write(bytes, 0, length);
        } catch (IOException e) {
            throw new ClosedException(e);
        }
    }
}
