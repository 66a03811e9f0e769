package whokeyed.runtime.port;

import java.io.IOException;

/** A place that can be connected to, again and again. */
interface Endpoint {
    /** It is not there, which may change by itself: an adapter that is unplugged, a server that is not up. */
    final class AbsentException extends IOException {
        private static final long serialVersionUID = 1;

        AbsentException(String reason) {
            super(reason);
        }
    }

    /** Connects. The message of a failure names the cause and the mend. */
    Connection open() throws IOException;

    /** A look that allocates nothing, so that an empty socket can be watched for months. */
    default boolean worthTrying() {
        return true;
    }

    /** Looks around while it is connected, on the supervisor's thread. */
    default void watch() {}

    /** Whether {@link #tune} needs to know how much of the input is readable. */
    default boolean wantsTextCounted() {
        return false;
    }

    /** Whether the end of a connection is the end for good. */
    default boolean endsOnce() {
        return false;
    }

    /**
     * Tries another baud rate if what arrives makes no sense, on the supervisor's thread.
     *
     * @return the rate, at the moment that it has been found, and otherwise 0
     */
    default int tune(long nowNs, Reception reception) {
        return 0;
    }
}
