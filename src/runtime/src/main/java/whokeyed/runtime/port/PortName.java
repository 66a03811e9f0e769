package whokeyed.runtime.port;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whokeyed.runtime.settings.BadInputException;

/**
 * A port as the user names it: {@code PATH[@BAUD]}, {@code tcp://[HOST]:PORT}, {@code udp://[HOST]:PORT[@INTERFACE]},
 * {@code http://HOST[:PORT][/PAGE]} or {@code -}.
 *
 * @param path the device, or the host, which is loopback unless given
 * @param number the baud rate, 0 when not given, or the network port
 * @param suffix the page to ask for, or the interface on which to join a multicast group, or empty
 */
public record PortName(Kind kind, String path, int number, String suffix) {
    /** What carries the bytes. */
    public enum Kind {
        SERIAL,
        TCP,
        UDP,
        HTTP,
        STANDARD
    }

    private static final Pattern NETWORK =
            Pattern.compile("(tcp|udp):(?://)?(?:(\\[.*]|[^:/]*):)?(\\d{1,5})/?(?:@([\\w.-]+))?");
    private static final Pattern WEB = Pattern.compile("http://(\\[[\\w:.%]+]|[\\w.-]+)(?::(\\d{1,5}))?(/[!-~]*)?");

    /** Where a KrakenSDR serves its bearings. */
    private static final int KRAKEN_PORT = 8081;

    private static final String KRAKEN_PAGE = "/DOA_value.html";

    /** Asked for any other rate, jssc applies no setting at all and leaves the line echoing. */
    private static final List<Integer> BAUDS = List.of(
            300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 500000, 576000, 921600,
            1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000);

    /** Reads a name, and refuses a baud rate that is not a standard one. */
    public static PortName parse(String text) {
        if (text.equals("-")) {
            return new PortName(Kind.STANDARD, text, 0, "");
        }
        if (text.startsWith("tcp:") || text.startsWith("udp:")) {
            return network(text);
        }
        if (text.startsWith("http:") || text.startsWith("https:")) {
            return web(text);
        }
        int at = text.lastIndexOf('@');
        if (at < 0 || text.indexOf('/', at) >= 0) {
            return new PortName(Kind.SERIAL, text, 0, "");
        }
        for (int baud : BAUDS) {
            if (text.substring(at + 1).equals(Integer.toString(baud))) {
                return new PortName(Kind.SERIAL, text.substring(0, at), baud, "");
            }
        }
        throw new BadInputException(text + ": the baud rate must be a standard one, such as 4800, 38400 or 115200");
    }

    private static PortName network(String text) {
        Matcher matcher = NETWORK.matcher(text);
        int port = matcher.matches() ? Integer.parseInt(matcher.group(3)) : 0;
        if (port < 1 || port > 65_535 || (text.startsWith("tcp") && matcher.group(4) != null)) {
            throw new BadInputException(
                    text + ": write it as tcp://HOST:PORT or udp://HOST:PORT, with a port up to 65535");
        }
        String host = matcher.group(2);
        return new PortName(
                text.startsWith("tcp") ? Kind.TCP : Kind.UDP,
                host == null || host.isEmpty() ? "127.0.0.1" : host,
                port,
                Objects.requireNonNullElse(matcher.group(4), ""));
    }

    private static PortName web(String text) {
        Matcher matcher = WEB.matcher(text);
        int port = !matcher.matches() ? 0 : matcher.group(2) == null ? KRAKEN_PORT : Integer.parseInt(matcher.group(2));
        if (port < 1 || port > 65_535) {
            throw new BadInputException(text + ": write a KrakenSDR's address as http://HOST:8081/DOA_value.html");
        }
        String page = matcher.group(3);
        return new PortName(Kind.HTTP, matcher.group(1), port, page == null || page.equals("/") ? KRAKEN_PAGE : page);
    }

    /** What to call it in a message. */
    public String label() {
        return switch (kind) {
            case SERIAL -> path;
            case TCP -> "tcp://" + path + ":" + number;
            case UDP -> "udp://" + path + ":" + number + (suffix.isEmpty() ? "" : "@" + suffix);
            case HTTP -> "http://" + path + ":" + number + suffix;
            case STANDARD -> "standard input";
        };
    }
}
