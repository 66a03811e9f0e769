package whokeyed.sim.line;

import java.io.IOException;

/** The sensor's end of a line. Like a wire, it loses what nobody takes. */
@FunctionalInterface
public interface Outlet {
    void send(byte[] bytes) throws IOException;

    /** Called once, just before the world's time zero. */
    default void begin() throws IOException {}

    /** Whether bytes take their time on the way, as through a UART, or arrive at once, as through a pty. */
    default boolean takesWireTime() {
        return false;
    }
}
