package whokeyed.runtime.port;

import java.util.List;
import whokeyed.runtime.settings.BadInputException;

/** A port as the user names it: {@code PATH[@BAUD]}. */
public record PortName(String path, int baud) {
    private static final int USUAL_BAUD = 4800;

    /** Asked for any other rate, jssc applies no setting at all and leaves the line echoing. */
    private static final List<Integer> BAUDS = List.of(
            300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 500000, 576000, 921600,
            1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000);

    /** Reads a name, and refuses a baud rate that is not a standard one. */
    public static PortName parse(String text) {
        int at = text.lastIndexOf('@');
        if (at < 0 || text.indexOf('/', at) >= 0) {
            return new PortName(text, USUAL_BAUD);
        }
        for (int baud : BAUDS) {
            if (text.substring(at + 1).equals(Integer.toString(baud))) {
                return new PortName(text.substring(0, at), baud);
            }
        }
        throw new BadInputException(text + ": the baud rate must be a standard one, such as 4800, 38400 or 115200");
    }
}
