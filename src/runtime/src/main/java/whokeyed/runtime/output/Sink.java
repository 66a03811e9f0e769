package whokeyed.runtime.output;

/** Where finished messages go. */
public interface Sink {
    /** Takes the first {@code length} bytes as one message: all of them, or none. */
    void write(byte[] bytes, int length);
}
