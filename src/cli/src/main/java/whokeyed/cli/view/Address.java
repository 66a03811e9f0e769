package whokeyed.cli.view;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.BadInputException;

/** Where the page is served, and by which names it may be asked for. */
record Address(String host, InetSocketAddress socket) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern FLAG = Pattern.compile("(?:(\\[[^]]+]|[^:/\\s]*):)?(\\d{1,5})");
    private static final Pattern LOOPBACK_NAME = Pattern.compile("(?i)localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]");

    static Address parse(String flag) {
        Matcher parts = FLAG.matcher(flag);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new BadInputException(
                    "--listen is " + flag + ", but must be PORT or HOST:PORT, with a port up to 65535");
        }
        String host = parts.group(1) == null || parts.group(1).isEmpty() ? LOOPBACK : parts.group(1);
        InetSocketAddress socket = new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
        if (socket.isUnresolved()) {
            throw new BadInputException("--listen " + flag + ": no such host; give an address of this machine");
        }
        return new Address(host, socket);
    }

    boolean isLoopback() {
        return socket.getAddress().isLoopbackAddress();
    }

    String describe(int port) {
        return socket.getAddress().isAnyLocalAddress()
                ? "http://" + LOOPBACK + ":" + port
                        + "/ and, for anyone on the network, at this machine's other addresses"
                : "http://" + host + ":" + port + "/";
    }

    /**
     * A web site can point a name of its own at loopback, and then read what is served there. Its requests carry that
     * name. The port may be any, since a tunnel changes it.
     */
    boolean admits(@Nullable String hostHeader) {
        if (!isLoopback()) {
            return true;
        }
        String name = hostHeader == null ? "" : hostHeader.replaceFirst(":\\d*$", "");
        return name.equalsIgnoreCase(host) || LOOPBACK_NAME.matcher(name).matches();
    }
}
