package whokeyed.runtime.port;

import java.io.IOException;
import java.net.InetSocketAddress;

/** A TCP client that connects again and again. Its methods wait, so it is not for the step. */
interface ClientSocket {
    /** What {@link #read} gives when the server has closed the connection. */
    int END = -1;

    /** Closes any earlier connection, and returns whether a new one was made in time. */
    boolean connect(InetSocketAddress address, int timeoutMs) throws IOException;

    void write(byte[] bytes) throws IOException;

    /** Returns how much was read, which is 0 if nothing came in time, or {@link #END}. The timeout is at least 1. */
    int read(byte[] buffer, int timeoutMs) throws IOException;

    void close();
}
