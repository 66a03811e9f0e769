package whokeyed.runtime.port;

/** A source of sensor bytes that never makes the step wait. */
public interface Input {
    /** What {@link #read} gives, once, when the stream has broken off. */
    int BROKEN = -1;

    /** Reads what has arrived, up to the buffer's length, and returns how much that was. */
    int read(byte[] buffer);

    /** Whether the line has been lost, and is not back yet. The end of standard input is no loss. */
    default boolean isLost() {
        return false;
    }

    /** Hears how many messages have been read and refused so far, by which a baud rate is found. */
    default void understood(long good, long bad) {}
}
