package whokeyed.runtime.decode;

/** One row of the table in {@link Lines}. Each port has its own, so it may keep state from line to line. */
interface LineFormat {
    int NOT_FOUND = -1;

    /** Whether a byte is one of those of which every message holds at least one. A line with none is not probed. */
    default boolean isMark(byte b) {
        return true;
    }

    /**
     * Where this format's message starts in the line, or {@link #NOT_FOUND}. It reports nothing. A message is looked
     * for from the line's end, so whatever came before it, a cut sentence or the noise of a reset, costs only itself.
     */
    int probe(InputLine line);

    /** Reports the message that {@link #probe} has just found. */
    void read(InputLine line, int start);

    /** Whether {@code bytes[0, end)} surely ends in a message, so that a CR ends it even after a frame's sync bytes. */
    default boolean endsAtCr(byte[] bytes, int end) {
        return false;
    }

    /** The stream has broken off. The next line may have lost its beginning, and may be another device's or log's. */
    default void restart() {}
}
