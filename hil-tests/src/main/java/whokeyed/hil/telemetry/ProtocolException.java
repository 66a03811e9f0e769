package whokeyed.hil.telemetry;

/** A whole frame, or a line of output, that is not what docs/reference/wire-format.md promises. */
public final class ProtocolException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes what was sent, as in "a frame of version 9". */
    ProtocolException(String what) {
        super("the processor sent " + what);
    }
}
