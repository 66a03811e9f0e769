package whokeyed.runtime.port;

import java.io.IOException;

/** An open line of any kind. */
interface Connection {
    /**
     * Reads what has arrived, without waiting or allocating, and returns how much, or {@link Input#BROKEN} where the
     * stream starts afresh. Throws once the line is gone.
     */
    int read(byte[] buffer) throws IOException;

    /** Writes, and may block. */
    void write(byte[] bytes, int from, int length) throws IOException;

    /** Does any upkeep, on the supervisor's thread. Throws once the line is gone. */
    default void tend() throws IOException {}

    /** How many datagrams the kernel has dropped since the last asking, on the supervisor's thread. */
    default long newDrops() {
        return 0;
    }

    void close();
}
