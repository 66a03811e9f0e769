package whokeyed.runtime.pipeline;

/** All that the pipeline is ever told. The same calls give the same output, on any machine. */
public interface Feed {
    /** Sets the Unix time of step 0. It labels the output from now on, and changes nothing else. */
    void label(long epochUs);

    /** Moves on to a step. Numbers may be skipped, but never go back. */
    void step(long number);

    /** Takes {@code bytes[from, to)}, which arrived on a port in this step. */
    void input(int port, byte[] bytes, int from, int to);

    /** A port's stream has broken off, so what comes next does not continue its last line. */
    void interrupt(int port);

    /** A port's line has been lost, or is back. A feed that wants only the bytes may pass over it. */
    default void lineLost(int port, boolean lost) {}

    /** The input has ended. Any open call ends with it. */
    void finish();
}
