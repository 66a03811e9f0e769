package whokeyed.runtime.loop;

import java.io.IOException;

/** A source of sensor bytes that never makes the step wait. */
public interface Input {
    /** Reads what has arrived, up to the buffer's length, and returns how much that was. */
    int read(byte[] buffer) throws IOException;
}
